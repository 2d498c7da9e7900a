//! Searches of known complexity. costs.py says which each has.

pub fn find_disjoint(text: &str, pattern: &str) -> Vec<usize> {
    text.match_indices(pattern).map(|(at, _)| at).collect()
}

pub fn glob_by_pieces(pattern: &str, text: &str) -> bool {
    let mut pieces = pattern.split('*');
    let mut rest = match text.strip_prefix(pieces.next().unwrap_or("")) {
        Some(rest) => rest,
        None => return false,
    };
    let last = match pieces.next_back() {
        Some(last) => last,
        None => return rest.is_empty(),
    };
    for piece in pieces {
        match rest.find(piece) {
            Some(at) => rest = &rest[at + piece.len()..],
            None => return false,
        }
    }
    rest.ends_with(last)
}

pub fn count_by_shift_and(text: &[u8], pattern: &[u8]) -> usize {
    let m = pattern.len();
    if m == 0 {
        return text.len() + 1;
    }
    let words = (m + 63) / 64;
    let mut masks = vec![vec![0u64; words]; 256];
    for (i, &byte) in pattern.iter().enumerate() {
        masks[byte as usize][i / 64] |= 1 << (i % 64);
    }
    let mut state = vec![0u64; words];
    let mut count = 0;
    for &byte in text {
        let mut carry = 1;
        for (word, mask) in state.iter_mut().zip(&masks[byte as usize]) {
            let shifted = *word << 1 | carry;
            carry = *word >> 63;
            *word = shifted & mask;
        }
        count += (state[words - 1] >> ((m - 1) % 64) & 1) as usize;
    }
    count
}

/// The line of each match.
pub fn line_numbers(text: &str, pattern: &str) -> Vec<usize> {
    let line_of = |at: usize| text[..at].matches('\n').count() + 1;
    text.match_indices(pattern)
        .map(|(at, _)| line_of(at))
        .collect()
}
