//! Works out how each function is called: its path, its arguments, and the object of a method.

use crate::cfg::Gate;
use crate::invocation::{bare_owner, path_of, receiver, surrounded, unwrapped, Invocation};
use crate::items::Function;
use crate::kinds::Supply;
use crate::manifest::{Described, Parameter};
use crate::modules::Crate;
use crate::names::below;
use crate::request::Request;
use crate::steps::{consumes, returns_itself};
use crate::syntax::{flattened, spell, word};
use crate::types::{result_kind, Types};
use std::collections::{HashMap, HashSet};

pub struct Callable<'a> {
    pub id: usize,
    pub name: String,
    pub function: &'a Function,
    pub is_imported: bool,
    /// It and its alternatives under `#[cfg]`.
    declarations: Vec<&'a Function>,
    pub tree: &'a Crate,
    pub request: &'a Request,
}

pub struct Plan {
    pub whole: Invocation,
    /// Of a method's object, if that can last.
    pub maker: Option<Invocation>,
}

/// As it is seen from the user's file.
pub fn name_of(function: &Function, tree: &Crate) -> String {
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

/// Whether a method's types let its object hold on to a borrowed argument.
fn may_keep_arguments(method: &Function, types: &Types) -> bool {
    let outer = &method.scope.generics;
    let syn::Signature { generics, inputs, .. } = &method.signature;
    let (clause, inputs) = (&generics.where_clause, inputs.iter().skip(1));
    let mut words = flattened(quote::quote!(#generics #clause #(#inputs)*)).map(|it| word(&it));
    words.any(|it| it == "static" || outer.lifetimes().any(|one| one.lifetime.ident == it))
        || types.parameters.iter().any(|(_, it)| outer.type_params().any(|one| one.ident == it))
}

impl Callable<'_> {
    /// Of the function itself, or of one that is called with it.
    pub fn types<'b>(&'b self, function: &'b Function) -> Types<'b> {
        let mut types = Types::of(function, self.tree, self.request);
        types.lends_for_long = receiver(self.function).is_some() && self.given_object().is_none();
        types.copies_strings = types.lends_for_long
            && receiver(function).is_some()
            && may_keep_arguments(function, &types);
        types
    }

    pub fn plan(&self) -> Plan {
        let types = self.types(self.function);
        let called = |mut object: Invocation| {
            object.add_call(self.function, &types, &self.name);
            object
        };
        if !types.lends_for_long {
            return Plan { whole: called(self.given_object().unwrap_or_default()), maker: None };
        }
        let choices = self.makers().into_iter().map(|maker| (called(maker.clone()), maker));
        let (whole, maker) = choices.min_by_key(|(whole, _)| whole.misfit()).unwrap_or_default();
        // An output that the object holds can be read only once that is gone.
        let holds_output = maker.supplies().any(|supply| supply.kind == "output");
        Plan { whole, maker: (!holds_output && !consumes(self.function, &types)).then_some(maker) }
    }

    fn is_chained(&self) -> bool {
        let types = self.types(self.function);
        types.lends_for_long && returns_itself(self.function, &types)
    }

    /// The manifest's RESULT.
    pub fn result(&self) -> &'static str {
        match self.is_chained() {
            true => "void",
            false => result_kind(&self.types(self.function).result),
        }
    }

    pub fn described(&self) -> Described {
        let Plan { whole: mut call, maker } = self.plan();
        let made_from = maker.map(|maker| maker.parameters.len());
        let companions = made_from.map(|_| self.companions(&mut call)).unwrap_or_default();
        let mut parameters = Vec::new();
        let mut is_trailing = true;
        for (index, (name, supply)) in call.parameters.iter().enumerate().rev() {
            let kind = supply.as_ref().map_or("other", |supply| &supply.kind).to_string();
            let Supply { is_optional, most, via, .. } = supply.clone().unwrap_or_default();
            is_trailing &= is_optional && (kind != "callback" || Some(index) >= made_from);
            let name = name.clone();
            parameters.insert(0, Parameter { name, kind, is_optional: is_trailing, most, via });
        }
        let gaps: Vec<_> = (0..parameters.len()).map(|at| format!("{{{}}}", at)).collect();
        let plain = format!("{}({})", self.name, gaps.join(", "));
        let place = |it: &&Function| (self.tree.sources[it.declared.source].path.clone(), it.line);
        let syn::Signature { ident, generics, inputs, output, .. } = &self.function.signature;
        Described {
            id: self.id,
            name: self.name.clone(),
            signature: spell(&quote::quote!(fn #ident #generics(#inputs) #output)) + &call.origin,
            result: self.result(),
            places: self.declarations.iter().map(place).collect(),
            parameters,
            is_imported: self.is_imported,
            spelled: Some(call.spelled).filter(|spelled| *spelled != plain),
            made_from,
            companions: companions.into_iter().map(|it| (it.name, it.consumes)).collect(),
        }
    }

    /// Statements that make the call and write its answer.
    pub fn body(&self, plan: &Plan) -> String {
        let (call, types) = (&plan.whole, self.types(self.function));
        let statement = match self.is_chained() {
            true => unwrapped(&call.code, &types.result),
            false => format!("haycheck_support::write!(call, {})", call.code),
        };
        surrounded(&statement, call.supplies())
    }
}
