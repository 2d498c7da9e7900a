import json
import os
import shutil
import signal
import unittest

from testing import BUILD, FAULTS, FIXED, LIBC, TESTDATA, ProgramTest, wait_until

MAGIC = """#include <string.h>
void *memmem(const void *, size_t, const void *, size_t);
void *f(const char *t, size_t n, const char *p, size_t m) {
  if (m >= 6 && memcmp(p, "Qz7#\\x91k", 6) == 0) return 0;
  return memmem(t, n, p, m);
}"""

ONE_AT_A_TIME = """#include <stddef.h>
void *memmem(const void *, size_t, const void *, size_t);
static int at_start(const char *p, size_t m) {
  return m >= 5 && p[0] == 'G' && p[1] == 'E' && p[2] == 'T' && p[3] == ' ' && p[4] == '/';
}
static int anywhere(const char *p, size_t m) {
  static const char key[] = "\\xf0ssh-rsa";
  for (size_t i = 0, j; i + 8 <= m; ++i) {
    for (j = 0; j < 8 && p[i + j] == key[j];) ++j;
    if (j == 8) return 1;
  }
  return 0;
}
static int by_switch(const char *p, size_t m) {
  if (m != 173) return 0;
  switch (p[100]) {
    case 'Q': return p[172] == '#' && p[171] == 'z';
    case 'R': return p[3] == 'x' && p[3] == p[4] + 1 && p[4] == 'x';
    case '7': return p[9] == 'y' && p[9] == p[8] + 1 && p[8] == 'y';
  }
  return 0;
}
#define FAULTY(test) void *find_##test(const char *t, size_t n, const char *p, size_t m) { \\
  return test(p, m) ? NULL : memmem(t, n, p, m); }
FAULTY(at_start) FAULTY(anywhere) FAULTY(by_switch)
"""

NAPS_ONCE = """#include <sys/stat.h>
#include <unistd.h>
void *memmem(const void *, size_t, const void *, size_t);
void *f(const char *t, size_t n, const char *p, size_t m) {
  static int calls;
  if (++calls == 100 && mkdir("napped", 0700) == 0) for (;;) pause();
  return memmem(t, n, p, m);
}"""


class Targets(ProgramTest):
    def test_every_target_runs_clean_for_a_fixed_number_of_inputs(self):
        prebuilt = os.environ["HAYCHECK_FUZZERS"]
        results = self.results("fuzz", "--runs", 1500, "--seed", 1, "--jobs", 1,
                               *(["--targets", prebuilt] if prebuilt else []))
        self.assertEqual(len(results["subjects"]), 10)
        for target in results["subjects"]:
            self.assertGreater(target["cases"], 1400)
            self.assertGreater(target["coverage"], 100)
            self.assertGreater(target["corpus"], 0)


