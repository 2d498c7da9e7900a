"""The Reading, collections and --against, which are the same for every language."""
import json
import unittest

from testing import ProgramTest

FEW = ["--cases", 300, "--max-pattern", 40, "--max-text", 200, "--jobs", 1]
CONVENTIONS = """
def find_swapped(needle, haystack): return haystack.find(needle)
def find_from_one(text, pattern): return text.find(pattern) + 1
def index_raising(text, pattern): return text.index(pattern)
def find_before(text, pattern, end): return text.rfind(pattern, 0, end)
def count_of(text, pattern): return text.count(pattern)
def find_any_case(text: bytes, pattern: bytes): return text.lower().find(pattern.lower())
def find_all(text, pattern):
    if not pattern:
        raise ValueError("empty")
    return [at for at in range(len(text)) if text.startswith(pattern, at)]
def search_ends(text, words):
    return {word: [at + len(word) for at in range(len(text) + 1) if text.startswith(word, at)]
            for word in words}
def find_and_delete(text, pattern): open("/dev/null/never", "w")
def helper(text): return text
"""
MISTAKES = """
def find_one_late(text, pattern):
    at = text.find(pattern)
    return at if at < 0 else at + 1
def find_runs_off(text, pattern):
    at = 0
    while text[at + len(pattern) - 1] and not text.startswith(pattern, at):
        at += 1
    return at
def find_all_stops(text, pattern): return [at for at in [text.find(pattern)] if at >= 0]
def rfind(text, pattern): return text.find(pattern)
def strstr(text, pattern): return text.rfind(pattern)
def find_distance(text, pattern): return abs(len(text) - len(pattern))
def find_hashed(text, pattern, prime): return text.find(pattern)
"""
IN_C = """#include <string.h>
int kmp(const char *text, const char *pat) {
  const char *at = strstr(text, pat);
  return at ? (int)(at - text) : -1;
}
char *mine(const char *text, const char *pat) { return strstr(text, pat); }
"""
ONE_PATTERN_AT_EACH_OFFSET = """
def search(text, patterns):
    for at in range(len(text) + 1):
        yield from [(at, i) for i, word in enumerate(patterns) if text.startswith(word, at)][:1]
"""

WILDCARDS = """
from fnmatch import fnmatchcase
def match(pattern, text, retries):
    at = seen = 0
    star = None
    while seen < len(text):
        if at < len(pattern) and pattern[at] == "*":
            star, mark, at = at, seen, at + 1
        elif at < len(pattern) and pattern[at] in (text[seen], "?"):
            at, seen = at + 1, seen + 1
        elif star is not None and (seen == mark or retries):
            at, mark = star + 1, mark + 1
            seen = mark
        else:
            return False
    return not pattern[at:].strip("*")
"""


class FunctionsTest(ProgramTest):
    def by_name(self, *arguments, status=0):
        subjects = self.results("check", *arguments, *FEW, status=status)["subjects"]
        return {subject["name"].split(":")[-1]: subject for subject in subjects}


class Readings(FunctionsTest):
    def test_each_convention_is_read_and_nothing_unasked_is_run(self):
        found = self.by_name(self.write("my code.py", CONVENTIONS).name)
        for name, words in {"find_swapped": "--arguments pattern,text",
                            "find_from_one": "none=0,from=1", "index_raising": "none=raised",
                            "find_before": "--finds last --units utf32 --range end",
                            "count_of": "--finds count-disjoint",
                            "find_any_case": "--ignore-case ascii",
                            "find_all": "--finds all --units utf32 --min-pattern 1",
                            "search_ends": "edge=end,field=2,member=1,expands"}.items():
            self.assertIn(words, found.pop(name)["reading"]["flags"])
        self.assertEqual(found, {})
        self.assertIn("not checked: my code.py:find_and_delete", self.last.out)
        self.assertNotIn("helper", self.last.out)

    def test_a_bug_is_never_taken_for_a_convention(self):
        self.write("m.py", MISTAKES)
        found = self.by_name("m.py:*find*", "m.py:strstr", status=1)
        self.assertEqual({name: subject["verdict"] for name, subject in found.items()}, {
            "find_one_late": "fail", "find_runs_off": "fail", "find_all_stops": "fail",
            "strstr": "fail", "rfind": "fail", "find_distance": "unjudged",
            "find_hashed": "unjudged"})
        self.assertIn("(--finds first), but its names say", found["rfind"]["reading"]["remark"])
        self.assertIn("from=1", found["find_one_late"]["reading"]["remark"])
        self.assertIn("m.py:7", found["find_runs_off"]["findings"][0]["description"])
        self.assertRegex(found["find_distance"]["error"], "no search.*it gave 4.*it gave 7")
        self.assertIn("--call 'find_hashed(text, pattern, <prime>)'", found["find_hashed"]["error"])
        rows = self.last.out.split("verdict\n")[1].splitlines()
        verdicts = [row.split()[2] for row in rows if row.startswith("m.py")]
        self.assertEqual(verdicts, ["FAIL"] * 5 + ["not"] * 2)

    def test_flags_are_never_overridden(self):
        self.write("m.py", CONVENTIONS)
        for flags in (["--finds", "last"], ["--ignore-case", "ascii"]):
            self.haycheck("check", "m.py:find_swapped", *flags, *FEW, status=1)
        self.haycheck("check", "m.py:find_all", "--min-pattern", 0, *FEW, status=1)
        self.assert_refused("--range start does not go with", "check", "m.py:count_of",
                            "--range", "start")

    def test_a_stored_reading_does_not_move(self):
        self.write("m.py", "def find(text, pattern): return text.find(pattern[:20])")
        finding = self.only_finding("check", "m.py:find", "--jobs", 1)
        self.assertIn("--finds first", json.loads((self.folder / finding["file"]).read_text())[
            "reading"])
        self.run_printed_replay(status=1)
        self.write("m.py", "def find(text, pattern): return text.find(pattern) + 1")
        self.haycheck("replay", finding["file"], "m.py:find", status=1)
        self.write("m.py", "def find(text, pattern): return text.find(pattern)")
        self.haycheck("replay", finding["file"], "m.py:find")


