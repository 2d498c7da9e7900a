//! Reads the JSON that Cargo prints, and writes strings for TOML and Rust.

use crate::tokens::{tokenize, Token};

/// JSON happens to be made of Rust's tokens.
#[derive(Clone, Default)]
pub struct Json(Token);

impl Json {
    pub fn parse(text: &str) -> Option<Json> {
        tokenize(text).ok()?.pop().map(Json)
    }

    pub fn items(&self) -> Vec<Json> {
        self.0.inner.iter().filter(|token| !token.is(",")).cloned().map(Json).collect()
    }

    pub fn entries(&self) -> Vec<(String, Json)> {
        let entries = self.0.inner.windows(3).filter(|entry| entry[1].is(":"));
        entries.map(|entry| (Json(entry[0].clone()).text(), Json(entry[2].clone()))).collect()
    }

    pub fn get(&self, key: &str) -> Json {
        let quoted = format!("\"{}\"", key);
        let entry = self.0.inner.windows(3).find(|entry| entry[0].is(&quoted) && entry[1].is(":"));
        entry.map_or_else(Json::default, |entry| Json(entry[2].clone()))
    }

    pub fn is_true(&self) -> bool {
        self.0.is("true")
    }

    /// Empty for anything but a string.
    pub fn text(&self) -> String {
        let quoted = self.0.text.strip_prefix('"').and_then(|text| text.strip_suffix('"'));
        let mut characters = quoted.unwrap_or_default().chars();
        let mut text = String::new();
        while let Some(character) = characters.next() {
            text.push(match (character == '\\').then(|| characters.next()).flatten() {
                Some('n') => '\n',
                Some('r') => '\r',
                Some('t') => '\t',
                Some('u') => {
                    let digits: String = characters.by_ref().take(4).collect();
                    u32::from_str_radix(&digits, 16).ok().and_then(char::from_u32).unwrap_or('?')
                }
                escaped => escaped.unwrap_or(character),
            });
        }
        text
    }

    pub fn texts(&self) -> Vec<String> {
        self.items().iter().map(Json::text).collect()
    }
}

/// A string literal that TOML and Rust both read.
pub fn quoted(text: &str) -> String {
    let escaped = text.replace('\\', "\\\\").replace('"', "\\\"");
    format!("\"{}\"", escaped.replace('\n', "\\n").replace('\r', "\\r"))
}
