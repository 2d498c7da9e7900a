//! Splits Rust source into token trees, which is enough to find items without parsing bodies.

#[derive(Clone, Default)]
pub struct Token {
    /// For a group, its opening bracket.
    pub text: String,
    pub inner: Vec<Token>,
    /// The offset of the last byte, which for a group is its closing bracket.
    pub last: usize,
}

impl Token {
    pub fn is(&self, text: &str) -> bool {
        self.text == text
    }

    pub fn is_word(&self) -> bool {
        self.text.starts_with(is_word_character) && !self.text.ends_with(['"', '\'', '#'])
    }

    pub fn is_lifetime(&self) -> bool {
        self.text.starts_with('\'') && !self.text.ends_with('\'')
    }
}

pub fn is_word_character(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn closer(open: &str) -> Option<&'static str> {
    ["()", "[]", "{}"].iter().find(|pair| pair[..1] == *open).map(|pair| &pair[1..])
}

fn comment_length(text: &str) -> Option<usize> {
    if text.starts_with("//") || text.starts_with("#!/") {
        return Some(text.find('\n').unwrap_or(text.len()));
    }
    let bytes = text.as_bytes();
    let (mut depth, mut at) = (0, 0);
    while at < bytes.len() && (at > 0 || text.starts_with("/*")) {
        let step =
            i32::from(bytes[at..].starts_with(b"/*")) - i32::from(bytes[at..].starts_with(b"*/"));
        depth += step;
        at += if step == 0 { 1 } else { 2 };
        if depth == 0 {
            return Some(at);
        }
    }
    None
}

fn quoted_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let mut at = 1;
    while at < bytes.len() && bytes[at] != bytes[0] {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    bytes.len().min(at + 1)
}

fn token_length(text: &str) -> usize {
    let word_length = |text: &str| text.find(|c| !is_word_character(c)).unwrap_or(text.len());
    let word = word_length(text);
    if matches!(&text[..word], "r" | "br" | "cr") {
        let hashes = text[word..].bytes().take_while(|&byte| byte == b'#').count();
        let start = word + hashes;
        if text[start..].starts_with('"') {
            let end = format!("\"{}", &text[word..start]);
            return text[start + 1..]
                .find(&end)
                .map_or(text.len(), |at| start + 1 + at + end.len());
        }
        return start + word_length(&text[start..]);
    }
    let mut characters = text.chars();
    match (characters.next(), characters.next(), characters.next()) {
        _ if word > 0 => word,
        (Some('"'), ..) | (Some('\''), Some('\\'), _) | (Some('\''), _, Some('\'')) => {
            quoted_length(text)
        }
        (Some('\''), ..) => 1 + word_length(&text[1..]),
        (Some(':'), Some(':'), _) | (Some('-' | '='), Some('>'), _) => 2,
        (first, ..) => first.map_or(0, char::len_utf8),
    }
}

/// Fails with the offset of a bracket that has no partner.
pub fn tokenize(source: &str) -> Result<Vec<Token>, usize> {
    let mut current = Token::default();
    let mut enclosing = Vec::new();
    let mut rest = source.trim_start_matches('\u{feff}').trim_start();
    while !rest.is_empty() {
        let comment = comment_length(rest);
        let (text, after) = rest.split_at(comment.unwrap_or_else(|| token_length(rest)));
        let token =
            Token { text: text.into(), inner: Vec::new(), last: source.len() - after.len() - 1 };
        if closer(text).is_some() {
            enclosing.push(std::mem::replace(&mut current, token));
        } else if matches!(text, ")" | "]" | "}") {
            let outer = enclosing.pop().filter(|_| closer(&current.text) == Some(text));
            let group = std::mem::replace(&mut current, outer.ok_or(token.last)?);
            current.inner.push(Token { last: token.last, ..group });
        } else if comment.is_none() {
            current.inner.push(token);
        }
        rest = after.trim_start();
    }
    if enclosing.is_empty() {
        Ok(current.inner)
    } else {
        Err(current.last)
    }
}

/// Splits at each `separator` that is outside angle brackets.
pub fn split<'a>(tokens: &'a [Token], separator: &str) -> Vec<&'a [Token]> {
    let mut depth = 0;
    let mut parts = Vec::new();
    let mut start = 0;
    for (at, token) in tokens.iter().enumerate() {
        depth += i32::from(token.is("<")) - i32::from(token.is(">"));
        if depth == 0 && token.is(separator) {
            parts.push(&tokens[start..at]);
            start = at + 1;
        }
    }
    if start < tokens.len() {
        parts.push(&tokens[start..]);
    }
    parts
}

/// The tokens between a leading `<` and its partner, and those after.
pub fn take_generics(tokens: &[Token]) -> (&[Token], &[Token]) {
    let mut depth = 0;
    for (at, token) in tokens.iter().enumerate() {
        depth += i32::from(token.is("<")) - i32::from(token.is(">"));
        if depth == 0 {
            return if at == 0 { (&[], tokens) } else { (&tokens[1..at], &tokens[at + 1..]) };
        }
    }
    (&[], tokens)
}

/// Spaced as people write it.
pub fn spell(tokens: &[Token]) -> String {
    let mut text = String::new();
    for token in tokens {
        let follows_word = text.ends_with(is_word_character);
        let is_spaced = matches!(token.text.as_str(), "->" | "+" | "=");
        let is_apart = token.is_word() || token.is_lifetime() || token.is("[");
        if is_spaced || (follows_word && is_apart) {
            text.push(' ');
        }
        text += &token.text;
        if let Some(close) = closer(&token.text) {
            text += spell(&token.inner).trim_end_matches([',', ' ']);
            text += close;
        }
        if is_spaced || matches!(token.text.as_str(), "," | ":" | ";") {
            text.push(' ');
        }
    }
    text
}

pub fn flatten<'a>(tokens: &'a [Token], all: &mut Vec<&'a Token>) {
    for token in tokens {
        all.push(token);
        flatten(&token.inner, all);
    }
}
