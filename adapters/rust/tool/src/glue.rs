//! Writes the exported functions.

use crate::calls::Callable;
use crate::manifest::{Described, Parameter};
use crate::modules::Crate;
use crate::request::Request;
use crate::syntax::{flattened, spell, word};
use crate::types::{is_integer, Types};
use quote::ToTokens;

/// One way to make the call. Where the types are open, rustc is offered several in turn.
#[derive(Clone)]
pub struct Attempt {
    pub function: Described,
    pub code: String,
    /// The function has an object, and the code has no entry that keeps it.
    pub lacks_steps: bool,
}

fn exported(function: Described, body: &str) -> Attempt {
    let code = format!(
        "haycheck_support::entry!(haycheck_call_{}, |call| {{ {} }});\n",
        function.id, body
    );
    Attempt { function, code, lacks_steps: false }
}

pub fn function_attempts(callable: &Callable) -> Vec<Attempt> {
    let plan = callable.plan();
    let whole = exported(callable.described(), &callable.body(&plan));
    match &plan.maker {
        Some(maker) => {
            let code = whole.code.clone() + &callable.steps_entry(maker);
            vec![Attempt { code, ..whole.clone() }, Attempt { lacks_steps: true, ..whole }]
        }
        None => vec![whole],
    }
}

/// The types of `text`, `pattern` and a member of `patterns` or `chunks`.
fn expression_types(request: &Request) -> Vec<[String; 3]> {
    let unit = request.generic_unit();
    let text = ["&str", "&str", "&str"].map(String::from);
    let units = [0; 3].map(|_| format!("&[{}]", unit));
    let mut choices = match request.units.as_str() {
        "" | "utf8" => vec![text, units],
        "utf32" => vec![units, text],
        _ => vec![units],
    };
    if request.uses.iter().any(|name| name == "pattern") {
        for mut choice in choices.clone() {
            choice[1] = if choice[0] == "&str" { "char" } else { unit }.into();
            choices.push(choice);
        }
    }
    choices
}

/// `imports` are statements that bring names into the expression's scope.
pub fn expression_attempts(
    id: usize,
    tree: &Crate,
    request: &Request,
    imports: &str,
) -> Vec<Attempt> {
    let expression = &request.expressions[id];
    let mut attempts = Vec::new();
    for [text, pattern, member] in expression_types(request) {
        let mut body = imports.to_string();
        if request.expressions.len() > 1 {
            body += "call.compare();";
        }
        let mut parameters = Vec::new();
        for (index, name) in request.uses.iter().enumerate() {
            let declared = match name.as_str() {
                "text" => text.clone(),
                "pattern" => pattern.clone(),
                "patterns" | "chunks" => format!("&[{}]", member),
                _ => "usize".into(),
            };
            let types = Types { copies_strings: name == "chunks", ..Types::none(tree, request) };
            let supply = types.supply_for("needle", &declared).unwrap_or_default();
            let code = format!("{} let {} = {};", supply.before, name, supply.argument);
            body += &code.replace('#', &index.to_string());
            let (name, kind, most) = (name.clone(), supply.kind, supply.most);
            parameters.push(Parameter { name, kind, is_optional: false, most, via: None });
        }
        body += &format!("unsafe {{ haycheck_support::write!(call, {{\n{}\n}}); }}", expression);
        let function = Described {
            id,
            name: expression.clone(),
            signature: expression.clone(),
            result: "any",
            parameters,
            ..Described::default()
        };
        attempts.push(exported(function, &body));
    }
    attempts
}

/// Lets a struct of plain fields be written, even if it has no `Debug`.
pub fn value_impl(record: &syn::ItemStruct) -> Option<String> {
    let plain = "bool char str String Vec Option Range & < > , '";
    let mut known: Vec<_> = plain.split(' ').chain(["", "static"]).map(String::from).collect();
    known.extend(record.generics.lifetimes().map(|one| one.lifetime.ident.to_string()));
    let words = record.fields.iter().flat_map(|field| flattened(field.ty.to_token_stream()));
    let is_plain = words.map(|it| word(&it)).all(|it| is_integer(&it) || known.contains(&it));
    let has_only_lifetimes = record.generics.lifetimes().count() == record.generics.params.len();
    if !(1..=5).contains(&record.fields.len()) || !has_only_lifetimes || !is_plain {
        return None;
    }
    let name_of = |(at, field): (usize, &syn::Field)| {
        field.ident.as_ref().map_or_else(|| at.to_string(), ToString::to_string)
    };
    let names: Vec<_> = record.fields.iter().enumerate().map(name_of).collect();
    let fields: Vec<_> = names.iter().map(|name| format!("&self.{}", name)).collect();
    // A single field stands for itself.
    let is_named = names.len() > 1 && names[0] != "0";
    let naming = if is_named {
        format!("call.name_fields({:?});", names.join(",").replace("r#", ""))
    } else {
        String::new()
    };
    let gates = record.attrs.iter().filter(|attribute| attribute.path.is_ident("cfg"));
    Some(format!(
        "{5} impl{0} haycheck_support::Value for {1}{4} {{ \
         fn write(&self, call: &haycheck_support::Call) {{ \
         {3} haycheck_support::Value::write(&({2}), call) }} }}\n",
        spell(&record.generics),
        record.ident,
        fields.join(", "),
        naming,
        spell(&record.generics.split_for_impl().1),
        quote::quote!(#(#gates)*)
    ))
}
