//! Exits 0 if aho-corasick's leftmost-first search names a pattern other than the one it found.
use aho_corasick::{AhoCorasickBuilder, MatchKind};

fn main() {
    let patterns = ["a", "aa", "b", "c", "d"];
    let mut builder = AhoCorasickBuilder::new();
    let searcher = builder.match_kind(MatchKind::LeftmostFirst).build(patterns);
    let named = patterns[searcher.find("c").expect("c is a pattern").pattern()];
    println!("of {}, it finds {} in c", patterns.join(" "), named);
    std::process::exit(i32::from(named == "c"));
}
