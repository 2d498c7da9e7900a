//! Reads the fields of a foreign type from its `Debug` form, which is all that Rust shows of it.

use crate::{Call, Token, Value};
use std::fmt::Debug;

enum Form {
    Integer(i64),
    Boolean(bool),
    Text(String),
    None,
    Error(String),
    Other(String),
    List(Vec<Form>),
}

struct Reader<'a> {
    rest: &'a str,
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

    /// The names of a struct's fields are dropped, and the keys of a map are kept.
    fn items(&mut self, close: &str, is_struct: bool) -> Option<Vec<Form>> {
        let mut items = Vec::new();
        while !self.eat(close) {
            if is_struct && self.eat("..") {
                continue;
            }
            let mut item = self.form()?;
            if self.eat(":") {
                let value = self.form()?;
                item = if is_struct { value } else { Form::List(vec![item, value]) };
            }
            items.push(item);
            self.eat(",");
        }
        Some(items)
    }

    fn named(&mut self, name: &str) -> Option<Form> {
        let start = self.rest;
        if self.eat("{") {
            return self.items("}", true).map(Form::List);
        }
        if !self.eat("(") {
            return Some(if name == "None" { Form::None } else { Form::Other(name.into()) });
        }
        let mut items = self.items(")", false)?;
        if name == "Err" {
            return Some(Form::Error(format!(
                "Err: {}",
                &start[1..start.len() - self.rest.len() - 1]
            )));
        }
        Some(if items.len() == 1 { items.remove(0) } else { Form::List(items) })
    }

    fn form(&mut self) -> Option<Form> {
        for (open, close) in [("[", "]"), ("(", ")"), ("{", "}")] {
            if self.eat(open) {
                return self.items(close, false).map(Form::List);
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
            Form::List(items) => items.write(call),
        }
    }
}

pub fn write_debug(value: &dyn Debug, call: &Call) {
    let text = format!("{:?}", value);
    let mut reader = Reader { rest: &text };
    match reader.form() {
        Some(form) if reader.rest.is_empty() => form.write(call),
        _ => call.emit_text(Token::Other, &text),
    }
}
