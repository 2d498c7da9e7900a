//! The items of one source file: functions, structs, aliases and modules.

use crate::tokens::{spell, split, take_generics, Token};

/// The name of a type parameter, and one list of its bounds.
pub type Bound = (String, Vec<Token>);

#[derive(Clone, Default)]
pub struct Scope {
    /// The inline modules around an item.
    pub modules: Vec<String>,
    /// The offset at which the innermost module ends, where glue sees private items.
    pub end: usize,
    /// The type of the `impl` block, and its trait.
    pub owner: Vec<Token>,
    pub implemented: Vec<Token>,
    pub bounds: Vec<Bound>,
}

pub struct Function {
    pub scope: Scope,
    pub name: String,
    /// An offset in its first token, which may be an attribute's.
    pub start: usize,
    pub signature: String,
    /// `self`, `&self` or `&mut self`, without the word.
    pub receiver: Option<&'static str>,
    pub parameters: Vec<(String, Vec<Token>)>,
    pub result: Vec<Token>,
}

pub struct Struct {
    pub scope: Scope,
    pub name: String,
    pub generics: Vec<Token>,
    /// A tuple struct's names are numbers.
    pub fields: Vec<(String, Vec<Token>)>,
}

/// A `mod name;`.
pub struct FileModule {
    pub modules: Vec<String>,
    pub name: String,
    pub path: Option<String>,
}

#[derive(Default)]
pub struct Items {
    pub functions: Vec<Function>,
    pub structs: Vec<Struct>,
    pub aliases: Vec<(String, Vec<Token>)>,
    pub file_modules: Vec<FileModule>,
}

fn bounds_in(list: &[Token]) -> Vec<Bound> {
    let mut bounds = Vec::new();
    for entry in split(list, ",") {
        match entry {
            [name] if name.is_word() => bounds.push((name.text.clone(), Vec::new())),
            [name, colon, rest @ ..] if name.is_word() && colon.is(":") => {
                bounds.push((name.text.clone(), rest.to_vec()));
            }
            _ => {}
        }
    }
    bounds
}

/// Splits `<generics> middle where clauses`, and adds the bounds to the scope.
fn take_bounds<'a>(head: &'a [Token], scope: &mut Scope) -> &'a [Token] {
    let (generics, rest) = take_generics(head);
    let mut halves = rest.splitn(2, |token| token.is("where"));
    let middle = halves.next().unwrap_or_default();
    scope.bounds.extend(bounds_in(generics));
    scope.bounds.extend(bounds_in(halves.next().unwrap_or_default()));
    middle
}

/// Without attributes and visibility.
fn undecorated(mut tokens: &[Token]) -> &[Token] {
    loop {
        tokens = match tokens {
            [hash, _, rest @ ..] if hash.is("#") => rest,
            [word, group, rest @ ..] if word.is("pub") && group.is("(") && !rest.is_empty() => rest,
            [word, rest @ ..] if word.is("pub") => rest,
            _ => return tokens,
        }
    }
}

/// Named parameters or fields. Those without a name get their position.
fn typed_names(list: &[Token]) -> Vec<(String, Vec<Token>)> {
    let mut names = Vec::new();
    for entry in split(list, ",") {
        names.push(match split(undecorated(entry), ":")[..] {
            [[.., name], declared] => (name.text.clone(), declared.to_vec()),
            _ => (names.len().to_string(), undecorated(entry).to_vec()),
        });
    }
    names
}

/// An inner attribute belongs to what is around the item.
fn start_of(item: &[Token]) -> usize {
    match item {
        [hash, bang, _, rest @ ..] if hash.is("#") && bang.is("!") => start_of(rest),
        _ => item.first().map_or(0, |token| token.last),
    }
}

