"""Faults that only a particular input shows are found within the opening."""
import unittest

from testing import FAULTS, ProgramTest

OPENING = ["--cases", 4608, "--jobs", 1]
WORDS = r"""
import re

def is_word(text, at, size):
    return all(edge in (0, len(text)) or not text[edge - 1:edge + 1].isalpha()
               for edge in (at, at + size))

def words(text, pattern, resumes_after_rejected):
    found, at = [], text.find(pattern)
    while at >= 0:
        good = is_word(text, at, len(pattern))
        found += [at] * good
        at = text.find(pattern, at + (len(pattern) if good or resumes_after_rejected else 1))
    return found

def gaps(text, pattern, shares_state):
    pieces, failed = pattern.split("-"), set()
    def rest(piece, at):
        if not text.startswith(pieces[piece], at):
            return False
        at += len(pieces[piece])
        if piece + 1 == len(pieces):
            return True
        for after in range(at + 1, min(at + 3, len(text)) + 1):
            state = after if shares_state else (piece, after)
            if state not in failed:
                if rest(piece + 1, after):
                    return True
                failed.add(state)
        return False
    return any(rest(0, at) for at in range(len(text) + 1))

def by_regex(text, pattern):
    return bool(re.search(pattern.replace("-", ".{1,3}"), text))

assert words("aa-a-a", "a-a", False) == [3] and gaps("aababa", "a-b-a", False)
"""
READS_AT_BOUND = """#include <string.h>
char *f(const char *text, const char *pattern, size_t bound) {
  size_t m = strlen(pattern), n = 0;
  while (text[n] && n < bound) ++n;
  for (size_t at = 0; at + m <= n; ++at)
    if (!memcmp(text + at, pattern, m)) return (char *)text + at;
  return NULL;
}
"""


class Separators(ProgramTest):
    def test_a_separator_is_found_and_not_excused(self):
        for fault, text in {"dollar": b"a$", "control": b"a\x1f"}.items():
            finding = self.only_finding("check", f"fault:z_algorithm_{fault}_separator", *OPENING)
            self.assertEqual((finding["text_hex"], finding["hints"]), (text.hex(), []))


class Bounds(ProgramTest):
    def test_strnstr_may_not_read_at_its_bound(self):
        for subject in (["--lib", FAULTS, "--symbol", "bounded_reads_at_bound"],
                        ["--source", self.write("f.c", READS_AT_BOUND), "--symbol", "f"]):
            (result,) = self.results("check", *subject, "--abi", "strnstr", *OPENING, "--findings",
                                     subject[0][2:], "--max-pattern", 9, "--max-text", 9,
                                     status=1)["subjects"]
            finding = result["findings"][0]
            self.assertEqual(finding["detail"], "read 1 byte past the end of the text")
            self.assertIn("the text has no NUL, and ends right before", finding["description"])
            self.assertIn("no NUL", self.haycheck("replay", finding["file"], *subject, "--abi",
                                                  "strnstr", "--max-pattern", 9, "--max-text", 9,
                                                  status=1).out)

    def test_a_backward_search_from_0(self):
        finding = self.only_finding("check", "fault:last_index_zero_is_no_limit", *OPENING,
                                    "--min-pattern", 1)
        self.assertEqual((len(finding["text_hex"]), finding["start"]), (2 * 2, 0))


class Punctuation(ProgramTest):
    def compare(self, call, against):
        self.write("marks.py", WORDS)
        flags = ["marks.py", "--against", against, "--alphabet", "ab-", "--min-pattern", 1,
                 "--max-pattern", 12, "--max-text", 40, "--jobs", 1, "--call"]
        self.haycheck("check", *flags, call.format(False), "--cases", 2000)
        finding = self.only_finding("check", *flags, call.format(True), "--cases", 20000)
        self.assertEqual(finding["kind"], "differs")

    def test_a_whole_word_that_overlaps_a_rejected_one(self):
        self.compare("words(text, pattern, {})", "words(text, pattern, False)")

    def test_two_gaps_that_share_state(self):
        self.compare("gaps(text, pattern, {})", "by_regex(text, pattern)")


unittest.main()
