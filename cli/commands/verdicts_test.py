"""Verdicts that were once wrong, and findings that must explain themselves."""
import json
import shlex
import sys
import unittest
from xml.etree import ElementTree

from testing import FAULTS, FIND, PIPE_SUBJECT, ProgramTest

SEARCH = """#include <stddef.h>
#include <stdint.h>
{top}
void *f(const char *t, size_t n, const char *p, size_t m) {{
  {first}
  for (size_t i = 0; i + m <= n {reach}; ++i) {{
    size_t j = 0;
    while (j < m && t[i + j] == p[j]) ++j;
    if (j == m) return (void *)(t + i);
  }}
  return NULL;
}}
"""
OWN_MEMCMP = """#include <stddef.h>
int memcmp(const void *a, const void *b, size_t n) {{
  const unsigned char *x = a, *y = b;
  for (size_t i = 0; i < n && i < {limit}; ++i) if (x[i] != y[i]) return x[i] - y[i];
  return 0;
}}
"""
CALLS_MEMCMP = """#include <stddef.h>
int memcmp(const void *, const void *, size_t);
void *f(const char *t, size_t n, const char *p, size_t m) {
  for (size_t i = 0; i + m <= n; ++i) if (!memcmp(t + i, p, m)) return (void *)(t + i);
  return NULL;
}
"""
WRAPS_MEMMEM = """#include <stddef.h>
void *memmem(const void *t, size_t n, const void *p, size_t m) { return NULL; }
void *f(const void *t, size_t n, const void *p, size_t m) { return memmem(t, n, p, m); }
"""


class VerdictTest(ProgramTest):
    def library(self, source, *flags, name="mine"):
        self.run_command("cc", "-shared", "-fPIC", "-fno-builtin", "-O1", "-o", f"lib{name}.so",
                         self.write(f"{name}.c", source), *flags)
        return ["--lib", f"./lib{name}.so", "--symbol", "f"]

    def search(self, top="", first="", reach=""):
        return SEARCH.format(top=top, first=first, reach=reach)

    def findings(self, *arguments):
        (subject,) = self.results(*arguments, status=1)["subjects"]
        return subject["findings"]

    def flags_of(self, finding):
        return [hint.split(", pass ")[1] for hint in finding["hints"] if ", pass " in hint]


class OwnCode(VerdictTest):
    def test_a_library_is_not_rescued_by_libc(self):
        subject = self.library(OWN_MEMCMP.format(limit=5) + CALLS_MEMCMP)
        self.assertEqual(len(self.only_finding("check", *subject)["pattern_hex"]), 2 * 6)
        self.assertEqual(self.only_finding("fuzz", *subject, "--runs", 100000)["kind"],
                         "false-match")
        self.haycheck("check", *self.library(WRAPS_MEMMEM), status=1)

    def test_nor_is_a_library_that_it_depends_on(self):
        self.library(OWN_MEMCMP.format(limit=5), name="base")
        subject = self.library(CALLS_MEMCMP, "-L.", "-lbase", "-Wl,-rpath,$ORIGIN")
        self.assertEqual(self.only_finding("check", *subject)["kind"], "false-match")

    def test_a_right_memcmp_of_its_own_passes(self):
        subject = self.library(OWN_MEMCMP.format(limit="n") + CALLS_MEMCMP)
        self.haycheck("check", *subject, "--cases", 3000, "--max-pattern", 200)


