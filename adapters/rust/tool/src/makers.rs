//! Finds the ways to make a method's object.

use crate::calls::{name_of, Callable};
use crate::cfg::Gate;
use crate::invocation::{bare_owner, receiver, spelled_unwrapped, unwrapped, Invocation};
use crate::items::Function;
use crate::syntax::spell;
use crate::types::{content, head, Types};

impl Callable<'_> {
    /// The object that a function makes, if it is a constructor of the method's type.
    fn constructed(&self, function: &Function) -> Option<Invocation> {
        let (owner, scope) = (bare_owner(self.function), &function.scope);
        let is_near = scope.module == self.function.scope.module && scope.gate == Gate::Open;
        if !is_near || receiver(function).is_some() || bare_owner(function) != owner {
            return None;
        }
        let types = self.types(function);
        if head(content(&types.result)) != head(&types.owner) {
            return None;
        }
        let mut object = Invocation::default();
        object.add_call(function, &types, &name_of(function, self.tree));
        object.code = unwrapped(&object.code, &types.result);
        object.spelled = spelled_unwrapped(&object.spelled, &types.result);
        let syn::Signature { ident, generics, inputs, .. } = &function.signature;
        object.origin =
            format!(" of {}::{}", owner, spell(&quote::quote!(#ident #generics(#inputs))));
        Some(object)
    }

    fn built(&self) -> Option<Invocation> {
        let supply = self.types(self.function).made_by_builder(self.function)?;
        let origin = format!(" of {}", supply.via.as_ref()?.replace("{}", "patterns"));
        let mut object = Invocation { origin, ..Invocation::default() };
        (object.code, object.spelled) = object.add("patterns", Some(supply));
        Some(object)
    }

    /// The object of a method of a type such as `str`, which is an argument like any other.
    pub fn given_object(&self) -> Option<Invocation> {
        let lending = receiver(self.function)?;
        let types =
            Types { uses_factories: false, ..Types::of(self.function, self.tree, self.request) };
        let supply = types.supply_for("self", &format!("{}{}", lending, types.owner))?;
        let mut object =
            Invocation { origin: format!(" of {}", types.owner), ..Default::default() };
        let (code, spelled) = object.add("self", Some(supply));
        // It is lent already.
        object.code = if lending.is_empty() { code } else { format!("*{}", code) };
        object.spelled = spelled.trim_start_matches(lending).into();
        Some(object)
    }

    pub fn makers(&self) -> Vec<Invocation> {
        let mut made: Vec<_> =
            self.tree.functions.iter().filter_map(|it| self.constructed(it)).collect();
        if made.is_empty() {
            let owner = bare_owner(self.function);
            let is_empty =
                self.tree.structs.iter().any(|(_, it)| it.ident == owner && it.fields.is_empty());
            let making = if is_empty { " {}" } else { "::default()" };
            let seen = self.name.rsplit_once("::").unwrap_or_default().0;
            let spelled = format!("{}{}", seen, making);
            made.push(Invocation { code: owner + making, spelled, ..Invocation::default() });
        }
        // A constructor beside a builder may leave part of the work to that.
        self.built().into_iter().chain(made).collect()
    }
}
