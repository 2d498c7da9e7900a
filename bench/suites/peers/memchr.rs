//! Rust's memchr crate behind a C interface. The counting loop is here, so that it can be inlined.

use memchr::memmem::{self, Finder};
use std::slice::from_raw_parts;

/// Searches again one byte after each match, since the crate's iterator skips overlaps.
fn count(mut text: &[u8], find: impl Fn(&[u8]) -> Option<usize>) -> u64 {
    let mut total = 0;
    while let Some(at) = find(text) {
        total += 1;
        text = &text[at + 1..];
    }
    total
}

/// # Safety
/// The pattern must not be empty, and must outlive the finder.
#[no_mangle]
pub unsafe extern "C" fn rust_finder_new(pattern: *const u8, m: usize) -> *mut Finder<'static> {
    Box::into_raw(Box::new(Finder::new(from_raw_parts(pattern, m))))
}

/// # Safety
/// The finder must come from `rust_finder_new`, and is not to be used again.
#[no_mangle]
pub unsafe extern "C" fn rust_finder_free(finder: *mut Finder<'static>) {
    drop(Box::from_raw(finder));
}

/// # Safety
/// The text must have `n` bytes.
#[no_mangle]
pub unsafe extern "C" fn rust_finder_count(finder: &Finder, text: *const u8, n: usize) -> u64 {
    count(from_raw_parts(text, n), |rest| finder.find(rest))
}

/// # Safety
/// The text must have `n` bytes, and the pattern `m`, which is not 0.
#[no_mangle]
pub unsafe extern "C" fn rust_find_count(
    text: *const u8,
    n: usize,
    pattern: *const u8,
    m: usize,
) -> u64 {
    let pattern = from_raw_parts(pattern, m);
    count(from_raw_parts(text, n), |rest| memmem::find(rest, pattern))
}
