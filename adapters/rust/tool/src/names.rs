//! Follows a path through a crate's `use` declarations to where it is defined.

use std::collections::{HashMap, HashSet};
use syn::UseTree;

/// From the crate's root, or as it was written.
pub type ItemPath = Vec<String>;

pub fn below(module: &[String], name: impl ToString) -> ItemPath {
    [module, &[name.to_string()]].concat()
}

/// How code in a module can name an item.
pub fn from_root(item: &[String], module: &[String]) -> String {
    match item.strip_prefix(module) {
        Some(rest) if !rest.is_empty() => rest.join("::"),
        _ => format!("crate::{}", item.join("::")),
    }
}

#[derive(Default)]
pub struct Names {
    pub defined: HashSet<ItemPath>,
    /// What each name is imported from. A module's globs have the name `*`.
    imports: HashMap<ItemPath, Vec<ItemPath>>,
}

impl Names {
    pub fn add_use(&mut self, module: &[String], prefix: &[String], tree: &UseTree) {
        let (name, last) = match tree {
            UseTree::Path(path) => {
                return self.add_use(module, &below(prefix, &path.ident), &path.tree)
            }
            UseTree::Group(group) => {
                return group.items.iter().for_each(|item| self.add_use(module, prefix, item))
            }
            UseTree::Glob(_) => ("*".into(), "self".into()),
            UseTree::Rename(pair) => (pair.rename.to_string(), pair.ident.to_string()),
            UseTree::Name(one) if one.ident == "self" => {
                (prefix.last().cloned().unwrap_or_default(), "self".into())
            }
            UseTree::Name(one) => (one.ident.to_string(), one.ident.to_string()),
        };
        self.imports.entry(below(module, name)).or_default().push(below(prefix, last));
    }

    /// None for what the crate does not define.
    pub fn resolve(&self, module: &[String], path: &[String]) -> Option<ItemPath> {
        self.follow(module, path, &mut HashSet::new())
    }

    fn follow(&self, module: &[String], path: &[String], seen: &mut Seen) -> Option<ItemPath> {
        path.iter().try_fold(module.to_vec(), |at, name| match name.as_str() {
            "crate" => Some(Vec::new()),
            "self" => Some(at),
            "super" => Some(at.split_last()?.1.to_vec()),
            _ => self.member(&at, name, seen),
        })
    }

    fn member(&self, module: &[String], name: &str, seen: &mut Seen) -> Option<ItemPath> {
        let whole = below(module, name);
        if self.defined.contains(&whole) {
            return Some(whole);
        }
        if !seen.insert(whole.clone()) {
            return None;
        }
        let paths = match self.imports.get(&whole) {
            Some(paths) => paths.clone(),
            None => {
                let globs = self.imports.get(&below(module, "*"))?;
                globs.iter().map(|glob| below(glob, name)).collect()
            }
        };
        // In the edition of 2015 an import starts at the root.
        paths.iter().find_map(|path| {
            self.follow(module, path, seen).or_else(|| self.follow(&[], path, seen))
        })
    }
}

/// Globs may import each other.
type Seen = HashSet<ItemPath>;