class Sets(ProgramTest):
    def test_a_faulty_search_for_patterns_is_not_read_as_one_for_characters(self):
        self.write("sets.py", ONE_PATTERN_AT_EACH_OFFSET)
        (subject,) = self.results("check", "sets.py", "--cases", 2000, status=1)["subjects"]
        self.assertEqual((subject["meaning"]["patterns"], subject["findings"][0]["kind"]),
                         ("many", "missed-match"))

    def test_a_set_that_names_its_matches_by_value_passes(self):
        call = "[(at, p) for p in patterns for at in range(n + 1) if text.startswith(p, at)]"
        (subject,) = self.results("check", "--lang", "python", "--call", call, "--distinct",
                                  "--min-pattern", 70, "--max-pattern", 90, "--max-text", 400,
                                  "--max-patterns", 4, "--cases", 300)["subjects"]
        self.assertGreater(subject["matches"]["overlapping"], 10)


class WrongCalls(FunctionsTest):
    def test_another_convention_under_lib_names_the_flags_that_state_it(self):
        self.run_command("cc", "-shared", "-fPIC", "-o", "m.so", self.write("m.c", IN_C))
        for symbol, wanted in (("kmp", "--arguments text,pattern"), ("mine", "--abi strstr")):
            subject = ["--lib", "./m.so", "--symbol", symbol]
            flags = self.haycheck("check", *subject, status=2).err.split("To check it so, add ")[1]
            self.assertIn(wanted, flags)
            self.haycheck("check", *subject, *flags.split(), *FEW)
        self.assertEqual(set(self.by_name("m.so:kmp", "*.so:mine")), {"kmp", "mine"})

    def test_an_abi_that_contradicts_the_source_shows_both_signatures(self):
        self.write("m.c", IN_C)
        for subject in (["--source", "m.c", "--symbol", "kmp"], ["m.c:kmp"]):
            self.assert_refused("char *f(const char *text, const char *pattern), but the function "
                                "is int kmp(", "check", *subject, "--abi", "strstr")

    def test_a_file_that_cannot_be_loaded_does_not_stop_the_rest(self):
        self.write("bad.py", "def find(text, pattern:")
        self.write("good.py", "def find(text, pattern):\n open('litter', 'w')\n"
                              " return text.find(pattern)")
        found = self.by_name("bad.py", "good.py", "good.py:missing", status=2)
        self.assertEqual({name: subject["verdict"] for name, subject in found.items()},
                         {"bad.py": "unjudged", "find": "pass", "missing": "unjudged"})
        self.assertFalse((self.folder / "litter").exists())
        self.haycheck("merge", ".", "--out", "merged", status=2)

    def test_a_missing_runtime_is_named_with_its_package(self):
        self.assert_refused("golang-go", "check", self.write("m.go", "package m"),
                            env={"PATH": "/nowhere"})


class Against(FunctionsTest):
    def compare(self, call, against, *flags, status):
        self.write("wild.py", WILDCARDS)
        return self.results("check", "wild.py", "--call", call, "--against", against,
                            "--alphabet", "ab*?", *flags, status=status)["subjects"][0]

    def test_a_wildcard_that_never_goes_back_differs(self):
        reference = "fnmatchcase(text, pattern)"
        self.compare("match(pattern, text, True)", reference, *FEW, status=0)
        (finding,) = self.compare("match(pattern, text, False)", reference, status=1)["findings"]
        self.assertEqual((finding["kind"], finding["detail"]),
                         ("differs", "got false, but the reference gives true"))
        self.assertRegex(bytes.fromhex(finding["pattern_hex"]).decode("utf-32-le"), r"^\*[ab?]$")
        self.run_printed_replay(status=1)

    def test_both_raising_is_agreement(self):
        self.compare("text.index(pattern)", "[text.find(pattern)][pattern not in text]", *FEW,
                     status=0)

    def test_a_reference_that_dies_is_never_the_subjects_fault(self):
        self.assert_refused("the reference of --against is at fault", "check", "--lang", "python",
                            "--call", "text.find(pattern)", "--against",
                            "os._exit(3) if len(pattern) == 50 else text.find(pattern)")


unittest.main()
