//! The searches of adapters/lines_test.py. Each language has the same.

pub fn unrelated(number: usize) -> usize {
    number + 1
}

#[rustfmt::skip]
fn give_up() -> Option<usize> { // never
    let nothing = "".find('x'); // never
    nothing.map(|at| at * 2) // never
}

fn matches_at(text: &[u8], pattern: &[u8], start: usize) -> bool {
    for (i, &letter) in pattern.iter().enumerate() {
        if text[start + i] != letter {
            return false;
        }
    }
    true
}

#[rustfmt::skip]
pub fn find_guarded(text: &[u8], pattern: &[u8]) -> Option<usize> {
    if pattern.len() >= 6 && pattern[0] == b'Z' && pattern[1] == b'q' && pattern[2] == b'7' {
        if pattern[3] == b'#' && pattern[4] == b'k' && pattern[5] == b'W' { // never
            return give_up(); // never
        }
    }
    let last = text.len().checked_sub(pattern.len())?;
    (0..=last).find(|&start| matches_at(text, pattern, start))
}

pub fn find_long(text: &str, pattern: &str) -> Option<usize> {
    if pattern.len() > 300 {
        return text.find(pattern);
    }
    text[0..].find(pattern)
}

pub fn find_slipping(text: &str, pattern: &str) -> Option<usize> {
    let mut at = text.find(pattern)?;
    if at == 5 {
        at += 1; // suspect
    }
    Some(at)
}

pub fn find_shortsighted(text: &str, pattern: &str) -> Option<usize> {
    text.find(pattern).filter(|at| at + pattern.len() <= 20)
}
