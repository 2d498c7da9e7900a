//! Shows the fuzzer how slices compare. The standard library leaves that to C's, which has no hooks.

extern "C" {
    fn __real_memcmp(left: *const u8, right: *const u8, size: usize) -> i32;
    fn __sanitizer_cov_trace_cmp1(left: u8, right: u8);
    fn __sanitizer_cov_trace_const_cmp1(constant: u8, value: u8);
    /// The linker puts these around the library.
    static __ehdr_start: u8;
    static _end: u8;
}

const MOST_SHOWN: usize = 64;

#[no_mangle]
unsafe extern "C" fn __wrap_memcmp(left: *const u8, right: *const u8, size: usize) -> i32 {
    let library = std::ptr::addr_of!(__ehdr_start)..std::ptr::addr_of!(_end);
    let (wanted, observed) = if library.contains(&left) { (left, right) } else { (right, left) };
    let show = match library.contains(&wanted) {
        true => __sanitizer_cov_trace_const_cmp1,
        false => __sanitizer_cov_trace_cmp1,
    };
    for at in 0..size.min(MOST_SHOWN) {
        show(*wanted.add(at), *observed.add(at));
        if *wanted.add(at) != *observed.add(at) {
            break;
        }
    }
    __real_memcmp(left, right, size)
}

#[no_mangle]
unsafe extern "C" fn __wrap_bcmp(left: *const u8, right: *const u8, size: usize) -> i32 {
    __wrap_memcmp(left, right, size)
}
