//! Tells which items a `#[cfg]` leaves out.

use crate::syntax::{quoted, spell};
use std::cell::Cell;
use syn::{Attribute, Lit, Meta, NestedMeta};

/// In order of how far an item is from being built.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gate {
    #[default]
    Open,
    Shut,
    ForTests,
}

#[derive(Clone, Default)]
pub struct Cfg {
    /// What `rustc --print cfg` printed.
    pub printed: String,
    /// It may set any further name, and runs only in the build.
    pub has_build_script: bool,
    /// Set when a condition was left open for that reason.
    pub has_guessed: Cell<bool>,
}

impl Cfg {
    /// None if only the build can tell.
    fn holds(&self, condition: &NestedMeta) -> Option<bool> {
        let (name, line) = match condition {
            NestedMeta::Meta(Meta::List(list)) => {
                let parts: Vec<_> = list.nested.iter().map(|part| self.holds(part)).collect();
                let decisive = list.path.is_ident("any");
                let value = if parts.contains(&Some(decisive)) {
                    decisive
                } else {
                    (!parts.contains(&None)).then_some(!decisive)?
                };
                return Some(value != list.path.is_ident("not"));
            }
            NestedMeta::Meta(Meta::Path(path)) => (spell(path), spell(path)),
            NestedMeta::Meta(Meta::NameValue(syn::MetaNameValue {
                path,
                lit: Lit::Str(value),
                ..
            })) => (spell(path), format!("{}={}", spell(path), quoted(value.value()))),
            _ => return None,
        };
        let is_set = self.printed.lines().any(|printed| printed == line);
        let is_builtin = name.starts_with("target_")
            || ["feature", "test", "doc", "miri", "unix", "windows"].contains(&name.as_str());
        let is_known = is_set || is_builtin || !self.has_build_script;
        self.has_guessed.set(self.has_guessed.get() || !is_known);
        is_known.then_some(is_set)
    }

    /// The attributes, with each `cfg_attr` that holds replaced by its content.
    fn applied(&self, attributes: &[Attribute]) -> Vec<Meta> {
        let mut all = Vec::new();
        for meta in attributes.iter().filter_map(|attribute| attribute.parse_meta().ok()) {
            match meta {
                Meta::List(list) if list.path.is_ident("cfg_attr") => {
                    if list.nested.first().and_then(|first| self.holds(first)) == Some(true) {
                        all.extend(list.nested.into_iter().skip(1).filter_map(|part| match part {
                            NestedMeta::Meta(meta) => Some(meta),
                            NestedMeta::Lit(_) => None,
                        }));
                    }
                }
                _ => all.push(meta),
            }
        }
        all
    }

    pub fn gate(&self, attributes: &[Attribute]) -> Gate {
        let gate_of = |meta: &Meta| match meta {
            Meta::Path(path) if path.is_ident("test") => Gate::ForTests,
            Meta::List(list) if list.path.is_ident("cfg") => match list.nested.first() {
                Some(condition) if self.holds(condition) == Some(false) => {
                    let is_test = spell(condition).trim_start_matches("all(").starts_with("test");
                    [Gate::Shut, Gate::ForTests][usize::from(is_test)]
                }
                _ => Gate::Open,
            },
            _ => Gate::Open,
        };
        self.applied(attributes).iter().map(gate_of).max().unwrap_or_default()
    }

    /// The value of a module's `#[path]`.
    pub fn path(&self, attributes: &[Attribute]) -> Option<String> {
        self.applied(attributes).into_iter().find_map(|meta| match meta {
            Meta::NameValue(syn::MetaNameValue { path, lit: Lit::Str(value), .. }) => {
                path.is_ident("path").then(|| value.value())
            }
            _ => None,
        })
    }
}
