//! Works out how each function is called: its path, its arguments, and the object of a method.

use crate::cfg::Gate;
use crate::items::Function;
use crate::kinds::Supply;
use crate::manifest::{Described, Parameter};
use crate::modules::Crate;
use crate::names::below;
use crate::request::Request;
use crate::syntax::{spell, word};
use crate::types::{result_kind, Types};
use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::ToTokens;
use std::collections::{HashMap, HashSet};
use syn::FnArg;

pub struct Callable<'a> {
    pub id: usize,
    pub name: String,
    pub function: &'a Function,
    pub is_imported: bool,
    /// It and its alternatives under `#[cfg]`.
    declarations: Vec<&'a Function>,
    tree: &'a Crate,
    request: &'a Request,
}

/// Parameters that haycheck cannot supply have no `Supply`.
#[derive(Clone, Default)]
struct Invocation {
    parameters: Vec<(String, Option<Supply>)>,
    /// An expression, with the parameters' indices filled in.
    code: String,
    /// The same as a user would write it in a `--call`.
    spelled: String,
    /// Words for the signature that say where the object comes from.
    origin: String,
}

impl Invocation {
    /// Adds a parameter, and returns the argument for it in `code` and in `spelled`.
    fn add(&mut self, name: &str, supply: Option<Supply>) -> (String, String) {
        let index = self.parameters.len().to_string();
        let supply = supply.map(|supply| Supply {
            before: supply.before.replace('#', &index),
            argument: supply.argument.replace('#', &index),
            after: supply.after.replace('#', &index),
            spelled: supply.spelled.replace('#', &index),
            ..supply
        });
        self.parameters.push((name.into(), supply.clone()));
        supply.map_or((String::new(), format!("{{{}}}", index)), |it| (it.argument, it.spelled))
    }

    /// Makes a call of the function, with the expression so far as its object if it takes one.
    fn add_call(&mut self, function: &Function, types: &Types, name: &str) {
        let (mut arguments, mut spelled) = (Vec::new(), Vec::new());
        for (name, plain) in &types.parameters {
            let argument = match types.supply_for(name, plain) {
                None if plain.starts_with("Option<") => ("None".into(), "None".into()),
                supply => self.add(name, supply),
            };
            arguments.push(argument.0);
            spelled.push(argument.1);
        }
        // A suggested call leaves out the optional ones at the end.
        let last =
            spelled.iter_mut().rev().take_while(|it| it.starts_with("Some(") || *it == "None");
        last.for_each(|argument| *argument = "None".into());
        let mut callee = name.to_string();
        if let Some(lending) = receiver(function) {
            arguments.insert(0, format!("{}{}", lending, self.code));
            callee = format!("{}.{}", self.spelled, function.signature.ident);
        }
        self.code = format!("{}({})", path_of(function), arguments.join(", "));
        self.spelled = format!("{}({})", callee, spelled.join(", "));
    }

    /// Lower is better: nothing that cannot be supplied, one text and one pattern in all, no flag.
    fn misfit(&self) -> usize {
        let supplies = self.parameters.iter().flat_map(|(_, supply)| supply);
        let texts = supplies.clone().filter(|supply| supply.kind.contains(':')).count();
        let flags = supplies.clone().filter(|supply| supply.kind == "flag").count();
        1000 * (self.parameters.len() - supplies.count())
            + 100 * texts.abs_diff(2)
            + 10 * flags
            + self.parameters.len()
    }
}

/// `self`, `&self` or `&mut self`, without the word.
fn receiver(function: &Function) -> Option<&'static str> {
    let (is_lent, is_mutable) = match function.signature.receiver()? {
        FnArg::Receiver(it) => (it.reference.is_some(), it.mutability.is_some()),
        FnArg::Typed(it) => match &*it.ty {
            syn::Type::Reference(to) => (true, to.mutability.is_some()),
            _ => (false, false),
        },
    };
    Some(if is_lent { ["&", "&mut "][usize::from(is_mutable)] } else { "" })
}

/// The path of a method's type without its generics, which rustc infers.
pub fn bare_owner(function: &Function) -> String {
    spell(&function.scope.owner).split('<').next().unwrap_or_default().into()
}

