//! Reduces a written type to a plain form, with concrete types in place of generic ones.

use crate::items::Bound;
use crate::request::Request;
use crate::tokens::{spell, split, take_generics, tokenize, Token};

const INTEGERS: [&str; 12] =
    ["usize", "isize", "u8", "u16", "u32", "u64", "u128", "i8", "i16", "i32", "i64", "i128"];

pub fn inside<'a>(text: &'a str, open: &str, close: &str) -> Option<&'a str> {
    text.strip_prefix(open)?.strip_suffix(close)
}

pub fn is_integer(name: &str) -> bool {
    INTEGERS.contains(&name)
}

/// The largest value of an integer type, as far as 64 bits hold it.
pub fn most_of(name: &str) -> u64 {
    let bits = name[1..].parse().unwrap_or(usize::BITS) - u32::from(name.starts_with('i'));
    u64::MAX >> 64u32.saturating_sub(bits)
}

/// What the types of one function may refer to.
pub struct Types<'a> {
    pub request: &'a Request,
    pub bounds: &'a [Bound],
    pub aliases: &'a [Bound],
}

impl Types<'_> {
    /// Without lifetimes, paths and aliases.
    fn simplified(&self, tokens: &[Token], depth: usize) -> Vec<Token> {
        let mut simple: Vec<Token> = Vec::new();
        let mut after_lifetime = false;
        for token in tokens {
            let alias = self.aliases.iter().find(|(name, _)| token.is(name) && depth < 8);
            if token.is("::") {
                simple.truncate(
                    simple.len() - usize::from(simple.last().map_or(false, Token::is_word)),
                );
            } else if token.is(">") && simple.last().map_or(false, |last| last.is("<")) {
                simple.pop();
            } else if let Some((_, meaning)) = alias {
                simple.extend(self.simplified(meaning, depth + 1));
            } else if !(token.is_lifetime() || (after_lifetime && token.is(","))) {
                simple.push(Token { inner: self.simplified(&token.inner, depth), ..token.clone() });
            }
            after_lifetime = token.is_lifetime();
        }
        simple
    }

    pub fn plain(&self, tokens: &[Token]) -> String {
        spell(&self.simplified(tokens, 0)).replace("c_char", "i8").replace("c_int", "i32")
    }

    /// The traits of a type parameter, an `impl Trait` or a `dyn Trait`.
    pub fn traits_of(&self, name: &str) -> Option<Vec<String>> {
        let mut lists: Vec<Vec<Token>> = Vec::new();
        let name = inside(name, "(", ")").unwrap_or(name);
        if let Some(list) = name.strip_prefix("impl ").or_else(|| name.strip_prefix("dyn ")) {
            lists.extend(tokenize(list));
        }
        lists.extend(
            self.bounds.iter().filter(|bound| bound.0 == name).map(|bound| bound.1.clone()),
        );
        let traits = lists.iter().flat_map(|list| split(list, "+")).map(|one| self.plain(one));
        Some(traits.collect()).filter(|_| !lists.is_empty())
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
    let tokens = tokenize(name).unwrap_or_default();
    let first = tokens.first().map_or("", |token| token.text.as_str());
    match first {
        "Option" | "Result" => match split(take_generics(&tokens[1..]).0, ",").first() {
            Some(content) => result_kind(&spell(content)),
            None => "any",
        },
        _ if name.is_empty() || name == "()" => "void",
        "bool" => "boolean",
        "*" => "pointer",
        "String" | "f32" | "f64" => "other",
        "(" | "Vec" | "VecDeque" | "Range" | "HashSet" | "BTreeSet" | "HashMap" | "BTreeMap" => {
            "list"
        }
        _ if is_integer(name) => "integer",
        _ if name.contains("Iterator<") => "list",
        _ => "any",
    }
}