class Foreign(ProgramTest):
    def test_coverage_finds_a_six_byte_prefix(self):
        subject = ["--source", self.write("magic.c", MAGIC), "--symbol", "f"]
        finding = self.only_finding("fuzz", *subject, "--runs", 1000000, "--seed", 1)
        self.assertEqual((finding["kind"], finding["pattern_hex"], finding["text_hex"]),
                         ("missed-match", "517a3723916b", "517a3723916b"))
        self.run_printed_replay(status=1)
        self.assertEqual(self.only_finding("fuzz", *subject, "--runs", 1)["file"], finding["file"])
        self.write("magic.c", MAGIC.replace("m >= 6", "0"))
        self.haycheck("fuzz", *subject, "--runs", 100)

    def test_comparisons_lead_past_tests_of_one_byte_at_a_time(self):
        self.write("keys.c", ONE_AT_A_TIME)
        subjects = self.results("fuzz", "keys.c:find_*", "--runs", 200000, "--keep-going",
                                "--jobs", 1, status=1)["subjects"]
        patterns = [bytes.fromhex(subject["findings"][0]["pattern_hex"]) for subject in subjects]
        self.assertEqual(patterns[:2], [b"GET /", b"\xf0ssh-rsa"])
        self.assertEqual((len(patterns[2]), patterns[2][100:101]), (173, b"Q"))

    def test_faults_that_need_long_inputs_are_reached(self):
        for symbol, abi in (("pieces_decimal_block", "memmem"), ("blocks_block_1m", "plugin"),
                            ("morris_pratt_narrow_borders", "plugin")):
            self.haycheck("fuzz", "--lib", FAULTS, "--symbol", symbol, "--abi", abi, "--jobs", 1,
                          "--runs", 3000000, "--shrink-time", 0.1, status=1)

    def test_libfuzzer_can_minimise_a_crash(self):
        fuzzer = self.folder / "fuzzer"
        self.run_command("clang++", "-fsanitize=fuzzer", "-o", fuzzer, "-Wl,-u,haycheck_counters",
                         BUILD / "libhaycheck_fuzz_counters.a", "-Wl,--no-as-needed",
                         BUILD / "libhaycheck_fuzz_engine.so", f"-Wl,-rpath,{BUILD}")
        header = bytes.fromhex("010000200020030000000000")
        self.write("crash", header + b"abc" + b"x" * 200 + b"abc")
        self.run_command("./fuzzer", "-minimize_crash=1", "-runs=2000", "-seed=1", "crash",
                         "-exact_artifact_path=./least", env={
                             "HAYCHECK_FUZZ_SUBJECT": f"memmem horspool_last_offset {FAULTS}"})
        self.assertIn(len((self.folder / "least").read_bytes()) - len(header), range(2, 7))

    def test_a_correct_matcher_is_left_in_peace(self):
        (subject,) = self.results("fuzz", *FIXED, "--runs", 5000)["subjects"]
        self.assertGreaterEqual(subject["cases"], 5000)

    def test_deaths_become_ordinary_findings(self):
        for symbol, kind in {"horspool_looks_past_end": "out-of-bounds",
                             "horspool_zero_shift": "hang"}.items():
            finding = self.only_finding("fuzz", "--lib", FAULTS, "--symbol", symbol, "--jobs", 1,
                                        "--runs", 100000, "--timeout", 0.5)
            self.assertEqual(finding["kind"], kind)
            self.assertLessEqual(len(finding["text_hex"]), 6)

    def test_a_hang_that_outlasts_the_campaign_is_still_found(self):
        self.write("stuck.c", "#include <unistd.h>\nvoid *f(void) { for (;;) pause(); }")
        finding = self.only_finding("fuzz", "--source", "stuck.c", "--symbol", "f", "--jobs", 1,
                                    "--time", 1, "--timeout", 2, "--name", "mine")
        self.assertEqual(json.loads((self.folder / finding["file"]).read_text())["subject"], "mine")
        self.assertEqual(finding["kind"], "hang")

    def test_a_timeout_that_does_not_repeat_does_not_cut_the_runs_short(self):
        self.write("naps.c", NAPS_ONCE)
        (subject,) = self.results("fuzz", "--source", "naps.c", "--symbol", "f", "--runs", 2000,
                                  "--timeout", 1)["subjects"]
        self.assertGreaterEqual(subject["cases"], 2000)

    def test_what_is_missing_is_named(self):
        self.assert_refused("apt-get install clang", "fuzz", *FIXED, env={"PATH": "/nowhere"})
        self.assert_refused("no symbol 'f'", "fuzz", "--lib", "libc.so.6", "--symbol", "f")


class Campaigns(ProgramTest):
    def cases_in(self, state):
        return json.loads(state.read_text())["subjects"][0]["cases"] if state.exists() else 0

    def test_a_killed_shard_is_named_resumed_and_merged(self):
        first, second = (["fuzz", *LIBC, "--jobs", 1, "--shard", f"{index}/2",
                          "--corpus", f"shard-{index}"] for index in (1, 2))
        self.haycheck(*first, "--runs", 1000)
        state = self.folder / "shard-2/shards/fuzz-2-of-2.json"
        for stop, status in ((signal.SIGINT, 130), (signal.SIGKILL, -9)):
            before = self.cases_in(state)
            run = self.start(*second, "--time", 600)
            wait_until(lambda: self.cases_in(state) > before)
            self.assert_refused("another run", *second)
            run.send_signal(stop)
            self.assertEqual(run.wait(), status)
        merge = ["merge", "shard-1", "shard-2", "--out", "all"]
        self.assert_refused("shard 2/2 of fuzz is unfinished", *merge)
        before = self.cases_in(state)
        (resumed,) = self.results(*second, "--runs", 1000)["subjects"]
        self.assertGreater(resumed["corpus_before"], 0)
        self.assertEqual(resumed["total_cases"], before + resumed["cases"])
        (merged,) = self.results(*merge)["subjects"]
        self.assertEqual(merged["cases"], self.cases_in(state) + 1000)
        self.assertGreaterEqual(merged["corpus"], resumed["corpus"])

    def test_a_campaign_of_format_one_resumes(self):
        shutil.copytree(TESTDATA / "campaign-1", self.folder / "old")
        (subject,) = self.results("fuzz", *LIBC, "--corpus", "old", "--runs", 100)["subjects"]
        self.assertEqual(subject["total_cases"], 110)


unittest.main()
