pub struct Span {
    pub start: usize,
    pub length: usize,
}

pub fn find(text: &str, pattern: &str, start: usize) -> Option<usize> {
    text[start..].find(pattern).map(|at| start + at)
}

pub fn find_last(needle: &str, haystack: &str) -> Option<usize> {
    haystack.rfind(needle)
}

pub fn find_all(text: &str, pattern: &str) -> Vec<usize> {
    (0..=text.len()).filter(|&at| text.as_bytes()[at..].starts_with(pattern.as_bytes())).collect()
}

pub fn find_each(text: &str, pattern: &str, callback: impl FnMut(usize)) {
    find_all(text, pattern).into_iter().for_each(callback)
}

pub fn contains(text: &str, pattern: &str) -> bool {
    text.contains(pattern)
}

pub fn find_span(text: &str, pattern: &str) -> Option<Span> {
    text.find(pattern).map(|start| Span { start, length: pattern.len() })
}

pub fn find_set(text: &str, patterns: &[&str]) -> Vec<(usize, usize)> {
    let mut found = Vec::new();
    for (k, pattern) in patterns.iter().enumerate() {
        find_each(text, pattern, |at| found.push((at, k)));
    }
    found
}

pub fn find_either(text: &str, pattern: &str, reverse: bool) -> Option<usize> {
    if reverse {
        text.rfind(pattern)
    } else {
        text.find(pattern)
    }
}

pub fn search(text: &str, pattern: &str) {
    find_each(text, pattern, |at| print!("found at {} ", at));
}

/// Returns the last occurrence.
pub fn scan(text: &str, pattern: &str) -> Option<usize> {
    text.rfind(pattern)
}

// haycheck: --finds last
pub fn locate(text: &str, pattern: &str) -> Option<usize> {
    text.rfind(pattern)
}

pub fn find_failing(text: &str, pattern: &str) -> Option<usize> {
    assert!(pattern.len() != 9, "nine is unlucky");
    text.find(pattern)
}

pub fn find_short_sighted(text: &str, pattern: &str) -> Option<usize> {
    text.find(&pattern[..pattern.len().min(40)])
}

pub fn distance(text: &str, pattern: &str) -> isize {
    text.len() as isize - pattern.len() as isize
}
