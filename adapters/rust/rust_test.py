import sys
import unittest

from testing import ROOT, AdapterTest

sys.path.append(str(ROOT / "adapters"))
from protocol_test import HOME, ProtocolTest  # noqa: E402

MANIFEST = """[package]
name = "my-search"
version = "0.1.0"
edition = "2018"
[dependencies]
memchr = "2"
unused = { version = "1", optional = true }
[dev-dependencies]
not-installed = "1"
[features]
default = ["fast"]
fast = []
"""
MODULE = """#[cfg(feature = "fast")]
fn find(text: &[u8], pattern: &[u8]) -> Option<usize> {
    assert!(pattern.len() < crate::LONGEST, "too long");
    memchr::memmem::find(text, pattern)
}
pub struct Opaque(core::cell::Cell<u8>);
pub fn search(_: &str, _: &str) -> Opaque { Opaque(0.into()) }
"""


class LoneFile(AdapterTest):
    def test_each_search_of_a_file_is_read_and_judged(self):
        subjects = self.subjects(self.fixture("searches.rs"), status=1)
        self.assert_pass_as(subjects, {
            "find": ["--finds first", "--units utf8", "none=null"],
            "find_signed": ["pattern,text", "none=-1"],
            "find_lazily": ["--finds all"],
            "find_all": ["--finds all"],
            "find_characters": ["--units utf32"],
            "find_byte": ["--patterns unit"],
            "find_each": ["--finds all", "callback"],
            "find_into": ["--finds all", "output"],
            "backward::find_last": ["--finds last", "--min-pattern 1"],
            "Matcher::count_matches": ["--finds count", "--min-pattern 1"],
            "str::contains_pattern": ["--finds any"],
            "find_set": ["--patterns many"],
            "find_by_member": ["--patterns many"]})
        self.assert_finding(subjects["search_misses_the_end"], "missed-match", "expected 40")
        self.assert_finding(subjects["search_overflows_when_long"], "crash", "overflow",
                            "256 bytes", self.line_of("searches.rs", "length + 1"))
        self.assert_finding(subjects["search_set_skips_members"], "missed-match", "pattern 16")

    def test_what_is_no_search_is_refused(self):
        self.assert_refused("no search", "check", self.fixture("searches.rs") + ":total_length")

    def test_a_compile_error_is_the_users_own(self):
        self.write("bad.rs", "\nfn find(text: &str, pattern: &str) -> usize { zork }\n")
        self.assert_refused(f"{self.folder}/bad.rs:2:", "check", "bad.rs")

    def test_against_a_reference_with_no_file(self):
        subjects = self.subjects("--lang", "rust", "--call", "text.find(pattern)",
                                 "--against", "text.rfind(pattern)", status=1)
        self.assertEqual(subjects["text.find(pattern)"]["findings"][0]["kind"], "differs")


class Crates(AdapterTest):
    def test_a_private_function_of_a_module_with_dependencies(self):
        self.write("crate/Cargo.toml", MANIFEST)
        self.write("crate/src/lib.rs", "#![no_std]\nmod kmp;\nconst LONGEST: usize = 50; // bytes")
        self.write("crate/src/kmp.rs", MODULE)
        before = sorted((self.folder / "crate").rglob("*"))
        subjects = self.subjects("crate/src/kmp.rs", status=1)
        self.assert_finding(subjects["find"], "crash", "too long", "crate/src/kmp.rs:3")
        self.assertIn("cannot read this result", subjects["search"]["error"])
        self.assertEqual(sorted((self.folder / "crate").rglob("*")), before)
        self.assertEqual((self.folder / "crate/src/kmp.rs").read_text(), MODULE)

    def test_an_expression_may_name_a_crate_of_debians(self):
        call = "memchr::memmem::rfind(text, pattern)"
        (subject,) = self.subjects("--lang", "rust", "--call", call).values()
        self.assertEqual(subject["verdict"], "pass")
        self.assertIn("--finds last", subject["reading"]["flags"])


DECLARED = """#![allow(unused)]
/// A comment.
#[inline]
fn echo(text: &str, pattern: &str, start: u16, fold: bool, whole: Option<bool>) -> (bool, bool) {
    (fold, whole.unwrap_or(true))
}
struct Span { start: usize, end: usize }
fn span(text: &str, pattern: &str) -> Span { Span { start: 1, end: 2 } }

#[derive(Debug)]
enum Found { Exact { at: usize }, Fuzzy(usize), Nothing }
struct Secret<const SHOWN: bool>(f64);
impl<const SHOWN: bool> std::fmt::Debug for Secret<SHOWN> {
    fn fmt(&self, to: &mut std::fmt::Formatter) -> std::fmt::Result {
        to.write_str(if SHOWN { "Secret { at: 1, .. }" } else { "Secret" })
    }
}
fn shown(text: &str, pattern: &str) -> ([Found; 3], Secret<false>, Secret<true>) {
    ([Found::Exact { at: 1 }, Found::Fuzzy(2), Found::Nothing], Secret(0.0), Secret(0.0))
}
"""


class Protocol(ProtocolTest):
    def test_declarations_flags_records_and_opaque_values(self):
        self.tool = (self.folder / "tool",)
        self.run_command("rustc", "--edition", "2021", "-o", *self.tool, HOME / "rust/tool.rs")
        self.file = self.write("declared.rs", DECLARED)
        echo = self.describe()["echo"]
        self.assertEqual([echo[0], *echo[3:]], [
            self.place("#[inline]"), "start integer most=65535", "fold flag",
            "whole flag optional"])

        self.build("echo", "span", "shown")
        self.assertEqual(self.answers("echo", ("", "", 0, 1, 0), ("", "", 0, 0)),
                         ["[ T F ]", "[ F T ]"])
        self.assertEqual(self.answer("span"), "n:start,end [ 1 2 ]")
        self.assertEqual(self.answer("shown"),
                         "[ [ n:at [ 1 ] 2 o:Nothing ] u:Secret n:at [ 1 ] ]")

        self.build_comparison("Secret::<true>(0.0)", "Some(Found::Fuzzy(2))")
        self.assertRegex(self.answer("call"), r"^n:at \[ 1 u:\S*Secret\S* \]$")
        self.assertEqual(self.answer("against"), "[ o:Fuzzy 2 ]")


if __name__ == "__main__":
    unittest.main()
