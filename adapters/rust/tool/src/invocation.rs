//! Writes a call of a function, and collects the parameters that it needs.

use crate::items::Function;
use crate::kinds::Supply;
use crate::syntax::{spell, word};
use crate::types::{head, Types};
use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::FnArg;

/// Parameters that haycheck cannot supply have no `Supply`.
#[derive(Clone, Default)]
pub struct Invocation {
    pub parameters: Vec<(String, Option<Supply>)>,
    /// An expression, with the parameters' indices filled in.
    pub code: String,
    /// The same as a user would write it in a `--call`.
    pub spelled: String,
    /// Words for the signature that say where the object comes from.
    pub origin: String,
}

impl Invocation {
    /// Adds a parameter, and returns the argument for it in `code` and in `spelled`.
    pub fn add(&mut self, name: &str, supply: Option<Supply>) -> (String, String) {
        let index = self.parameters.len();
        let supply = supply.map(|supply| supply.numbered(index));
        self.parameters.push((name.into(), supply.clone()));
        supply.map_or((String::new(), format!("{{{}}}", index)), |it| (it.argument, it.spelled))
    }

    /// Makes a call of the function, with the expression so far as its object if it takes one.
    pub fn add_call(&mut self, function: &Function, types: &Types, name: &str) {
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

    pub fn supplies(&self) -> impl Iterator<Item = &Supply> + Clone {
        self.parameters.iter().flat_map(|(_, supply)| supply)
    }

    /// Lower is better: nothing that cannot be supplied, one text and one pattern in all, no flag.
    pub fn misfit(&self) -> usize {
        let count = |is_it: fn(&&Supply) -> bool| self.supplies().filter(is_it).count();
        1000 * (self.parameters.len() - self.supplies().count())
            + 100 * count(|it| it.kind.contains(':')).abs_diff(2)
            + 10 * count(|it| it.kind == "flag")
            + count(|it| it.via.is_some() && it.kind.starts_with("string:"))
            + self.parameters.len()
    }
}

/// A statement, with what its arguments need before it and after it.
pub fn surrounded<'a>(statement: &str, supplies: impl Iterator<Item = &'a Supply>) -> String {
    let (before, after): (String, String) =
        supplies.map(|supply| (supply.before.as_str(), supply.after.as_str())).unzip();
    format!("{}\nunsafe {{ {}; }}\n{}", before, statement, after)
}

/// Code for the content of an `Option` or a `Result`. A failure is the call's answer.
pub fn unwrapped(code: &str, result: &str) -> String {
    let (success, failure, answer) = match head(result) {
        "Option" => ("Some", "None", "()"),
        "Result" => ("Ok", "Err(error)", "Err::<(), _>(error)"),
        _ => return code.into(),
    };
    format!(
        "(match {} {{ {}(made) => made, {} => return haycheck_support::write!(call, {}) }})",
        code, success, failure, answer
    )
}

/// The same in a `--call`.
pub fn spelled_unwrapped(spelled: &str, result: &str) -> String {
    match head(result) {
        "Option" => format!("{}.unwrap()", spelled),
        "Result" => format!("{}.ok().unwrap()", spelled),
        _ => spelled.into(),
    }
}

/// `self`, `&self` or `&mut self`, without the word.
pub fn receiver(function: &Function) -> Option<&'static str> {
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

pub fn path_of(function: &Function) -> String {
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
