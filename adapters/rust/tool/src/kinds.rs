//! Tells from a parameter's type what it can be given, and writes the code that gives it.

use crate::types::{inside, is_integer, most_of, Types};

/// How one parameter is supplied. In the code, `#` stands for its index.
#[derive(Clone, Default)]
pub struct Supply {
    pub kind: String,
    pub before: String,
    pub argument: String,
    pub after: String,
    /// The argument in a `--call`, where `{#}` is a borrowed string or a number.
    pub spelled: String,
    pub is_optional: bool,
    pub most: Option<u64>,
    /// What makes one of the crate's own types of the string `{}`.
    pub via: Option<String>,
}

pub fn supply(kind: &str, before: &str, argument: &str) -> Supply {
    Supply {
        kind: kind.into(),
        before: before.into(),
        argument: argument.into(),
        spelled: "{#}".into(),
        ..Supply::default()
    }
}

impl Supply {
    fn spelled(self, spelled: &str) -> Supply {
        Supply { spelled: spelled.into(), ..self }
    }

    pub fn numbered(mut self, index: usize) -> Supply {
        for code in [&mut self.before, &mut self.argument, &mut self.after, &mut self.spelled] {
            *code = code.replace('#', &index.to_string());
        }
        self
    }
}

fn encodings(unit: &str) -> Option<&'static str> {
    match unit {
        "u8" | "i8" => Some("u8,utf8"),
        "u16" | "i16" => Some("u16,utf16"),
        "u32" | "i32" => Some("u32,utf32"),
        "char" => Some("utf32"),
        _ => None,
    }
}

