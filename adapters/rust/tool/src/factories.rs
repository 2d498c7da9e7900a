//! Makes a value of one of the crate's own types from a string.

use crate::invocation::{receiver, spelled_unwrapped, unwrapped};
use crate::items::Function;
use crate::kinds::Supply;
use crate::request::plainly;
use crate::syntax::segments;
use crate::types::{content, head, OwnType, Types};

/// The glue has these in scope.
const CONVERSIONS: [&str; 3] = ["From", "FromStr", "TryFrom"];

fn may_be_factory(function: &Function) -> bool {
    let implemented = function.scope.implemented.as_ref().and_then(|it| segments(it).pop());
    receiver(function).is_none()
        && function.signature.unsafety.is_none()
        && implemented.map_or(true, |name| CONVERSIONS.contains(&name.as_str()))
}

impl Types<'_> {
    /// `name` is a type or a reference to one. A factory that cannot fail is preferred.
    pub fn made_by_factory(&self, name: &str) -> Option<Supply> {
        let own = self.own_type(name.trim_start_matches('&')).filter(|_| self.uses_factories)?;
        let members = self.tree.members_of(&own.path, self.module);
        let made = members.filter_map(|function| self.made_by(function, own, head(name)));
        made.min_by_key(|(rank, _)| *rank).map(|(_, supply)| supply)
    }

    fn made_by(&self, factory: &Function, own: &OwnType, wanted: &str) -> Option<(Rank, Supply)> {
        let ident = &factory.signature.ident;
        let word = plainly(ident).trim_start_matches("try").replace(&plainly(&own.name), "");
        let place = self.request.factories.iter().position(|it| *it == word)?;
        let types = Types {
            uses_factories: false,
            lends_for_long: self.lends_for_long,
            copies_strings: self.copies_strings,
            ..Types::of(factory, self.tree, self.request)
        };
        let given = match &types.parameters[..] {
            [(name, plain)] if may_be_factory(factory) => types.supply_for(name, plain)?,
            _ => return None,
        };
        if head(content(&types.result)) != wanted || !given.kind.starts_with("string:") {
            return None;
        }
        let call = |argument: &str| format!("{}::{}({})", own.written, ident, argument);
        let supply = Supply {
            kind: if word.ends_with("utf8") { "string:utf8".into() } else { given.kind.clone() },
            argument: unwrapped(&call(&given.argument), &types.result),
            spelled: spelled_unwrapped(&call(&given.spelled), &types.result),
            via: Some(call(&given.spelled.replace("{#}", "{}"))),
            ..given
        };
        Some(((content(&types.result) != types.result, place), supply))
    }
}

/// Whether a factory can fail, and its place among haycheck's names.
type Rank = (bool, usize);