/// With `_` for each of the names.
fn inferred(tokens: TokenStream, names: &[String]) -> TokenStream {
    let infer = |token| match token {
        TokenTree::Group(it) => Group::new(it.delimiter(), inferred(it.stream(), names)).into(),
        _ if names.contains(&word(&token)) => Ident::new("_", token.span()).into(),
        _ => token,
    };
    tokens.into_iter().map(infer).collect()
}

fn path_of(function: &Function) -> String {
    let (scope, name) = (&function.scope, &function.signature.ident);
    let mut names: Vec<_> = scope.generics.type_params().map(|it| it.ident.to_string()).collect();
    names.extend(scope.generics.lifetimes().map(|it| it.lifetime.ident.to_string()));
    let owner = inferred(scope.owner.to_token_stream(), &names);
    let implemented = inferred(scope.implemented.to_token_stream(), &names);
    match (owner.is_empty(), implemented.is_empty(), receiver(function)) {
        (true, ..) => format!("self::{}", name),
        (_, true, _) => format!("<{}>::{}", owner, name),
        (_, _, Some(_)) => format!("<_ as {}>::{}", implemented, name),
        _ => format!("<{} as {}>::{}", owner, implemented, name),
    }
}

/// As it is seen from the user's file.
fn name_of(function: &Function, tree: &Crate) -> String {
    let (here, module) = (&tree.sources[tree.named].scope.module, &function.scope.module);
    let own = [bare_owner(function), function.signature.ident.to_string()];
    let own = &own[usize::from(own[0].is_empty())..];
    let modules = match module.strip_prefix(&here[..]) {
        _ if tree.names.resolve(here, &own[..1]) == Some(below(module, &own[0])) => Vec::new(),
        Some(rest) => rest.to_vec(),
        None => [&["crate".to_string()], &module[..]].concat(),
    };
    [&modules, own].concat().join("::")
}

/// An ID is a position among all functions of the crate, so it does not depend on what is wanted.
pub fn callables<'a>(tree: &'a Crate, request: &'a Request) -> Vec<Callable<'a>> {
    let mut functions: Vec<_> = tree.functions.iter().collect();
    functions.sort_by_key(|function| (function.scope.gate, function.declared.source != tree.named));
    let mut all: Vec<Callable> = Vec::new();
    let (mut ids, mut built) = (HashMap::<_, usize>::new(), HashSet::new());
    for function in functions {
        let scope = &function.scope;
        let key = (scope.source, &scope.module, bare_owner(function), path_of(function));
        let (id, is_open) = (all.len(), function.scope.gate == Gate::Open);
        if let Some(&earlier) = ids.get(&key) {
            all[earlier].declarations.push(function);
            continue;
        }
        let is_here = function.declared.source == tree.named;
        // One that is not built is listed only to say so, where nothing else could be meant.
        if is_open {
            built.insert(&function.signature.ident);
        } else if !is_here && built.contains(&function.signature.ident) {
            continue;
        }
        let has_others = all
            .first()
            .map_or(false, |first| !first.is_imported && first.function.scope.gate == Gate::Open);
        let is_imported = !is_here || (!is_open && has_others);
        let (name, declarations) = (name_of(function, tree), vec![function]);
        ids.insert(key, id);
        all.push(Callable { id, name, function, is_imported, declarations, tree, request });
    }
    all
}