impl Types<'_> {
    /// Code for a reference to a value. `lending` is `&` or `&mut `.
    fn lent(&self, lending: &str, value: &str) -> String {
        match (self.lends_for_long, lending) {
            (false, _) => format!("({}{})", lending, value),
            (true, "&") => format!("call.lend({})", value),
            (true, _) => format!("call.lend_mut({})", value),
        }
    }

    /// A statement that fetches a string or a list of them. `copier` is a method of `Call`.
    fn fetched(&self, code: &str, copier: &str) -> String {
        match self.copies_strings {
            true => format!("let a# = call.{}({});", copier, code),
            false => format!("let a# = {};", code),
        }
    }

    fn text(&self, name: &str) -> Option<Supply> {
        let kind = "string:utf8";
        let owned = "let a# = call.owned_text(#); call.track(&*a#, #);";
        match name {
            "&str" => Some(supply(kind, &self.fetched("call.text(#)", "copy_of"), "a#")),
            "String" => Some(supply(kind, owned, "a#").spelled("{#}.to_string()")),
            "Cow<str>" | "Box<str>" => Some(supply(kind, owned, "a#.into()").spelled("{#}.into()")),
            "&CStr" => Some(
                supply(
                    "string:u8,utf8",
                    "let a# = call.c_string(#);",
                    &(self.lent("&", "a#") + ".as_c_str()"),
                )
                .spelled("&std::ffi::CString::new({#}).unwrap()"),
            ),
            _ => None,
        }
    }

    /// `holder` is `&[]`, `Vec` or `IntoIter`.
    fn sequence(&self, holder: &str, item: &str) -> Option<Supply> {
        let item = self.concrete(item);
        let lent = item.strip_prefix('&').map(|inner| self.concrete(inner));
        let unit = lent.as_deref().filter(|_| holder == "IntoIter").unwrap_or(&item);
        if let Some(encodings) = encodings(unit) {
            let kind = format!("string:{}", encodings);
            let before = self.fetched(&format!("call.units::<{}>(#)", unit), "copy_of");
            return Some(match holder {
                "Vec" => {
                    supply(&kind, &(before + "let a# = a#.to_vec(); call.track(&*a#, #);"), "a#")
                        .spelled("{#}.to_vec()")
                }
                "IntoIter" if lent.is_some() => {
                    supply(&kind, &before, "a#.iter()").spelled("{#}.iter()")
                }
                "IntoIter" => {
                    supply(&kind, &before, "a#.iter().copied()").spelled("{#}.iter().copied()")
                }
                _ => supply(&kind, &before, "a#"),
            });
        }
        let (kind, before) = self.members(&item)?;
        let argument = match holder {
            "Vec" => "a#".into(),
            "IntoIter" => "a#.into_iter()".into(),
            _ => self.lent("&", "a#") + ".as_slice()",
        };
        let members = match (item.starts_with('&'), holder) {
            (true, "&[]") => "{#}",
            (true, _) => "{#}.to_vec()",
            (false, "&[]") => "&{#}.iter().map(|&one| one.to_owned()).collect::<Vec<_>>()",
            (false, _) => "{#}.iter().map(|&one| one.to_owned()).collect::<Vec<_>>()",
        };
        Some(supply(&kind, &before, &argument).spelled(members))
    }

    /// The kind of a list of strings, and code that makes a vector of them.
    fn members(&self, member: &str) -> Option<(String, String)> {
        let convert = |how| {
            format!(
                "let a#: haycheck_support::prelude::Vec<_> = a#.iter().map(|member| {}).collect();",
                how
            )
        };
        if member == "&str" || member == "String" {
            let copied = if member == "&str" {
                String::new()
            } else {
                convert("haycheck_support::prelude::String::from(*member)")
            };
            return Some((
                "strings:utf8".into(),
                self.fetched("call.texts(#)", "copies_of") + &copied,
            ));
        }
        let owned = inside(member, "Vec<", ">");
        let unit = self.concrete(owned.or_else(|| inside(member, "&[", "]"))?);
        let all = self.fetched(&format!("call.members::<{}>(#)", unit), "copies_of");
        let copied = owned.map_or_else(String::new, |_| convert("member.to_vec()"));
        Some((format!("strings:{}", encodings(&unit)?), all + &copied))
    }

    fn scalar(&self, parameter: &str, name: &str) -> Option<Supply> {
        let is_length =
            ["len", "start", "end", "pos", "offset"].iter().any(|word| parameter.contains(word));
        if name == "char" {
            return Some(supply("unit:utf8,utf32", "", "call.character(#)"));
        }
        if name == "bool" {
            return Some(supply("flag", "", "(call.number(#) != 0)"));
        }
        let number = format!("(call.number(#) as {})", name);
        match encodings(name) {
            Some(list)
                if !is_length && (name == "u8" || name == "u16" || parameter == "needle") =>
            {
                Some(supply(&format!("unit:{}", list), "", &number))
            }
            _ => is_integer(name).then(|| {
                let given = Supply { most: Some(most_of(name)), ..supply("integer", "", &number) };
                given.spelled(if name == "usize" { "{#}" } else { "{#} as _" })
            }),
        }
    }

    fn wrapped(&self, parameter: &str, name: &str, wrapper: &str) -> Option<Supply> {
        let inner = self.supply_for(parameter, name).filter(|inner| !inner.is_optional)?;
        let argument = match wrapper {
            "Box::new" => format!("haycheck_support::prelude::Box::new({})", inner.argument),
            lending => self.lent(lending, &inner.argument),
        };
        Some(Supply { argument, spelled: format!("{}({})", wrapper, inner.spelled), ..inner })
    }

    /// `name` is a type in its plain form. None if haycheck cannot supply it.
    pub fn supply_for(&self, parameter: &str, name: &str) -> Option<Supply> {
        if let Some(traits) = self.traits_of(name) {
            if traits.iter().any(|name| name.starts_with("Fn")) {
                return self.callback(name);
            }
            let stand_in = self.stand_in(&traits);
            let is_compared =
                traits.iter().any(|name| name.ends_with("Eq") || name.ends_with("Ord"));
            let is_fitting = is_compared || stand_in != self.request.generic_unit();
            return self.supply_for(parameter, &stand_in).filter(|_| is_fitting);
        }
        if let Some(target) = name.strip_prefix("&mut ") {
            return self.output(target).or_else(|| {
                self.wrapped(parameter, target, "&mut ")
                    .filter(|inner| inner.kind == "callback" || inner.via.is_some())
            });
        }
        if let Some(unit) = name.strip_prefix("*const ") {
            let kind = format!("pointer:{}", encodings(&unit.replace("c_void", "u8"))?);
            return Some(supply(&kind, "", "call.pointer(#)").spelled("{#}.as_ptr() as _"));
        }
        if let Some(inner) = inside(name, "Option<", ">") {
            let given =
                self.supply_for(parameter, inner).filter(|given| given.before.is_empty())?;
            let argument = format!("if call.has(#) {{ Some({}) }} else {{ None }}", given.argument);
            let spelled = format!("Some({})", given.spelled);
            return Some(Supply { argument, spelled, is_optional: true, ..given });
        }
        for (holder, open, close) in
            [("&[]", "&[", "]"), ("Vec", "Vec<", ">"), ("IntoIter", "IntoIter<", ">")]
        {
            if let Some(item) = inside(name, open, close) {
                return self.sequence(holder, item);
            }
        }
        let whole = self.text(name).or_else(|| self.made_by_factory(name));
        whole.or_else(|| match (name.strip_prefix('&'), inside(name, "Box<", ">")) {
            (Some(target), _) => self.wrapped(parameter, target, "&"),
            (_, Some(target)) => self.wrapped(parameter, target, "Box::new"),
            _ => self.scalar(parameter, name),
        })
    }
}
