"""Growth with the text and exponential time, on real subjects, from the report to its replay."""
import json
import re
import sys
import unittest

from testing import ProgramTest

COUNTS = """
#define _GNU_SOURCE
#include <string.h>
int count(const char* text, const char* pattern) {
  const size_t n = strlen(text), m = strlen(pattern);
  if (m == 0) return n + 1;
  int found = 0;
  for (const char* at = text; (at = memmem(at, REST, pattern, m)); at += m) ++found;
  return found;
}
"""
WILDCARDS = """
from fnmatch import fnmatchcase
def backtracks(pattern, text):
    if pattern[:1] == "*":
        return backtracks(pattern[1:], text) or text != "" and backtracks(pattern, text[1:])
    if not pattern or not text:
        return pattern == text
    return pattern[0] == text[0] and backtracks(pattern[1:], text[1:])
def gives_up(pattern, text):
    return pattern.count("*") > 10 or fnmatchcase(text, pattern)
match = {}
"""
SEGMENTS = """
def fits(wanted, parts):
    if wanted[:1] == ["**"]:
        return any(fits(wanted[1:], parts[at:]) for at in range(len(parts) + 1))
    return wanted[:1] == parts[:1] and (not wanted or fits(wanted[1:], parts[1:]))
def match(pattern, text):
    return fits(pattern.split("/"), text.split("/"))
"""
MATCH = ("wild.py", "--call", "match(pattern, text)", "--alphabet", "ab*")
MENDED = "lambda pattern, text: fnmatchcase(text, pattern)"


class Growth(ProgramTest):
    def sizes_shown_by(self, *command):
        return [(int(m), int(n)) for m, n in re.findall(
            r"^m = (\d+), n = (\d+): \S+ s, \S+ ns a byte$", self.run_command(*command).out, re.M)]

    def test_work_for_each_match_that_grows_with_the_text(self):
        self.write("count.c", COUNTS.replace("REST", "strlen(at)"))
        (profile,) = self.results("report", "count.c", "--expect", "quadratic",
                                  status=1)["subjects"]
        self.assertEqual((profile["verdict"], profile["grows_with"]), ("superlinear", "matches"))
        n = profile["worst"]["n"]
        self.assertIn(f"    pattern  aaaa\n    text     a^{n}\n", self.last.out)
        page = (self.folder / "haycheck-report/index.html").read_text()
        self.assertIn(f"<dd>a^{n}</dd>", page)

        self.write("count.c", COUNTS.replace("REST", "n - (at - text)"))
        self.run_printed_replay(status=0)
        (finding,) = profile["findings"]
        self.write("growth.c", self.haycheck("replay", finding["file"], "--as", "c").out)
        self.run_command("cc", "-O2", "growth.c", "-o", "growth")
        self.assertEqual(self.sizes_shown_by("./growth"), [(4, n // 16), (4, n)])

    def test_a_wildcard_for_whole_segments_is_exponential(self):
        self.write("wild.py", SEGMENTS)
        finding = self.only_finding("report", *MATCH[:-1], "ab*/", "--expect", "quadratic")
        self.assertEqual(finding["kind"], "exponential")

    def test_a_call_that_backtracks_is_exponential(self):
        self.write("wild.py", WILDCARDS.format("backtracks"))
        finding = self.only_finding("report", *MATCH, "--expect", "quadratic")
        self.assertEqual(finding["kind"], "exponential")
        self.assertIn("its answers were not judged", self.last.out)
        self.run_printed_replay(status=1)
        self.write("growth.py", self.haycheck("replay", finding["file"], *MATCH,
                                              "--as", "python").out)
        small, large = self.sizes_shown_by(sys.executable, "growth.py")
        self.assertEqual(large[1], len(finding["text_hex"]) // 8)
        self.assertLessEqual(2 * small[1], large[1])
        self.write("wild.py", WILDCARDS.format(MENDED))
        self.run_printed_replay(status=0)

    def test_a_stored_name_does_not_become_code(self):
        self.write("f.json", json.dumps({
            "format": 1, "kind": "superlinear", "pattern_hex": "6161", "text_hex": "616161",
            "subject": "a.py:print('x')\nexit", "reading": "--arguments text,pattern",
            "earlier": [{"pattern_hex": "61", "text_hex": "61"}]}))
        about, program = self.haycheck("replay", "f.json", "--as", "python").out.split("\n", 1)
        self.assertIn("exit", about)
        self.assertNotIn("exit", program)
        self.assertIn("write_your_call_here(text, pattern)", program)

    def test_a_call_that_raises_on_long_texts_is_not_linear(self):
        self.write("wild.py", WILDCARDS.format("lambda pattern, text: 1 // (len(text) < 500)"))
        self.assert_refused("nothing was shown", "report", *MATCH, "--strict")
        self.assertIn("could hide n^2", (self.folder / "haycheck-report/report.json").read_text())


class Traps(ProgramTest):
    def check(self, match, reference, status):
        self.write("wild.py", WILDCARDS.format(match))
        (subject,) = self.results("check", *MATCH, "--against", reference, "--cases", 20,
                                  "--jobs", 1, "--timeout", 0.5, status=status)["subjects"]
        self.assertEqual(subject["too_slow"], 0)
        return [(each["kind"], *(bytes.fromhex(each[key]).decode("utf-32-le")
                                 for key in ("pattern_hex", "text_hex")))
                for each in subject["findings"]]

    def test_backtracking_is_a_hang_even_if_the_reference_does_it_too(self):
        self.assertEqual(self.check("backtracks", "backtracks(pattern, text)", status=1),
                         [("hang", "*a" * 15 + "b", "a" * 60)])
        self.run_printed_replay(status=1)

    def test_a_reference_may_backtrack(self):
        self.assertEqual(self.check(MENDED, "backtracks(pattern, text)", status=0), [])

    def test_a_limit_on_backtracking_that_changes_answers_differs(self):
        ((kind, pattern, _), *_) = self.check("gives_up", "fnmatchcase(text, pattern)", status=1)
        self.assertEqual((kind, pattern.count("*")), ("differs", 11))


unittest.main()
