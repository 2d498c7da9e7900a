//! Writes the entry that keeps a method's objects, and calls the method and its companions on them.

use crate::calls::Callable;
use crate::invocation::{path_of, receiver, surrounded, unwrapped, Invocation};
use crate::items::{Function, Scope};
use crate::kinds::Supply;
use crate::request::plainly;
use crate::syntax::{quoted, spell};
use crate::types::{content, head, Types};

const LENT: &str = "(*slot.as_mut().unwrap())";
const TAKEN: &str = "slot.take().unwrap()";

pub struct Companion {
    pub name: String,
    pub consumes: bool,
    code: String,
}

/// Whether a method's result is its own object, so that calls can be chained.
pub fn returns_itself(method: &Function, types: &Types) -> bool {
    let lending = receiver(method).filter(|it| *it != "&" && !types.result.starts_with("Option<"));
    lending.map_or(false, |it| head(content(&types.result)) == it.to_string() + head(&types.owner))
}

pub fn consumes(method: &Function, types: &Types) -> bool {
    receiver(method) == Some("") && !returns_itself(method, types)
}

fn object_for(method: &Function) -> &'static str {
    [LENT, TAKEN][usize::from(receiver(method) == Some(""))]
}

/// Answers with the value of `code`, by the macro `writer`.
fn answer(code: &str, method: &Function, types: &Types, writer: &str) -> String {
    match (returns_itself(method, types), receiver(method)) {
        (true, Some("")) => format!("*slot = Some({})", unwrapped(code, &types.result)),
        (true, _) => unwrapped(code, &types.result),
        _ => format!("haycheck_support::{}!(call, {})", writer, code),
    }
}

fn index_of(kind: &str, whole: &Invocation) -> Option<usize> {
    whole.parameters.iter().rposition(|(_, it)| it.as_ref().map_or(false, |it| it.kind == kind))
}

impl Callable<'_> {
    /// Its callbacks and outputs stand for those of the whole call.
    fn companion(&self, function: &Function, whole: &mut Invocation) -> Option<Companion> {
        let (here, is_inherent) = (&self.function.scope, function.scope.implemented.is_none());
        // What the crate's users cannot call is a part of the method's own work.
        if self.function.is_pub && is_inherent && !function.is_pub {
            return None;
        }
        let path = match function.scope.module == here.module {
            true => path_of(function),
            false if is_inherent => {
                let scope = Scope { implemented: None, ..here.clone() };
                path_of(&Function { scope, ..function.clone() })
            }
            false => return None,
        };
        let types = self.types(function);
        let mut arguments = vec![format!("{}{}", receiver(function)?, object_for(function))];
        let delivering = |(name, plain): &(String, String)| {
            let supply = types.supply_for(name, plain)?;
            ["callback", "output"].contains(&supply.kind.as_str()).then(|| (name.clone(), supply))
        };
        let wanted: Vec<_> = types.parameters.iter().map(delivering).collect::<Option<_>>()?;
        let mut supplies = Vec::new();
        for (name, supply) in wanted {
            // A method that gives nothing itself is listed with what its companion delivers to.
            if index_of(&supply.kind, whole).is_none() && self.result() == "void" {
                whole.add(&name, Some(Supply { kind: supply.kind.clone(), ..Supply::default() }));
            }
            let index = index_of(&supply.kind, whole)?;
            supplies.push(supply.numbered(index));
        }
        arguments.extend(supplies.iter().map(|supply| supply.argument.clone()));
        let code = format!("{}({})", path, arguments.join(", "));
        Some(Companion {
            name: function.signature.ident.to_string(),
            consumes: consumes(function, &types),
            code: surrounded(&answer(&code, function, &types, "write_any"), supplies.iter()),
        })
    }

    /// Methods, and then public fields that hold lists.
    pub fn companions(&self, whole: &mut Invocation) -> Vec<Companion> {
        let types = self.types(self.function);
        let path = types.own_type(&types.owner).map(|it| it.path.clone()).unwrap_or_default();
        let is_named = |name: &syn::Ident| {
            let word = plainly(name);
            *name != self.function.signature.ident
                && self.request.companions.iter().any(|ending| word.ends_with(ending))
        };
        let members = self.tree.members_of(&path, types.module);
        let methods = members.filter(|it| is_named(&it.signature.ident));
        let fields = self.tree.struct_at(&path).into_iter().flat_map(|it| &it.fields);
        let lists = fields.filter(|it| spell(&it.vis) == "pub" && head(&spell(&it.ty)) == "Vec");
        let lists = lists.filter_map(|it| it.ident.as_ref().filter(|name| is_named(name)));
        let reading = |name: &syn::Ident| Companion {
            name: name.to_string(),
            consumes: false,
            code: format!("haycheck_support::write_any!(call, &{}.{});", LENT, name),
        };
        methods.filter_map(|it| self.companion(it, whole)).chain(lists.map(reading)).collect()
    }

    pub fn steps_entry(&self, maker: &Invocation) -> String {
        let (method, types) = (self.function, self.types(self.function));
        let mut asking = Invocation { code: object_for(method).into(), ..maker.clone() };
        asking.add_call(method, &types, &self.name);
        let own = asking.supplies().skip(maker.supplies().count());
        let mut actions = vec![surrounded(&answer(&asking.code, method, &types, "write"), own)];
        actions.extend(self.companions(&mut asking).into_iter().map(|companion| companion.code));
        let arm = |(index, code)| format!("{} => {{ {} }}\n", index, code);
        format!(
            "haycheck_support::steps!(haycheck_steps_{}, run(|call, slot| {{ {} }}, \
             |call, slot, action| match action {{ {} _ => {{}} }}));\n",
            self.id,
            surrounded(&format!("*slot = Some({})", maker.code), maker.supplies()),
            actions.iter().enumerate().map(arm).collect::<String>()
        )
    }
}

/// In place of an entry that did not compile.
pub fn steps_without_objects(id: usize, error: &str) -> String {
    let refusal = format!("haycheck cannot keep the object between calls of {}", error);
    format!(
        "haycheck_support::steps!(haycheck_steps_{0}, run_afresh(haycheck_call_{0}, {1}));\n",
        id,
        quoted(refusal)
    )
}