impl Callable<'_> {
    fn types(&self, function: &Function) -> Types {
        Types::of(function, self.tree, self.request)
    }

    /// The object that a function makes, if it is a constructor of the method's type.
    fn constructed(&self, function: &Function) -> Option<Invocation> {
        let (owner, scope) = (bare_owner(self.function), &function.scope);
        let is_near = scope.module == self.function.scope.module && scope.gate == Gate::Open;
        if !is_near || receiver(function).is_some() || bare_owner(function) != owner {
            return None;
        }
        let types = self.types(function);
        let content = types.result.trim_start_matches("Option<").trim_start_matches("Result<");
        if content.split(['<', '>', ',']).next() != types.owner.split('<').next() {
            return None;
        }
        let mut object = Invocation::default();
        object.add_call(function, &types, &name_of(function, self.tree));
        if content != types.result {
            let (success, failure, answer, unwrapping) = match types.result.starts_with("Option") {
                true => ("Some", "None", "()", ".unwrap()"),
                false => ("Ok", "Err(error)", "Err::<(), _>(error)", ".ok().unwrap()"),
            };
            object.code = format!(
                "match {} {{ {}(object) => object, \
                 {} => return haycheck_support::write!(call, {}) }}",
                object.code, success, failure, answer
            );
            object.spelled += unwrapping;
        }
        let syn::Signature { ident, generics, inputs, .. } = &function.signature;
        object.origin =
            format!(" of {}::{}", owner, spell(&quote::quote!(#ident #generics(#inputs))));
        Some(object)
    }

    /// The ways to make a method's object.
    fn objects(&self, lending: &str) -> Vec<Invocation> {
        let (types, mut object) = (self.types(self.function), Invocation::default());
        if let Some(supply) = types.supply_for("self", &format!("{}{}", lending, types.owner)) {
            let (code, spelled) = object.add("self", Some(supply));
            // It is lent already.
            object.code = if lending.is_empty() { code } else { format!("*{}", code) };
            object.spelled = spelled.trim_start_matches(lending).into();
            return vec![Invocation { origin: format!(" of {}", types.owner), ..object }];
        }
        let made: Vec<_> =
            self.tree.functions.iter().filter_map(|it| self.constructed(it)).collect();
        if !made.is_empty() {
            return made;
        }
        let owner = bare_owner(self.function);
        let is_empty =
            self.tree.structs.iter().any(|(_, it)| it.ident == owner && it.fields.is_empty());
        let making = if is_empty { " {}" } else { "::default()" };
        let seen = self.name.rsplit_once("::").unwrap_or_default().0;
        vec![Invocation { code: owner + making, spelled: format!("{}{}", seen, making), ..object }]
    }

    fn invocation(&self) -> Invocation {
        let lending = receiver(self.function);
        let mut choices = lending.map_or_else(|| vec![Default::default()], |it| self.objects(it));
        for call in &mut choices {
            call.add_call(self.function, &self.types(self.function), &self.name);
        }
        choices.into_iter().min_by_key(Invocation::misfit).unwrap_or_default()
    }

    pub fn described(&self) -> Described {
        let call = self.invocation();
        let mut parameters = Vec::new();
        let mut is_trailing = true;
        for (name, supply) in call.parameters.iter().rev() {
            is_trailing &= supply.as_ref().map_or(false, |supply| supply.is_optional);
            let kind = supply.as_ref().map_or("other", |supply| &supply.kind);
            let most = supply.as_ref().and_then(|supply| supply.most);
            let (name, kind) = (name.clone(), kind.into());
            parameters.insert(0, Parameter { name, kind, is_optional: is_trailing, most });
        }
        let gaps: Vec<_> = (0..parameters.len()).map(|at| format!("{{{}}}", at)).collect();
        let plain = format!("{}({})", self.name, gaps.join(", "));
        let place = |it: &&Function| (self.tree.sources[it.declared.source].path.clone(), it.line);
        let syn::Signature { ident, generics, inputs, output, .. } = &self.function.signature;
        Described {
            id: self.id,
            name: self.name.clone(),
            signature: spell(&quote::quote!(fn #ident #generics(#inputs) #output)) + &call.origin,
            result: result_kind(&self.types(self.function).result),
            places: self.declarations.iter().map(place).collect(),
            parameters,
            is_imported: self.is_imported,
            spelled: Some(call.spelled).filter(|spelled| *spelled != plain),
        }
    }

    /// Statements that make the call and write its answer.
    pub fn body(&self) -> String {
        let call = self.invocation();
        let supplies = || call.parameters.iter().flat_map(|(_, supply)| supply);
        let before: String = supplies().map(|supply| supply.before.as_str()).collect();
        let after: String = supplies().map(|supply| supply.after.as_str()).collect();
        format!(
            "{}\nunsafe {{ haycheck_support::write!(call, {}); }}\n{}",
            before, call.code, after
        )
    }
}
