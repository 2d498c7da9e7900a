//! Supplies the parameters through which a function hands over matches: callbacks and outputs.

use crate::kinds::{supply, Supply};
use crate::types::{inside, is_integer, split, Types};

impl Types<'_> {
    pub fn callback(&self, name: &str) -> Option<Supply> {
        let traits = self.traits_of(name)?;
        let form = split(traits.iter().find(|name| name.starts_with("Fn"))?, " -> ");
        let parameters = split(form[0].split_once('(')?.1.strip_suffix(')')?, ", ");
        let is_unit = |one: &&str| {
            matches!(self.concrete(one.trim_start_matches('&')).as_str(), "u8" | "char" | "")
        };
        if parameters.iter().all(is_unit) {
            return None;
        }
        let names: Vec<_> = (0..parameters.len()).map(|at| format!("v{}", at)).collect();
        let answer = match form.get(1).copied().unwrap_or_default() {
            "" | "()" => "",
            "bool" => "call.number(#) != 0",
            "ControlFlow<()>" => "haycheck_support::prelude::ControlFlow::Continue(())",
            number if is_integer(number) => "call.number(#) as _",
            _ => return None,
        };
        let names = names.join(", ");
        let body = format!("haycheck_support::deliver!(call, ({})); {}", names, answer);
        let closure = match traits.iter().any(|name| name == "Send" || name == "Sync") {
            true => format!(
                "{{ let it = haycheck_support::Shared(call); \
                 move |{}| it.in_turn(|call| {{ {} }}) }}",
                names, body
            ),
            false => format!("move |{}| {{ {} }}", names, body),
        };
        Some(supply("callback", "", &closure))
    }

    pub fn output(&self, target: &str) -> Option<Supply> {
        let deliver = "haycheck_support::deliver!(call, *item);";
        if let Some(item) = inside(target, "[", "]")
            .or(Some(target))
            .filter(|item| is_integer(item) && *item != "u8")
        {
            let (length, argument) = if item == target {
                ("1", "&mut a#[0]")
            } else {
                ("call.number(#) as usize", "&mut a#[..]")
            };
            // The fill tells what the function wrote from what it left.
            let before = format!("let mut a# = [{}::MAX - 90].repeat({});", item, length);
            let after = format!(
                "for item in a#.iter().take_while(|item| **item != {}::MAX - 90) {{ {} }}",
                item, deliver
            );
            return Some(Supply { after, ..supply("output", &before, argument) });
        }
        ["Vec<", "VecDeque<", "BTreeSet<", "HashSet<"]
            .iter()
            .find(|open| target.starts_with(*open) && target != "Vec<u8>")?;
        let after = "for item in a# { haycheck_support::deliver!(call, item); }".into();
        Some(Supply { after, ..supply("output", "let mut a# = Default::default();", "&mut a#") })
    }
}
