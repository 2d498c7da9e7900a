//! Gives code to the lines that rustc leaves without any, so that they can be counted.

use crate::modules::Source;
use crate::syntax::{flattened, word};
use proc_macro2::{LineColumn, TokenTree};

const ANCHOR: &str = "haycheck_support::anchor()";

/// The last token of a jump that has no value. rustc merges those into the branch before them.
fn end_of_bare_jump(tokens: &[TokenTree]) -> Option<&TokenTree> {
    let is_among = |at: usize, words: &[&str]| {
        tokens.get(at).map_or(false, |token| words.contains(&word(token).as_str()))
    };
    let last = if is_among(1, &["'"]) { 2 } else { 0 };
    let is_bare = tokens.len() == last + 1 || is_among(last + 1, &[";", ","]);
    (is_bare && is_among(0, &["break", "continue", "return"])).then(|| &tokens[last])
}

/// The bracket of an assertion whose condition begins below. Only the panic is on its first line.
fn start_of_long_assertion(tokens: &[TokenTree]) -> Option<LineColumn> {
    match tokens {
        [TokenTree::Ident(name), bang, TokenTree::Group(arguments), ..]
            if (name == "assert" || name == "debug_assert") && word(bang) == "!" =>
        {
            let bracket = arguments.span_open().end();
            let condition = arguments.stream().into_iter().next()?;
            (condition.span().start().line > bracket.line).then_some(bracket)
        }
        _ => None,
    }
}

/// What to insert, and at which offsets. No line changes its number.
pub fn anchors(source: &Source) -> Vec<(usize, String)> {
    let mut insertions = Vec::new();
    let mut insert = |place: LineColumn, code: String| {
        let next = LineColumn { column: place.column + 1, ..place };
        insertions.extend(source.offset_before(Some(next)).map(|offset| (offset, code)));
    };
    for token in flattened(source.tokens.clone()) {
        let tokens = match token {
            TokenTree::Group(group) => Vec::from_iter(group.stream()),
            _ => continue,
        };
        for at in 0..tokens.len() {
            if let Some(last) = end_of_bare_jump(&tokens[at..]) {
                insert(tokens[at].span().start(), format!("{{ {}; ", ANCHOR));
                insert(last.span().end(), " }".into());
            } else if let Some(bracket) = start_of_long_assertion(&tokens[at..]) {
                insert(bracket, format!("{} &&", ANCHOR));
            }
        }
    }
    insertions
}