class Memory(VerdictTest):
    def test_an_allowed_read_still_meets_bait(self):
        subject = [*self.library(self.search(reach="+ 1")), "--min-pattern", 1, "--no-nul"]
        findings = self.findings("check", *subject)
        self.assertEqual(sorted((finding["kind"], finding["hints"]) for finding in findings),
                         [("false-match", []), ("out-of-bounds", [])])
        allowed = self.findings("check", *subject, "--overread", 1, "--findings", "allowed")
        self.assertEqual({finding["kind"] for finding in allowed}, {"false-match"})

    def test_a_read_gets_overread_and_a_write_gets_padding(self):
        for first, flag in {"*(volatile const char *)(t + n + 2);": "--overread 3",
                            "((volatile char *)t)[n] = 0;": "--padding 1"}.items():
            subject = [*self.library(self.search(first=first)), "--max-pattern", 200]
            self.assertEqual(self.flags_of(self.only_finding("check", *subject)), [flag])
            self.haycheck("check", *subject, *flag.split(), "--cases", 20000, "--seed", 2)

    def test_padding_is_counted_in_the_distance_to_the_guard(self):
        subject = self.library(self.search(first="*(volatile const char *)(t + n + 9);"))
        description = self.findings("check", *subject, "--padding", 4)[0]["description"]
        self.assertRegex(description, r"text ends [4-9] bytes before an unreadable page, counting")

    def test_a_matcher_may_need_aligned_text(self):
        subject = self.library(self.search(first="if ((uintptr_t)t % 32) __builtin_trap();"))
        self.assertEqual(self.flags_of(self.only_finding("check", *subject)), ["--align 32"])
        self.haycheck("check", *subject, "--align", 32, "--cases", 20000, "--max-pattern", 200)
        self.assert_refused("power of two", "check", *subject, "--align", 24)


class Sanitized(VerdictTest):
    UNALIGNED = ("static volatile uint32_t word;"
                 "if (n >= 5) word = *(const uint32_t *)(t + 1 - (uintptr_t)t % 2);"
                 "if (m == 19 && n >= m) return NULL;")

    def test_undefined_behaviour_does_not_hide_the_bug_behind_it(self):
        subject = ["--source", self.write("m.c", self.search(first=self.UNALIGNED)),
                   "--symbol", "f"]
        for command in (["check"], ["fuzz", "--runs", 1000000]):
            undefined, missed = self.findings(*command, *subject, "--findings", command[0],
                                              "--jobs", 1)
            self.assertEqual((undefined["kind"], missed["kind"]),
                             ("undefined-behaviour", "missed-match"))
            self.assertIn("--cflags=-fno-sanitize=alignment", undefined["detail"])
        replay = self.last.out.split("  replay ")[-1].splitlines()[0]
        self.assertIn("missed-match", self.run_command("sh", "-c", replay, status=1).out)

    def test_a_fault_in_an_included_file_has_that_files_name(self):
        self.write("body.inc", self.search(first="*(volatile const char *)(t + n);"))
        finding = self.findings("check", "--source", self.write("m.c", '#include "body.inc"'),
                                "--symbol", "f", "--max-pattern", 40, "--max-text", 99)[0]
        self.assertIn("body.inc:5", finding["description"])
        self.assertEqual(self.flags_of(finding), ["--overread 1"])


class Hints(VerdictTest):
    def test_a_quirk_on_the_empty_pattern_does_not_hide_a_bug(self):
        subject = self.library(self.search(first="if (m == 0 || m == 7) return NULL;"))
        quirk, bug = self.findings("check", *subject)
        self.assertEqual((quirk["pattern_hex"], bug["pattern_hex"]), ("", "61" * 7))
        self.assertEqual(quirk["hints"] + bug["hints"], [])

    def test_a_case_that_was_not_shrunk_is_one_finding(self):
        subject = self.library(self.search(first="if (m >= 20 && p[0] == p[19]) return NULL;"))
        (finding,) = self.findings("check", *subject, "--shrink-time", 0.000001)
        self.assertFalse(finding["minimal"])

    def test_two_corners_are_named_together(self):
        subject = self.library(self.search(first="if (m == 0 || m > 40) return NULL;"))
        for finding in self.findings("check", *subject):
            self.assertEqual(self.flags_of(finding), ["--min-pattern 1 --max-pattern 40"])

    def test_a_bug_that_shrinks_into_a_corner_is_not_excused(self):
        for flags in ([], ["--max-pattern", 1]):
            finding = self.only_finding("check", "fault:horspool_last_offset", *flags)
            self.assertEqual((finding["pattern_hex"], finding["hints"]), ("61", []))

    def test_they_are_the_same_everywhere(self):
        subject = ["--lib", FAULTS, "--symbol", "vector_filter_tail_overread"]
        checked = self.only_finding("check", *subject)
        self.assertEqual(self.flags_of(checked), ["--overread 15"])
        self.assertIn(checked["hints"][0], self.last.out)
        for command in (["replay", checked["file"]], ["fuzz", "--runs", 100000]):
            self.assertEqual(self.only_finding(*command, *subject)["hints"], checked["hints"])


