import csv
import json
import os
import re
import signal
import unittest

from testing import FAULTS, FIXED, LIBC, TESTDATA, ProgramTest, wait_until, ways_of_saving

# Filters on the first and last byte, and falls back above one false start in 300 bytes.
FILTER = """
#define _GNU_SOURCE
#include <string.h>
void* search(const char* text, size_t n, const char* pattern, size_t m) {
  for (size_t at = 0, false_starts = 0; at + m <= n; ++at) {
    if (m > 0 && (text[at] != pattern[0] || text[at + m - 1] != pattern[m - 1])) continue;
    if (memcmp(text + at, pattern, m) == 0) return (void*)(text + at);
    if (++false_starts > 4 + at / 300) return memmem(text + at, n - at, pattern, m);
  }
  return NULL;
}
"""


class ReportTest(ProgramTest):
    def open_page(self):
        """The page after its scripts ran. Chromium has no reason to use the network."""
        run = self.run_command(
            "chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
            "--disable-background-networking", "--disable-component-update", "--disable-sync",
            "--host-resolver-rules=MAP * ~NOTFOUND", *(["--no-sandbox"] * (os.geteuid() == 0)),
            f"--user-data-dir={self.folder}/profile", "--enable-logging=stderr", "--dump-dom",
            (self.folder / "haycheck-report/index.html").as_uri())
        self.assertNotIn("CONSOLE", run.err)
        drawn = [int(count) for count in re.findall(r'data-drawn="(\d+)"', run.out)]
        self.assertEqual(len(drawn), run.out.count("<canvas"))
        self.assertGreater(min(drawn), 1)
        return run.out


class BuiltIns(ReportTest):
    def test_every_stated_bound_is_confirmed_and_plotted(self):
        results = self.results("report", "--counts-only")
        fits = {(subject["name"], fit["aspect"]): fit
                for subject in results["subjects"] for fit in subject["fits"]}
        self.assertEqual(len(fits), 17 * 3)
        self.assertEqual({fit["agreement"] for fit in fits.values()}, {"agrees"})
        self.assertEqual(fits["naive", "search"]["best_fit"], "n m")
        self.assertEqual(fits["repetition", "search"]["best_fit"], "rho* n")
        deepest = results["kmr_depths"][-1]
        self.assertLessEqual(deepest["depth"], deepest["bound"])
        self.assertGreater(deepest["work"], deepest["n"] * deepest["depth"] // 10)
        self.assertGreaterEqual(self.open_page().count("<canvas"), 14 * 4 + 4)

    def test_your_text_is_timed_too(self):
        self.write("mine.txt", "the quick brown fox " * 500)
        (subject,) = self.results("report", "kmp", "--text", "mine.txt")["subjects"]
        times = [point["search_seconds"] for point in subject["points"]
                 if point["shape"] == "your text"]
        self.assertEqual(sum(seconds > 0 for seconds in times), 11)

    def test_a_risen_count_is_a_regression_however_the_baseline_was_saved(self):
        baseline = json.loads((TESTDATA / "report-1.json").read_text())
        baseline["subjects"][0]["points"][0]["search_work"] //= 2
        for way, content in ways_of_saving(json.dumps(baseline, indent=1) + "\n").items():
            results = self.results("report", "kmp", "--counts-only",
                                   "--baseline", self.write("old.json", content), status=1)
            self.assertEqual(len(results["regressions"]), 1, way)
        self.assert_refused("no counts in common", "report", "duel", "--counts-only",
                            "--baseline", "old.json")


class Foreign(ReportTest):
    def test_a_quadratic_filter_fails_and_replays(self):
        finding = self.only_finding("report", "--expect", "linear", "--lib", FAULTS, "--symbol",
                                    "vector_filter_quadratic", "--name", "<script>alert(1)")
        self.assertEqual(finding["kind"], "superlinear")
        self.run_printed_replay(status=1)
        self.haycheck("replay", finding["file"], *LIBC)
        self.assertIn("<h3>&lt;script&gt;alert(1)</h3>", self.open_page())

    def test_an_interrupted_report_leaves_nothing_behind(self):
        run = self.start("report", *FIXED)
        wait_until(lambda: list(self.folder.glob("haycheck-*/*/*.so")))
        run.send_signal(signal.SIGINT)
        self.assertEqual(run.wait(), 130)
        self.assertEqual([path for path in self.folder.rglob("*") if path.is_file()], [])

    def test_kmp_and_libc_pass(self):
        self.haycheck("report", "--expect", "linear", "--lib", FAULTS,
                      "--symbol", "morris_pratt_none", "--abi", "plugin")
        self.haycheck("report", "--expect", "linear", *LIBC, "--name", "=1+1")
        with open(self.folder / "haycheck-report/report.csv") as table:
            self.assertEqual({row["subject"] for row in csv.DictReader(table)}, {"'=1+1"})


class Verdicts(ReportTest):
    def judge(self, *subject, status):
        """The first word of the verdict, and the search row's model and agreement."""
        (profile,) = self.results("report", "--expect", "linear", "--strict", *subject,
                                  status=status)["subjects"]
        self.assertEqual([finding["kind"] for finding in profile["findings"]],
                         ["superlinear"] * status)
        row = profile["fits"][0]
        return profile["notes"][0].split(":")[0], row["best_fit"], row["agreement"]

    def test_a_search_is_slow_just_below_its_fallback_threshold(self):
        verdict = self.judge("--lib", FAULTS, "--symbol", "fallback_filter_quadratic", status=1)
        self.assertEqual(verdict, ("superlinear", "n m", "broken"))

    def test_rare_false_starts_are_followed_past_a_costlier_fallback(self):
        source = self.write("filter.c", FILTER)
        verdict = self.judge("--source", source, "--symbol", "search", status=1)
        self.assertEqual(verdict, ("superlinear", "n m", "broken"))

    def test_a_table_that_outgrows_the_caches_is_linear(self):
        verdict = self.judge("--lib", FAULTS, "--symbol", "kmp_automaton_none", status=0)
        self.assertEqual(verdict, ("linear", "n", "agrees"))

    def test_an_inconclusive_verdict_says_so_and_fails_only_when_strict(self):
        short_patterns = ("report", "--expect", "linear", *LIBC, "--max-pattern", 16)
        (profile,) = self.results(*short_patterns)["subjects"]
        self.assertEqual(profile["fits"][0]["agreement"], "inconclusive")
        self.assertIn("nothing was shown for memmem", self.last.out)
        self.assert_refused("nothing was shown for memmem", *short_patterns, "--strict")


unittest.main()