fn read_function(start: usize, name: &Token, head: &[Token], mut scope: Scope) -> Option<Function> {
    let (list, returned) = take_bounds(head, &mut scope).split_first()?;
    let mut parameters = typed_names(&list.inner);
    let first = split(&list.inner, ",").first().copied().unwrap_or_default();
    let has = |text| first.iter().any(|token| token.is(text));
    let receiver = match (has("self"), has("&"), has("mut")) {
        (false, ..) => None,
        (true, true, true) => Some("&mut "),
        (true, true, false) => Some("&"),
        (true, false, _) => Some(""),
    };
    if receiver.is_some() {
        parameters.remove(0);
    }
    let shown = head.split(|token| token.is("where")).next()?;
    Some(Function {
        scope,
        name: name.text.clone(),
        start,
        signature: format!("fn {}{}", name.text, spell(shown)),
        receiver,
        parameters,
        result: returned.get(1..).unwrap_or_default().to_vec(),
    })
}

fn attribute_values(item: &[Token]) -> Vec<String> {
    let attributes = item.windows(2).filter(|pair| pair[0].is("#"));
    attributes.map(|pair| spell(&pair[1].inner)).collect()
}

impl Items {
    pub fn read(&mut self, tokens: &[Token], scope: &Scope) {
        for item in tokens.split_inclusive(|token| token.is(";") || token.is("{")) {
            let attributes = attribute_values(item);
            let is_for_tests = |attribute: &String| {
                attribute == "test"
                    || attribute == "cfg(test)"
                    || attribute.starts_with("cfg(all(test")
            };
            if !attributes.iter().any(is_for_tests) {
                self.read_item(item, &attributes, scope);
            }
        }
    }

    fn read_item(&mut self, item: &[Token], attributes: &[String], scope: &Scope) {
        let keywords = [
            "fn",
            "impl",
            "mod",
            "struct",
            "type",
            "static",
            "trait",
            "use",
            "=",
            "async",
            "macro_rules",
        ];
        let start = item.iter().position(|token| keywords.contains(&token.text.as_str()));
        let (body, head) = match item[start.unwrap_or(0)..].split_last() {
            Some(parts) => parts,
            None => return,
        };
        match head {
            [word, name, rest @ ..] if word.is("fn") && body.is("{") => {
                self.functions.extend(read_function(start_of(item), name, rest, scope.clone()));
            }
            [word, rest @ ..] if word.is("impl") => {
                let mut inner = scope.clone();
                let halves = split(take_bounds(rest, &mut inner), "for");
                inner.owner = halves.last().copied().unwrap_or_default().to_vec();
                inner.implemented = if halves.len() > 1 { halves[0].to_vec() } else { Vec::new() };
                self.read(&body.inner, &inner);
            }
            [word, name] if word.is("mod") && body.is("{") => {
                let mut inner = Scope { end: body.last, ..scope.clone() };
                inner.modules.push(name.text.clone());
                self.read(&body.inner, &inner);
            }
            [word, name] if word.is("mod") => {
                let path = attributes.iter().find_map(|text| text.strip_prefix("path = "));
                self.file_modules.push(FileModule {
                    modules: scope.modules.clone(),
                    name: name.text.trim_start_matches("r#").into(),
                    path: path.map(|quoted| quoted.trim_matches('"').into()),
                });
            }
            [word, name, rest @ ..] if word.is("struct") => {
                let (generics, rest) = take_generics(rest);
                let list = rest.first().filter(|token| token.is("(")).unwrap_or(body);
                self.structs.push(Struct {
                    scope: scope.clone(),
                    name: name.text.clone(),
                    generics: generics.to_vec(),
                    fields: typed_names(&list.inner),
                });
            }
            [word, name, rest @ ..] if word.is("type") && scope.owner.is_empty() => {
                if let (generics, [_equals, meaning @ ..]) = take_generics(rest) {
                    if generics.iter().all(Token::is_lifetime) {
                        self.aliases.push((name.text.clone(), meaning.to_vec()));
                    }
                }
            }
            // Macros such as cfg_if! hold modules.
            _ if start.is_none() && body.is("{") => {
                let mut inner = Items::default();
                inner.read(&body.inner, scope);
                self.file_modules.extend(inner.file_modules);
            }
            _ => {}
        }
    }
}
