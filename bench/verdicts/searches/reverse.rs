/// Returns the offset of the last occurrence of `pat` that lies within `buf[start..end]`.
///
/// The offset is relative to the beginning of `buf`.
pub fn rfind_within(buf: &[u8], pat: &[u8], start: usize, end: usize) -> Option<usize> {
    let limit = end.min(buf.len());
    if start > limit || limit - start < pat.len() {
        return None;
    }
    let mut at = limit - pat.len();
    loop {
        if buf[at..].starts_with(pat) {
            return Some(at);
        }
        if at == start {
            return None;
        }
        at -= 1;
    }
}
