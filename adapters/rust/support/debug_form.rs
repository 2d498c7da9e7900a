//! Reads the fields of a foreign type from its `Debug` form, which is all that Rust shows of it.

use crate::{Call, Token, Value};
use std::any::type_name;
use std::fmt::Debug;

enum Form {
    Integer(i64),
    Boolean(bool),
    Text(String),
    None,
    Error(String),
    Other(String),
    Opaque(String),
    List(Vec<Form>),
    /// The names of the fields, apart by commas, and their values.
    Record(String, Vec<Form>),
}

struct Reader<'a> {
    rest: &'a str,
    /// The whole value's type. A name that is not in it is a variant's, or a field's type's.
    whole_type: &'a str,
    is_in_field: bool,
    is_compared: bool,
}

impl<'a> Reader<'a> {
    fn eat(&mut self, prefix: &str) -> bool {
        self.rest.trim_start().strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    fn word(&mut self) -> &'a str {
        let text = self.rest.trim_start();
        let end = text.find(|c: char| !c.is_alphanumeric() && c != '_' && c != '-');
        let (word, rest) = text.split_at(end.unwrap_or(text.len()));
        self.rest = rest;
        word
    }

    fn quoted(&mut self, quote: char) -> Option<Form> {
        let mut text = String::new();
        let mut characters = self.rest.chars();
        loop {
            text.push(match characters.next()? {
                '\\' => match characters.next()? {
                    'n' => '\n',
                    'r' => '\r',
                    't' => '\t',
                    '0' => '\0',
                    'u' => {
                        let digits = characters.by_ref().skip(1).take_while(|&c| c != '}');
                        char::from_u32(u32::from_str_radix(&digits.collect::<String>(), 16).ok()?)?
                    }
                    escaped => escaped,
                },
                end if end == quote => break,
                plain => plain,
            });
        }
        self.rest = characters.as_str();
        Some(Form::Text(text))
    }

    /// A struct's fields give their names. A map's keys are items.
    fn items(&mut self, close: &str, mut names: Option<&mut Vec<&'a str>>) -> Option<Vec<Form>> {
        let mut items = Vec::new();
        while !self.eat(close) {
            if self.eat("..") {
                // The fields that it does show may be enough for a search.
                if self.is_compared || items.is_empty() {
                    items.push(Form::Opaque(self.whole_type.into()));
                }
                continue;
            }
            if let Some(names) = &mut names {
                names.push(self.word());
                self.eat(":").then_some(())?;
            }
            let mut item = self.form()?;
            if self.eat(":") {
                item = Form::List(vec![item, self.form()?]);
            }
            items.push(item);
            self.eat(",");
        }
        Some(items)
    }

    /// What follows a name in braces or in parentheses.
    fn fields(&mut self, is_struct: bool) -> Option<Form> {
        let mut names = Vec::new();
        let mut items = match is_struct {
            true => self.items("}", Some(&mut names))?,
            false => self.items(")", None)?,
        };
        Some(match names.is_empty() {
            true if items.len() == 1 => items.remove(0),
            true => Form::List(items),
            false => Form::Record(names.join(","), items),
        })
    }

    fn named(&mut self, name: &str) -> Option<Form> {
        let start = self.rest;
        let is_type = self
            .whole_type
            .split(|c: char| !c.is_alphanumeric() && c != '_')
            .any(|word| word == name);
        let is_struct = self.eat("{");
        if !is_struct && !self.eat("(") {
            return Some(match name {
                "None" => Form::None,
                _ if is_type => Form::Opaque(name.into()),
                _ => Form::Other(name.into()),
            });
        }
        let is_wrapper = matches!(name, "Some" | "Ok");
        let was_in_field = self.is_in_field;
        self.is_in_field |= !is_wrapper;
        let fields = self.fields(is_struct)?;
        self.is_in_field = was_in_field;
        if name == "Err" {
            return Some(Form::Error(format!(
                "Err: {}",
                &start[1..start.len() - self.rest.len() - 1]
            )));
        }
        // Two variants may hold the same.
        let needs_name = self.is_compared && !(is_wrapper || is_type || was_in_field);
        Some(if needs_name { Form::List(vec![Form::Other(name.into()), fields]) } else { fields })
    }

    fn form(&mut self) -> Option<Form> {
        for (open, close) in [("[", "]"), ("(", ")"), ("{", "}")] {
            if self.eat(open) {
                return self.items(close, None).map(Form::List);
            }
        }
        for quote in ["\"", "'"] {
            if self.eat(quote) {
                return self.quoted(quote.chars().next()?);
            }
        }
        let word = self.word();
        match word.parse::<i128>() {
            Ok(start) if self.eat("..=") || self.eat("..") => {
                Some(Form::List(vec![Form::Integer(start as i64), self.form()?]))
            }
            Ok(number) => Some(Form::Integer(number as i64)),
            Err(_) if word.is_empty() => None,
            Err(_) => word.parse().ok().map(Form::Boolean).or_else(|| self.named(word)),
        }
    }
}

impl Value for Form {
    fn write(&self, call: &Call) {
        match self {
            Form::Integer(number) => number.write(call),
            Form::Boolean(truth) => truth.write(call),
            Form::Text(text) => text.write(call),
            Form::None => call.mark(Token::None),
            Form::Error(message) => call.emit_text(Token::Error, message),
            Form::Other(text) => call.emit_text(Token::Other, text),
            Form::Opaque(name) => call.emit_text(Token::Opaque, name),
            Form::List(items) => items.write(call),
            Form::Record(names, items) => {
                call.name_fields(names);
                items.write(call)
            }
        }
    }
}

pub fn write_debug<T: Debug>(value: &T, call: &Call) {
    let text = format!("{:?}", value);
    let (whole_type, is_compared) = (type_name::<T>(), call.is_compared.get());
    let mut reader = Reader { rest: &text, whole_type, is_in_field: false, is_compared };
    match reader.form() {
        Some(form) if reader.rest.is_empty() => form.write(call),
        _ if text.contains(".. }") || text.contains("..)") => {
            call.emit_text(Token::Opaque, whole_type)
        }
        _ => call.emit_text(Token::Other, &text),
    }
}
