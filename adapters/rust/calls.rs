//! Works out how each function is called: its path, its arguments, and the object of a method.

use crate::items::{Function, Items};
use crate::kinds::Supply;
use crate::manifest::{Described, Parameter};
use crate::modules::Source;
use crate::request::Request;
use crate::tokens::{spell, Token};
use crate::types::{result_kind, Types};

pub struct Callable<'a> {
    pub id: usize,
    pub name: String,
    pub source: &'a Source,
    pub function: &'a Function,
    pub is_in_first_file: bool,
    /// Where it begins, and its alternatives under `#[cfg]`.
    starts: Vec<usize>,
    signature: String,
    result: &'static str,
    call: Invocation,
}

/// Parameters that haycheck cannot supply have no `Supply`.
#[derive(Clone, Default)]
struct Invocation {
    parameters: Vec<(String, Option<Supply>)>,
    /// An expression, with the parameters' indices filled in.
    code: String,
}

impl Invocation {
    /// Adds a parameter, and returns the argument for it.
    fn add(&mut self, name: &str, supply: Option<Supply>) -> String {
        let index = self.parameters.len().to_string();
        let supply = supply.map(|supply| Supply {
            before: supply.before.replace('#', &index),
            argument: supply.argument.replace('#', &index),
            after: supply.after.replace('#', &index),
            ..supply
        });
        let argument = supply.as_ref().map_or_else(String::new, |supply| supply.argument.clone());
        self.parameters.push((name.into(), supply));
        argument
    }

    fn add_call(&mut self, function: &Function, types: &Types, object: Option<String>) {
        let mut arguments: Vec<String> = object.into_iter().collect();
        for (name, declared) in &function.parameters {
            let plain = types.plain(declared);
            arguments.push(match types.supply_for(name, &plain) {
                None if plain.starts_with("Option<") => "None".into(),
                supply => self.add(name, supply),
            });
        }
        self.code = format!("{}({})", path_of(function), arguments.join(", "));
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

/// A type's path without its generics, which rustc infers.
fn bare(owner: &[Token]) -> String {
    spell(owner.split(|token| token.is("<")).next().unwrap_or_default())
}

fn path_of(function: &Function) -> String {
    let scope = &function.scope;
    let inferred = |tokens: &[Token]| {
        let is_generic = |token: &Token| scope.bounds.iter().any(|bound| token.is(&bound.0));
        let mut tokens = tokens.to_vec();
        for token in &mut tokens {
            if is_generic(token) || token.is_lifetime() {
                token.text = if token.is_lifetime() { "'_" } else { "_" }.into();
            }
        }
        spell(&tokens)
    };
    match (scope.owner.is_empty(), scope.implemented.is_empty()) {
        (true, _) => format!("self::{}", function.name),
        (false, true) => format!("<{}>::{}", inferred(&scope.owner), function.name),
        (false, false) if function.receiver.is_some() => {
            format!("<_ as {}>::{}", inferred(&scope.implemented), function.name)
        }
        (false, false) => {
            format!(
                "<{} as {}>::{}",
                inferred(&scope.owner),
                inferred(&scope.implemented),
                function.name
            )
        }
    }
}

fn types_of<'a>(function: &'a Function, items: &'a Items, request: &'a Request) -> Types<'a> {
    Types { request, bounds: &function.scope.bounds, aliases: &items.aliases }
}

