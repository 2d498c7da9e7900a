import os
import re
import sys
import unittest
from pathlib import Path

from testing import ROOT, AdapterTest

sys.path.append(str(ROOT / "adapters"))
from objects_test import PASSES, ObjectsTest  # noqa: E402
from protocol_test import ProtocolTest  # noqa: E402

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
WORKSPACE = {
    "tree/Cargo.toml": """[workspace]
members = ["app"]
[patch.crates-io]
memchr = { path = "../fork" }
""",
    "tree/.cargo/config.toml": 'build.rustflags = ["--cfg", "configured"]',
    "tree/app/Cargo.toml": """[package]
name = "app"
version = "0.1.0"
[dependencies]
memchr = "2"
[features]
exact = []
""",
    "tree/app/build.rs": 'fn main() { println!("cargo:rustc-cfg=probed") }',
    "tree/app/src/main.rs": """extern crate memchr;
#[cfg(not(probed))]
fn search(text: &str, pattern: &str) -> Option<usize> { None }
#[cfg(all(configured, feature = "exact"))]
fn find(text: &str, pattern: &str) -> Option<usize> { memchr::forked(text, pattern) }
fn main() {}
""",
    "fork/Cargo.toml": '[package]\nname = "memchr"\nversion = "2.99.0"',
    "fork/src/lib.rs": "pub fn forked(a: &str, b: &str) -> Option<usize> { a.find(b) }"}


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

    def test_what_a_search_prints_is_read(self):
        self.write("prints.rs", """fn search(text: &[u8], pattern: &[u8]) {
            for at in 0..=text.len() { if text[at..].starts_with(pattern) { print!("{} ", at) } }
        }""")
        self.assert_pass_as(self.subjects("prints.rs"), {"search": ["--finds all", "prints"]})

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
        self.assertIn("Debian's crates: memchr", self.said("crate/src/kmp.rs", status=1))

    def said(self, *arguments, status=0):
        run = self.haycheck("check", *arguments, *self.short, status=status)
        return run.out + run.err

    def test_a_workspace_s_patch_settings_and_features_apply_and_changes_are_seen(self):
        for name, text in WORKSPACE.items():
            self.write(name, text)
        command = ("tree/app/src/main.rs", "--features", "exact")
        before = sorted((self.folder / "tree").rglob("*"))
        self.assertIn("--finds first", self.said(*command))
        self.write("fork/src/lib.rs", WORKSPACE["fork/src/lib.rs"].replace(".find", ".rfind"))
        self.assertIn("missed-match", self.said(*command, status=1))
        self.assertEqual(sorted((self.folder / "tree").rglob("*")), before)
        self.assert_refused("a #[cfg] leaves it out", "check", command[0] + ":find")
        self.assertIn("built without --features exact",
                      self.said(command[0], "--call", "text.find(pattern)"))

    def test_a_lock_file_is_not_dropped_for_debians_crates(self):
        self.write("Cargo.toml", MANIFEST)
        self.write("Cargo.lock", "version = 3\n")
        self.write("src/lib.rs", MODULE)
        self.assert_refused("run `cargo fetch`", "check", "src/lib.rs:find")

    def test_a_crate_of_debians_is_checked_where_it_lies(self):
        (root,) = sorted(Path("/usr/share/cargo/registry").glob("memchr-*/src/lib.rs"))[-1:]
        self.assert_pass_as(self.subjects(f"{root}:memrchr"), {"memrchr": ["--finds last"]})

    def test_an_expression_may_name_a_crate_of_debians(self):
        call = "memchr::memmem::rfind(text, pattern)"
        (subject,) = self.subjects("--lang", "rust", "--call", call).values()
        self.assertEqual(subject["verdict"], "pass")
        self.assertIn("--finds last", subject["reading"]["flags"])


WATCHED = {
    "Cargo.toml": """[package]
name = "app"
version = "0.1.0"
edition = "2021"
[dependencies]
plain = { path = "plain" }
[profile.dev]
debug-assertions = false
overflow-checks = false
""",
    "plain/Cargo.toml": '[package]\nname = "plain"\nversion = "0.1.0"',
    "plain/src/lib.rs": """pub fn find(text: &str, pattern: &str) -> Option<usize> {
    if pattern.starts_with("Zq7#kW") {
        return None; // never
    }
    text.find(pattern)
}""",
    "src/lib.rs": """#[derive(Clone)]
enum Mode {
    Plain,
    Padded(String),
}
struct Finder(String, Mode);
impl Finder {
    fn new(pattern: &str) -> Self { Finder(pattern.into(), Mode::Plain.clone()) }
    fn pad(&mut self) { self.0.push(' ') }
    fn find(&self, text: &str) -> Option<usize> {
        assert!(
            !cfg!(debug_assertions) && usize::MAX + text.len().max(1) < usize::MAX
        );
        'ways: for way in &WAYS[..1] {
            if let Mode::Padded(_) = self.1 {
                continue 'ways; // never
            }
            return way(text, &self.0);
        }
        None // never
    }
}
static WAYS: [fn(&str, &str) -> Option<usize>; 2] = [plain::find, backward];
fn backward(text: &str, pattern: &str) -> Option<usize> { text.rfind(pattern) } // never
"""}


