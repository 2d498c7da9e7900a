//! The flags that make rustc build an instrumented copy. docs/counters.md says what it must have.

pub fn wants_copy(purpose: &str) -> bool {
    purpose == "lines" || purpose == "fuzz"
}

/// They go after all others, in the command for each of the user's crates.
pub fn flags(purpose: &str, has_debug_assertions: bool) -> Vec<String> {
    let coverage = |option: &str| format!("llvm-args=-sanitizer-coverage-{}", option);
    let mut options = vec!["passes=sancov-module".into(), coverage("level=3")];
    options.extend(["codegen-units=1", "lto=off"].map(String::from));
    if purpose == "lines" {
        options.extend(["trace-pc", "prune-blocks=0"].map(coverage));
        options.extend(["opt-level=0", "debuginfo=1", "strip=none"].map(String::from));
        // Without optimisation these, and with them overflow checks, would be on by default.
        options.push(format!("debug-assertions={}", if has_debug_assertions { "y" } else { "n" }));
        // Functions that the linker drops leave their lines at low addresses.
        options.push("link-arg=-Wl,--emit-relocs,-Ttext=0x1000000".into());
    } else {
        options.extend(["inline-8bit-counters", "pc-table", "trace-compares"].map(coverage));
        // Tests stay apart, and slices are compared by a call, so that each shows.
        options.push("llvm-args=-simplifycfg-branch-fold-threshold=0".into());
        options.push("llvm-args=-max-loads-per-memcmp=0".into());
        options.push("link-arg=-Wl,--wrap=memcmp,--wrap=bcmp".into());
        let hooks = "switch cmp1 cmp2 cmp4 cmp8 const_cmp1 const_cmp2 const_cmp4 const_cmp8";
        let wrapped = |hook| format!("link-arg=-Wl,--wrap=__sanitizer_cov_trace_{}", hook);
        options.extend(hooks.split(' ').map(wrapped));
    }
    options.iter().map(|option| format!("-C{}", option)).collect()
}
