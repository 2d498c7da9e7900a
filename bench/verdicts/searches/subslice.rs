pub fn find_subsequence(haystack: &[u8], needle: &[u8]) -> Option<usize> {
    if needle.is_empty() {
        return Some(0);
    }
    let mut shift = [needle.len() + 1; 256];
    for (i, &b) in needle.iter().enumerate() {
        shift[b as usize] = needle.len() - i;
    }
    let mut pos = 0;
    while pos + needle.len() <= haystack.len() {
        let end = pos + needle.len();
        if &haystack[pos..end] == needle {
            return Some(pos);
        }
        if end == haystack.len() {
            break;
        }
        pos += shift[haystack[end] as usize];
    }
    None
}
