fn failure_table(p: &[u8]) -> Vec<usize> {
    let mut table = vec![0; p.len()];
    let mut k = 0;
    for i in 1..p.len() {
        while k > 0 && p[i] != p[k] {
            k = table[k - 1];
        }
        if p[i] == p[k] {
            k += 1;
        }
        table[i] = k;
    }
    table
}

// linear time substring test
pub fn is_substring(pattern: &str, text: &str) -> bool {
    let p = pattern.as_bytes();
    if p.is_empty() {
        return true;
    }
    let table = failure_table(p);
    let mut j = 0;
    for c in text.bytes() {
        while j > 0 && c != p[j] {
            j = table[j - 1];
        }
        if c == p[j] {
            j += 1;
        }
        if j == p.len() {
            return true;
        }
    }
    false
}
