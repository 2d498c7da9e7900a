"""What the commands say of lines. adapters/lines_test.py has each language's own part."""
import json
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
        (subject,) = self.results("check", "search.py", "--call", "find(text, pattern)", "--against",
                                  "reference(text, pattern)", *FEW)["subjects"]
        self.assertEqual((subject["never_ran"], subject["lines"]["counted"]), (["search.py:3"], 3))

    def test_shards_are_merged(self):
        self.write("search.py", GUARDED)
        for shard in (1, 2):
            run = self.haycheck("check", "search.py:find", *FEW, "--shard", f"{shard}/2", "--json",
                                f"{shard}.json")
            self.assertIn("haycheck fuzz search.py:find", run.out)
        self.haycheck("merge", "1.json", "2.json", "--json", "both.json")
        (subject,) = json.loads((self.folder / "both.json").read_text())["subjects"]
        self.assertEqual(subject["never_ran"], ["search.py:3"])


class Guidance(AdapterTest):
    def test_a_state_machine_s_word_is_spelled(self):
        self.write("machine.py", """\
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
""")
        finding = self.only_finding("fuzz", "machine.py", "--ascii", "--max-text", 800, "--runs",
                                    30000, "--jobs", 1, "--seed", 1)
        self.assertEqual(bytes.fromhex(finding["pattern_hex"]).replace(b"\0", b""), b"Zq7#kW")


if __name__ == "__main__":
    unittest.main()
