//! Correct searches in the conventions of Rust, then faulty ones, then one that is no search.
#![forbid(unsafe_code)]
use std::collections::HashMap;
use std::ops::Range;

fn find(text: &str, pattern: &str) -> Option<usize> {
    text.find(pattern)
}

pub fn find_signed(pattern: String, text: String) -> i32 {
    text.find(&pattern).map_or(-1, |at| at as i32)
}

fn find_lazily<'a, T: PartialEq>(
    text: &'a [T],
    pattern: &'a [T],
) -> impl DoubleEndedIterator<Item = usize> + 'a {
    (0..=text.len()).filter(move |&at| text[at..].starts_with(pattern))
}

fn find_all<H, N>(haystack: &H, needle: N) -> Vec<usize>
where
    H: AsRef<[u8]> + ?Sized,
    N: AsRef<[u8]>,
{
    find_lazily(haystack.as_ref(), needle.as_ref()).collect()
}

fn find_characters(text: &[char], pattern: &[char]) -> Option<Range<usize>> {
    find_lazily(text, pattern).next().map(|at| at..at + pattern.len())
}

fn find_byte(needle: u8, haystack: &[u8]) -> Option<usize> {
    haystack.iter().position(|&byte| byte == needle)
}

fn find_each(text: &[u8], pattern: &[u8], report: impl FnMut(usize)) {
    find_lazily(text, pattern).for_each(report)
}

fn find_into(text: &[u8], pattern: &[u8], found: &mut Vec<usize>) {
    found.extend(find_lazily(text, pattern))
}

mod backward {
    fn find_last(text: Vec<u8>, pattern: &[u8]) -> Result<Option<usize>, &'static str> {
        if pattern.is_empty() {
            return Err("the pattern is empty");
        }
        Ok(super::find_lazily(&text, pattern).next_back())
    }
}

struct Matcher<'a> {
    pattern: &'a [u8],
}

impl<'a> Matcher<'a> {
    fn new(pattern: &'a [u8]) -> Self {
        assert!(!pattern.is_empty(), "the pattern is empty");
        Matcher { pattern }
    }

    fn count_matches(&self, text: &[u8]) -> usize {
        find_lazily(text, self.pattern).count()
    }
}

trait Search {
    fn contains_pattern(&self, pattern: &Self) -> bool;
}

impl Search for str {
    fn contains_pattern(&self, pattern: &str) -> bool {
        self.contains(pattern)
    }
}

struct Match {
    start: usize,
    pattern: usize,
}

fn find_set(text: &[u8], patterns: &[&[u8]]) -> Vec<Match> {
    let mut found = Vec::new();
    for (pattern, member) in patterns.iter().enumerate() {
        found.extend(find_lazily(text, member).map(|start| Match { start, pattern }));
    }
    found
}

fn find_by_member(text: &[u8], patterns: Vec<Vec<u8>>) -> HashMap<Vec<u8>, Vec<usize>> {
    patterns.into_iter().map(|member| (member.clone(), find_all(text, member))).collect()
}

fn search_misses_the_end(text: &[u8], pattern: &[u8]) -> Option<usize> {
    find_lazily(&text[..text.len() - usize::from(text.len() > 40)], pattern).next()
}

fn search_overflows_when_long(text: &[u8], pattern: &[u8]) -> Option<usize> {
    let length = pattern.iter().fold(0u8, |length, _| length + 1);
    find_lazily(text, &pattern[..length.into()]).next()
}

fn search_set_skips_members(text: &[u8], patterns: &[&[u8]]) -> Vec<Match> {
    find_set(text, &patterns[..patterns.len().min(16)])
}

fn total_length(text: &str, pattern: &str) -> usize {
    text.len() + pattern.len() + 7
}

fn main() {
    println!("{:?}", find("haystack", "st"));
}