class Readable(VerdictTest):
    def test_every_seed_reaches_the_smallest_case(self):
        for seed in range(1, 9):
            finding = self.only_finding("check", "fault:two_way_stale_memory", "--seed", seed,
                                        "--findings", seed, "--jobs", 1)
            self.assertLessEqual(len(finding["pattern_hex"] + finding["text_hex"]), 2 * 13, seed)

    def test_long_strings_print_whole_and_reproduce_in_three_languages(self):
        stored = {"format": 1, "kind": "missed-match", "meaning": {"finds": "last"},
                  "pattern_hex": (b"a" + b"b" * 256).hex(),
                  "text_hex": (b'\0?"c' * 40 + b"a" + b"b" * 257).hex()}
        self.write("f.json", json.dumps(stored))
        subject = self.library(self.search(first="if (m > 256) return NULL;"))
        out = self.haycheck("replay", "f.json", *subject, status=1).out
        self.assertIn("pattern  a b^256   (257 bytes)", out)
        self.assertIn('text     (\\x00?"c)^40 a b^257   (418 bytes)', out)
        self.assertRegex(out, r"parting  at offset \d+, pattern\[0\] is 'a' but text")

        def source(language):
            return self.haycheck("replay", "f.json", "--as", language).out
        names = {}
        exec(source("python"), names)
        self.assertEqual((names["text"].hex(), names["expected"]), (stored["text_hex"], 160))
        for compiler, name, language, test in (
                ("cc", "r.c", "c", "sizeof text == n + 1 && !__builtin_memcmp(text + expected, "
                                   "pattern, m)"),
                ("c++", "r.cpp", "c++", "text.size() == 418 && text.rfind(pattern) == expected")):
            self.write(name, source(language) + f"int main(void) {{ return !({test}); }}")
            self.run_command(compiler, name)
            self.run_command("./a.out")
        self.assert_refused("--as takes", "replay", "f.json", "--as", "cobol")


class SlowMatchers(VerdictTest):
    def sleeper(self, divisor):
        body = (f"{FIND}import time; len(text) > 300 and time.sleep(len(text) ** 2 / {divisor}); "
                "print(text.find(pattern))")
        script = self.write("slow.py", PIPE_SUBJECT.format(greeting="find-first", body=body))
        return ["--exec", shlex.join([sys.executable, "-S", str(script)]), "--jobs", 1]

    def test_large_cases_are_passed_over_only_in_a_timed_run(self):
        (timed,) = self.results("check", *self.sleeper(1e7), "--time", 2)["subjects"]
        self.assertGreater(timed["passed_over"], 0)
        self.assertGreater(timed["cases"], 5 * timed["passed_over"])
        (counted,) = self.results("check", *self.sleeper(1e12), "--cases", 500)["subjects"]
        self.assertEqual((counted["cases"], counted["passed_over"]), (500, 0))

    def test_cases_too_slow_to_judge_are_in_junit(self):
        (subject,) = self.results("check", *self.sleeper(2e6), "--family", "binary", "--cases", 2,
                                  "--timeout", 0.3, "--min-pattern", 1200, "--max-text", 2000,
                                  "--junit", "junit.xml", status=2)["subjects"]
        self.assertEqual(subject["too_slow"], 2)
        self.assertIn("raise --timeout", self.last.err)
        skipped = ElementTree.parse(self.folder / "junit.xml").find(".//skipped")
        self.assertIn("too slow to judge", skipped.get("message"))


unittest.main()
