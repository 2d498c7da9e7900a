//! Reduces a written type to a plain form, with concrete types in place of generic ones.

use crate::items::Function;
use crate::modules::Crate;
use crate::names::{from_root, ItemPath};
use crate::request::Request;
use crate::syntax::{segments, spell};
use std::cell::RefCell;
use syn::{GenericArgument, PathArguments, ReturnType, Type, TypeParamBound, WherePredicate};

const INTEGERS: [&str; 12] =
    ["usize", "isize", "u8", "u16", "u32", "u64", "u128", "i8", "i16", "i32", "i64", "i128"];

pub fn inside<'a>(text: &'a str, open: &str, close: &str) -> Option<&'a str> {
    text.strip_prefix(open)?.strip_suffix(close)
}

/// A plain form without its generic arguments.
pub fn head(name: &str) -> &str {
    name.split('<').next().unwrap_or_default()
}

/// What an `Option` or a `Result` holds, or else the type itself.
pub fn content(name: &str) -> &str {
    let held = inside(name, "Option<", ">").or_else(|| inside(name, "Result<", ">"));
    held.map_or(name, |held| split(held, ", ")[0])
}

pub fn is_integer(name: &str) -> bool {
    INTEGERS.contains(&name)
}

/// The largest value of an integer type, as far as 64 bits hold it.
pub fn most_of(name: &str) -> u64 {
    let bits = name[1..].parse().unwrap_or(usize::BITS) - u32::from(name.starts_with('i'));
    u64::MAX >> 64u32.saturating_sub(bits)
}

/// Splits a plain form at each `separator` that is outside brackets.
pub fn split<'a>(text: &'a str, separator: &str) -> Vec<&'a str> {
    let is_outside = |at: &usize| {
        let before = text[..*at].replace("->", "");
        before.matches(['<', '(', '[']).count() == before.matches(['>', ')', ']']).count()
    };
    match text.match_indices(separator).map(|(at, _)| at).find(is_outside) {
        Some(at) => [vec![&text[..at]], split(&text[at + separator.len()..], separator)].concat(),
        None => vec![text],
    }
}

fn joined(parts: impl Iterator<Item = String>, separator: &str) -> String {
    parts.collect::<Vec<_>>().join(separator)
}

/// A type that the crate defines.
pub struct OwnType {
    pub name: String,
    pub path: ItemPath,
    /// How the glue names it.
    pub written: String,
}

/// Writes the types of one module without lifetimes, paths and aliases.
struct Simplifier<'a> {
    tree: &'a Crate,
    module: &'a [String],
    /// The plain forms of `Self` and of type parameters.
    known: Vec<(String, String)>,
    /// How many aliases have led here. A faulty crate's may go round.
    depth: usize,
    /// The module of the glue, and the crate's types that were met.
    home: &'a [String],
    met: &'a RefCell<Vec<OwnType>>,
}

impl Simplifier<'_> {
    fn plain(&self, written: &Type) -> String {
        match written {
            Type::Reference(to) if to.mutability.is_some() => {
                format!("&mut {}", self.plain(&to.elem))
            }
            Type::Reference(to) => format!("&{}", self.plain(&to.elem)),
            Type::Ptr(to) => format!("*const {}", self.plain(&to.elem)),
            Type::Slice(of) => format!("[{}]", self.plain(&of.elem)),
            Type::Paren(inner) => self.plain(&inner.elem),
            Type::Tuple(of) => {
                format!("({})", joined(of.elems.iter().map(|one| self.plain(one)), ", "))
            }
            Type::ImplTrait(of) => format!("impl {}", self.traits(&of.bounds).join(" + ")),
            Type::TraitObject(of) => format!("dyn {}", self.traits(&of.bounds).join(" + ")),
            Type::Path(named) if named.qself.is_none() => self.path(&named.path),
            _ => spell(written),
        }
    }

    fn traits<'b>(&self, bounds: impl IntoIterator<Item = &'b TypeParamBound>) -> Vec<String> {
        let name_of = |bound: &TypeParamBound| match bound {
            TypeParamBound::Trait(bound) => Some(self.path(&bound.path)),
            TypeParamBound::Lifetime(_) => None,
        };
        bounds.into_iter().filter_map(name_of).collect()
    }

    fn result(&self, result: &ReturnType) -> String {
        match result {
            ReturnType::Type(_, result) => self.plain(result),
            ReturnType::Default => "()".into(),
        }
    }

    fn path(&self, path: &syn::Path) -> String {
        if let Some((_, meaning)) = self.known.iter().find(|(name, _)| path.is_ident(name)) {
            return meaning.clone();
        }
        let last = &path.segments[path.segments.len() - 1];
        let argument = |argument: &GenericArgument| match argument {
            GenericArgument::Lifetime(_) => None,
            GenericArgument::Type(one) => Some(self.plain(one)),
            GenericArgument::Binding(it) => Some(format!("{} = {}", it.ident, self.plain(&it.ty))),
            _ => Some(spell(argument)),
        };
        let arguments: Vec<_> = match &last.arguments {
            PathArguments::None => Vec::new(),
            PathArguments::AngleBracketed(list) => list.args.iter().filter_map(argument).collect(),
            PathArguments::Parenthesized(call) => {
                let inputs = joined(call.inputs.iter().map(|one| self.plain(one)), ", ");
                return format!("{}({}) -> {}", last.ident, inputs, self.result(&call.output));
            }
        };
        let whole = self.tree.names.resolve(self.module, &segments(path)).unwrap_or_default();
        if let Some(alias) = self.tree.aliases.get(&whole).filter(|_| self.depth < 8) {
            let names = alias.generics.type_params().map(|one| one.ident.to_string());
            let (module, known) = (&whole[..whole.len() - 1], names.zip(arguments).collect());
            return Simplifier { module, known, depth: self.depth + 1, ..*self }.plain(&alias.ty);
        }
        if let Some(name) = whole.last() {
            let written = match self.module == self.home {
                true => segments(path).join("::"),
                false => from_root(&whole, self.home),
            };
            self.met.borrow_mut().push(OwnType {
                name: name.clone(),
                path: whole.clone(),
                written,
            });
        }
        // One of the crate's own keeps its name under `use ... as`.
        match whole.last().unwrap_or(&last.ident.to_string()).as_str() {
            "c_char" => "i8".into(),
            "c_int" => "i32".into(),
            name if arguments.is_empty() => name.into(),
            name => format!("{}<{}>", name, arguments.join(", ")),
        }
    }
}

