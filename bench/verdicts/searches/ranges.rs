/// Byte ranges `(start, end)` of the non-overlapping matches of `query` in `line`.
pub fn match_ranges(line: &str, query: &str) -> Vec<(usize, usize)> {
    let mut ranges = Vec::new();
    if query.is_empty() {
        return ranges;
    }
    let mut from = 0;
    while let Some(i) = line[from..].find(query) {
        let start = from + i;
        from = start + query.len();
        ranges.push((start, from));
    }
    ranges
}