/// The ways to make a method's object, each with words for the signature.
fn objects(method: &Function, items: &Items, request: &Request) -> Vec<(Invocation, String)> {
    let owner = bare(&method.scope.owner);
    let types = types_of(method, items, request);
    let plain = types.plain(&method.scope.owner);
    let lent = format!("{}{}", method.receiver.unwrap_or_default(), plain);
    if let Some(supply) = types.supply_for("self", &lent) {
        let mut extended = Invocation::default();
        extended.code = extended.add("self", Some(supply));
        return vec![(extended, format!(" of {}", plain))];
    }
    let lend = |code: &str| format!("{}{}", method.receiver.unwrap_or_default(), code);
    let mut objects = Vec::new();
    for function in &items.functions {
        let result = types.plain(&function.result);
        let content = result.trim_start_matches("Option<").trim_start_matches("Result<");
        let made = content.split(['<', '>', ',']).next().unwrap_or_default();
        if function.receiver.is_some()
            || bare(&function.scope.owner) != owner
            || (made != "Self" && made != owner)
        {
            continue;
        }
        let mut object = Invocation::default();
        object.add_call(function, &types_of(function, items, request), None);
        if content != result {
            let (success, failure) = match result.starts_with("Option") {
                true => ("Some", "None => return haycheck_support::write!(call, ())"),
                false => (
                    "Ok",
                    "Err(error) => return haycheck_support::write!(call, Err::<(), _>(error))",
                ),
            };
            object.code =
                format!("match {} {{ {}(object) => object, {} }}", object.code, success, failure);
        }
        object.code = lend(&object.code);
        let constructor = function.signature.trim_start_matches("fn ").split(" -> ").next();
        objects.push((object, format!(" of {}::{}", owner, constructor.unwrap_or_default())));
    }
    if objects.is_empty() {
        let is_empty = items.structs.iter().any(|one| one.name == owner && one.fields.is_empty());
        let code =
            if is_empty { format!("{} {{}}", owner) } else { format!("{}::default()", owner) };
        objects.push((Invocation { code: lend(&code), ..Invocation::default() }, String::new()));
    }
    objects
}

fn invocation(function: &Function, items: &Items, request: &Request) -> (Invocation, String) {
    let types = types_of(function, items, request);
    let mut choices = match function.receiver {
        Some(_) => objects(function, items, request),
        None => vec![Default::default()],
    };
    for (call, _) in &mut choices {
        let object = function.receiver.map(|_| call.code.clone());
        call.add_call(function, &types, object);
    }
    choices.into_iter().min_by_key(|(call, _)| call.misfit()).unwrap_or_default()
}

/// An ID is a position among all functions of the sources, so it does not depend on the names.
pub fn callables<'a>(sources: &'a [Source], request: &Request) -> Vec<Callable<'a>> {
    let mut all: Vec<Callable> = Vec::new();
    for source in sources {
        for function in &source.items.functions {
            let mut path = [&source.modules[..], &function.scope.modules].concat();
            path.extend(Some(bare(&function.scope.owner)).filter(|owner| !owner.is_empty()));
            path.push(function.name.clone());
            let name = path.join("::");
            // Alternatives under #[cfg] are one function.
            let earlier = all.iter_mut().find(|known| {
                known.name == name
                    && path_of(known.function) == path_of(function)
                    && known.source.path == source.path
            });
            if let Some(known) = earlier {
                known.starts.push(function.start);
                continue;
            }
            let (call, object) = invocation(function, &source.items, request);
            all.push(Callable {
                id: all.len(),
                name,
                source,
                function,
                is_in_first_file: source.modules.is_empty(),
                starts: vec![function.start],
                signature: function.signature.clone() + &object,
                result: result_kind(
                    &types_of(function, &source.items, request).plain(&function.result),
                ),
                call,
            });
        }
    }
    all
}

impl Callable<'_> {
    pub fn described(&self) -> Described {
        let mut parameters = Vec::new();
        let mut is_trailing = true;
        for (name, supply) in self.call.parameters.iter().rev() {
            is_trailing &= supply.as_ref().map_or(false, |supply| supply.is_optional);
            let kind = supply.as_ref().map_or("other", |supply| &supply.kind);
            let most = supply.as_ref().and_then(|supply| supply.most);
            let (name, kind) = (name.clone(), kind.into());
            parameters.insert(0, Parameter { name, kind, is_optional: is_trailing, most });
        }
        let place = |start: &usize| (self.source.path.clone(), self.source.line_at(*start));
        Described {
            id: self.id,
            name: self.name.clone(),
            signature: self.signature.clone(),
            result: self.result,
            places: self.starts.iter().map(place).collect(),
            parameters,
        }
    }

    /// Statements that make the call and write its answer.
    pub fn body(&self) -> String {
        let supplies = || self.call.parameters.iter().flat_map(|(_, supply)| supply);
        let before: String = supplies().map(|supply| supply.before.as_str()).collect();
        let after: String = supplies().map(|supply| supply.after.as_str()).collect();
        format!(
            "{}\nunsafe {{ haycheck_support::write!(call, {}); }}\n{}",
            before, self.call.code, after
        )
    }
}
