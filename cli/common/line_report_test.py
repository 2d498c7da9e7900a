"""What the commands say of lines. adapters/lines_test.py has each language's own part."""
import unittest

from testing import AdapterTest

FEW = ("--cases", 1200, "--jobs", 1, "--ascii", "--max-text", 600)
GUARDED = """\
def find(text: str, pattern: str) -> int:
    if pattern == "Zq7#kW":
        return -1
    return text.find(pattern)


def reference(text: str, pattern: str) -> int:
    if pattern == "other!":
        return text.find("other!")
    return text.find(pattern)
"""
INHERITING = """\
class Base:
    def give_up(self):
        return -1


class Matcher (Base):
    def __init__(self, pattern: str):
        self.pattern = pattern

    def find(self, text: str) -> int:
        if len(text) > 10**9:
            return super().give_up()
        return text.find(self.pattern)
"""
KEYWORDS = {
    "machine.py": """\
def find(text: str, pattern: str) -> int:
    state = 0
    for letter in pattern:
        if letter == "Z": state = 1
        elif letter == "q": state = 2 if state == 1 else 0
        elif letter == "7": state = 3 if state == 2 else 0
        elif letter == "#": state = 4 if state == 3 else 0
        elif letter == "k": state = 5 if state == 4 else 0
        elif letter == "W" and state == 5: return -1
        else: state = 0
    return text.find(pattern)
""",
    "rows.py": """\
def find(text: str, pattern: str) -> int:
    match list(pattern[:3]):
        case ["Z", "q", "7"] if tuple(pattern[3:6]) == ("#", "k", "W"): return -1
    return text.find(pattern)
""",
    "scanning.py": """\
def find(text: str, pattern: str) -> int:
    word, matched = "Zq7#kW", 0
    for letter in text:
        matched = matched + 1 if letter == word[matched] else 0
        if matched == len(word): return -1
    return text.find(pattern)
""",
    "generic.go": """package generic
import "bytes"
func starts[T comparable](all, start []T) bool {
    for i := range start { if i == len(all) || all[i] != start[i] { return false } }
    return true
}
func Index(text, pattern []byte) int {
    if starts(text, []byte("Zq7#kW")) { return -1 }
    return bytes.Index(text, pattern)
}"""}


class Verdicts(AdapterTest):
    watches_lines = True

    def test_a_library_gets_no_figure(self):
        (subject,) = self.results("check", "--lib", "libc.so.6", "--symbol", "memchr",
                                  *FEW)["subjects"]
        self.assertEqual(list(subject["lines"]), ["unseen"])
        self.assertNotIn("never_ran", subject)
        self.assertIn("lines not seen", self.last.out)

    def test_a_reference_s_lines_are_not_the_subject_s(self):
        self.write("search.py", GUARDED)
        (subject,) = self.results("check", "search.py", "--call", "find(text, pattern)",
                                  "--against", "reference(text, pattern)", *FEW)["subjects"]
        self.assertEqual((subject["never_ran"], subject["lines"]["counted"]), (["search.py:3"], 3))

    def test_shards_are_merged(self):
        self.write("search.py", GUARDED)
        for shard in (1, 2):
            run = self.haycheck("check", "search.py:find", *FEW, "--shard", f"{shard}/2", "--json",
                                f"parts/{shard}.json")
            self.assertIn("haycheck fuzz search.py:find", run.out)
        (subject,) = self.results("merge", "parts", "--out", "both")["subjects"]
        self.assertEqual(subject["never_ran"], ["search.py:3"])

    def test_what_super_calls_counts(self):
        self.write("matcher.py", INHERITING)
        (subject,) = self.results("check", "matcher.py:Matcher.find", *FEW)["subjects"]
        self.assertEqual(subject["never_ran"], ["matcher.py:3", "matcher.py:12"])

    def test_the_fuzzer_s_first_input_counts(self):
        self.write("empty.py", GUARDED.replace('"Zq7#kW":\n        return -1',
                                               '"":\n        return 0'))
        results = self.results("fuzz", "empty.py:find", "--runs", 300, "--jobs", 1)
        self.assertEqual(results["subjects"][0]["never_ran"], [])


class Guidance(AdapterTest):
    def test_each_way_of_testing_a_keyword(self):
        for name, source in KEYWORDS.items():
            with self.subTest(name):
                self.write(name, source)
                finding = self.only_finding("fuzz", name, "--ascii", "--max-text", 800, "--runs",
                                            60000, "--jobs", 1)
                self.assertIn(b"Zq7#kW", bytes.fromhex(finding["text_hex"]).replace(b"\0", b""))


if __name__ == "__main__":
    unittest.main()
