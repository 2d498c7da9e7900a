//! Small helpers for tokens and for syn's trees.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;

/// Every token in order, with a group before its content. It does not recurse.
pub fn flattened(tokens: TokenStream) -> impl Iterator<Item = TokenTree> {
    let mut open = vec![tokens.into_iter()];
    std::iter::from_fn(move || loop {
        if let Some(token) = open.last_mut()?.next() {
            if let TokenTree::Group(group) = &token {
                open.push(group.stream().into_iter());
            }
            return Some(token);
        }
        open.pop();
    })
}

/// A token's text, which for a group is empty.
pub fn word(token: &TokenTree) -> String {
    match token {
        TokenTree::Group(_) => String::new(),
        _ => token.to_string(),
    }
}

pub fn segments(path: &syn::Path) -> Vec<String> {
    path.segments.iter().map(|segment| segment.ident.to_string()).collect()
}

/// Spaced as people write it.
pub fn spell(tree: &impl ToTokens) -> String {
    let mut text = tree.to_token_stream().to_string();
    for tight in [" :", ":: ", " <", "< ", " >", " ,", " ;", " (", "& ", "* ", "? "] {
        text = text.replace(tight, tight.trim());
    }
    for (from, to) in [(",)", ")"), (",>", ">"), ("->(", "-> ("), (":(", ": ("), (",(", ", (")] {
        text = text.replace(from, to);
    }
    text
}

/// A string literal of Rust or of TOML.
pub fn quoted(text: impl AsRef<std::ffi::OsStr>) -> String {
    serde_json::Value::from(text.as_ref().to_string_lossy()).to_string()
}