/// The types of one function, in their plain forms.
pub struct Types<'a> {
    pub request: &'a Request,
    pub tree: &'a Crate,
    pub module: &'a [String],
    pub owner: String,
    pub parameters: Vec<(String, String)>,
    pub result: String,
    /// Each type parameter with some of its traits.
    pub bounds: Vec<(String, Vec<String>)>,
    pub own_types: Vec<OwnType>,
    pub uses_factories: bool,
    /// A borrowed argument must last as long as an object.
    pub lends_for_long: bool,
    /// So must a borrowed string, which haycheck would overwrite.
    pub copies_strings: bool,
}

impl<'a> Types<'a> {
    pub fn none(tree: &'a Crate, request: &'a Request) -> Self {
        Types {
            request,
            tree,
            module: &[],
            owner: String::new(),
            parameters: Vec::new(),
            result: String::new(),
            bounds: Vec::new(),
            own_types: Vec::new(),
            uses_factories: true,
            lends_for_long: false,
            copies_strings: false,
        }
    }

    pub fn of(function: &'a Function, tree: &'a Crate, request: &'a Request) -> Self {
        let Function { scope, declared, signature, .. } = function;
        let (home, met) = (&scope.module[..], RefCell::default());
        let mut types = Types { module: home, ..Types::none(tree, request) };
        let all = [&scope.generics, &declared.generics, &signature.generics];
        let names = all.iter().flat_map(|generics| generics.type_params());
        let known = names.map(|one| (one.ident.to_string(), one.ident.to_string())).collect();
        let mut simplifier = Simplifier { tree, module: home, known, depth: 0, home, met: &met };
        types.owner = scope.owner.as_ref().map(|it| simplifier.plain(it)).unwrap_or_default();
        simplifier.known.push(("Self".into(), types.owner.clone()));
        simplifier.module = &declared.module;
        for generics in all {
            for one in generics.type_params() {
                types.bounds.push((one.ident.to_string(), simplifier.traits(&one.bounds)));
            }
            for clause in generics.where_clause.iter().flat_map(|all| &all.predicates) {
                if let WherePredicate::Type(it) = clause {
                    types.bounds.push((spell(&it.bounded_ty), simplifier.traits(&it.bounds)));
                }
            }
        }
        for (index, input) in signature.inputs.iter().enumerate() {
            if let syn::FnArg::Typed(input) = input {
                let name = match &*input.pat {
                    syn::Pat::Ident(name) => name.ident.to_string(),
                    _ => index.to_string(),
                };
                types.parameters.push((name, simplifier.plain(&input.ty)));
            }
        }
        types.parameters.retain(|(name, _)| name != "self");
        types.result = simplifier.result(&signature.output);
        types.own_types = met.take();
        types
    }

    pub fn own_type(&self, name: &str) -> Option<&OwnType> {
        self.own_types.iter().find(|own| own.name == head(name))
    }

    /// The traits of a type parameter, an `impl Trait` or a `dyn Trait`.
    pub fn traits_of(&self, name: &str) -> Option<Vec<String>> {
        if let Some(list) = name.strip_prefix("impl ").or_else(|| name.strip_prefix("dyn ")) {
            return Some(split(list, " + ").into_iter().map(String::from).collect());
        }
        let lists = self.bounds.iter().filter(|bound| bound.0 == name);
        lists.map(|bound| bound.1.clone()).reduce(|left, right| [left, right].concat())
    }

    /// A concrete type that has the traits.
    pub fn stand_in(&self, traits: &[String]) -> String {
        for name in traits {
            if let Some(target) =
                inside(name, "AsRef<", ">").or_else(|| inside(name, "Borrow<", ">"))
            {
                return format!("&{}", target);
            }
            if let Some(target) = inside(name, "Into<", ">") {
                return target.into();
            }
            if let Some(item) = inside(name.trim_start_matches("Into"), "Iterator<Item = ", ">") {
                return format!("IntoIter<{}>", item);
            }
        }
        let is_text = traits.iter().any(|name| name == "ToString" || name == "Pattern");
        if is_text { "&str" } else { self.request.generic_unit() }.into()
    }

    pub fn concrete(&self, name: &str) -> String {
        self.traits_of(name).map_or_else(|| name.into(), |traits| self.stand_in(&traits))
    }
}

/// The manifest's RESULT, for a type in its plain form.
pub fn result_kind(name: &str) -> &'static str {
    match head(name) {
        _ if content(name) != name => result_kind(content(name)),
        "()" => "void",
        "bool" => "boolean",
        "String" | "f32" | "f64" => "other",
        "Vec" | "VecDeque" | "Range" | "HashSet" | "BTreeSet" | "HashMap" | "BTreeMap" => "list",
        _ if name.starts_with('(') => "list",
        _ if name.starts_with('*') => "pointer",
        _ if is_integer(name) => "integer",
        _ if name.contains("Iterator<") => "list",
        _ => "any",
    }
}