class Watching(AdapterTest):
    watches_lines = True

    def test_a_method_a_table_and_a_second_crate_are_counted_with_the_real_settings(self):
        for name, text in WATCHED.items():
            self.write(name, text)
        self.haycheck("check", "src/lib.rs:Finder::find", *self.short, "--lcov", "lines.info")
        never = []
        for record in (self.folder / "lines.info").read_text().split("SF:")[1:]:
            lines = (self.folder / record.splitlines()[0]).read_text().splitlines()
            never += [lines[int(number) - 1] for number in re.findall(r"DA:(\d+),0", record)]
        self.assertCountEqual(never, re.findall(".*// never", "\n".join(WATCHED.values())))


# Safe Rust can call each method only once for an object.
UNKEPT = """struct Once<'a>(&'a str);
impl<'a> Once<'a> {
    fn new(pattern: &'a str) -> Self { Once(pattern) }
    fn find(&'a mut self, text: &str) -> Option<usize> { text.find(self.0) }
    fn feed(&'a mut self, chunk: &str) -> Option<usize> { chunk.find(self.0) }
}"""


class Objects(ObjectsTest):
    passes = PASSES | {"bytestream": ["callback"], "sinkwrite": ["chunk"],
                       "latestream": ["callback"]}

    def test_objects(self):
        self.check_objects("objects.rs")

    def test_chunks(self):
        # No chunk may begin where the one before it ends.
        apart = "assert!(chunks.windows(2).all(|two| two[0].is_empty() || two[1].is_empty() " \
                "|| two[0].as_bytes().as_ptr_range().end != two[1].as_ptr()));"
        self.check_chunks(apart + "chunks.concat().find(pattern)", "chunks[0].find(pattern)",
                          "--lang", "rust")

    def test_an_object_that_cannot_be_kept_is_asked_once_and_not_fed(self):
        self.write("once.rs", UNKEPT)
        subjects = self.subjects("once.rs", "--keeps-chunks", status=2)
        self.assert_pass_as(subjects, {"Once::find": ["--finds first"]})
        self.assertRegex(self.last.out + self.last.err, "no object is asked again.*Once::find")
        self.assertIn("cannot keep the object", subjects["Once::feed"]["error"])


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
MODULES = """mod deep;
mod kinds { pub type Of<'a, T> = &'a [T]; pub type Text<'a> = Of<'a, u8>; }
use kinds::Text as Bytes;
#[cfg(windows)] struct Lanes { count: usize }
#[cfg(windows)] fn gated(text: &str, pattern: &str) -> bool { true }
/* é */ mod inner { pub(crate) fn own(_: String, _: u8, start: Option<u8>) -> u8 { 7 } }
struct Matcher(usize);
impl Matcher {
    fn new(pattern: Bytes) -> Option<Self> { Some(Matcher(pattern.len())) }
}
trait Sizes {
    fn size(&self) -> usize;
    fn sum(&self, text: Bytes) -> usize { self.size() + text.len() }
}
impl Sizes for Matcher { fn size(&self) -> usize { self.0 } }
"""


class Protocol(ProtocolTest):
    def setUp(self):
        super().setUp()
        # The tool takes long to build, so this is the one in the program's cache.
        self.write("empty.rs", "")
        self.haycheck("check", "empty.rs", status=2)
        manifests = Path(os.environ["XDG_CACHE_HOME"]).glob("haycheck/*/*/Cargo.toml")
        last_used = max(manifests, key=lambda each: os.path.getmtime(f"{each.parent}.lock"))
        self.tool = (last_used.with_name("tool"),)

    def test_aliases_default_methods_gates_and_spellings(self):
        self.file = self.write("lib.rs", MODULES)
        self.write("deep.rs", "pub fn elsewhere() {}")
        functions = self.describe()
        self.assertEqual(list(functions),
                         ["inner::own", "Matcher::new", "Matcher::size", "Matcher::sum"])
        self.assertEqual(functions["Matcher::sum"], [
            self.place("fn sum"), "spelled Matcher::new({0}).unwrap().sum({1})",
            "pattern string:u8,utf8", "text string:u8,utf8", "object 1"])
        self.assertIn("spelled inner::own({0}.to_string(), {1}, None)", functions["inner::own"])
        lines = self.manifest("describe", "wanted=else")
        self.assertEqual(lines.count(["imported"]), 1)

        self.build("Matcher::sum", "inner::own")
        self.assertEqual(self.answer("Matcher::sum"), "4")
        self.assertEqual(self.answer("inner::own", "", 0), "7")

    def test_deep_nesting_does_not_overflow_the_stack(self):
        self.file = self.write("lib.rs", f"mod deep; fn own(_: {'(' * 499}u8{')' * 499}) {{}}")
        deep = 20000
        self.write("deep.rs", f"type A = {'&' * deep}u8; fn f() {'{' * deep}{'}' * deep}"
                   f"type B = {'Vec<' * 1300}u8{'>' * 1300}; {'mod a {' * deep}{'}' * deep}")
        self.assertEqual(list(self.describe()), ["own"])

    def test_declarations_flags_records_and_opaque_values(self):
        self.file = self.write("declared.rs", DECLARED)
        echo = self.describe()["echo"]
        self.assertEqual([echo[0], *echo[4:]], [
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
