import os
import pty
import shlex
import sys
import unittest
from pathlib import Path
from xml.etree import ElementTree

from testing import BUGGY, FAULTS, FIND, FIXED, LIBC, PIPE_SUBJECT, ProgramTest, wait_until


class BuiltIns(ProgramTest):
    def test_every_algorithm_passes_up_to_the_longest_patterns(self):
        results = self.results("check", "--cases", 20000, "--seed", 7)
        listed = [line.split()[0] for line in self.haycheck("list").out.splitlines()[1:]]
        self.assertEqual([subject["name"] for subject in results["subjects"]], listed)
        self.assertEqual((results["format"], results["seed"]), (1, 7))
        for subject in results["subjects"]:
            self.assertEqual((subject["cases"], subject["findings"]), (20000, []))
            self.assertGreaterEqual(subject["longest_pattern"], 8192)
            self.assertGreater(subject["matches"]["overlapping"], 0)

    def test_offsets_past_32_bits(self):
        (subject,) = self.results("check", "vishkin", "--huge", "--cases", 2)["subjects"]
        self.assertGreater(subject["longest_text"], 2**32)

    def test_huge_cases_wait_for_the_opening(self):
        finding = self.only_finding("check", "fault:horspool_last_offset", "--huge")
        self.assertNotEqual(finding["origin"], "huge")

    def test_a_family_is_checked_on_the_built_ins_that_take_it(self):
        results = self.results("check", "--family", "renamed", "--cases", 100)
        self.assertEqual([subject["name"] for subject in results["subjects"]], ["pmatch"])
        self.assert_refused("no case was judged", "check", "kmp", "--family", "renamed")

    def test_results_may_share_a_folder_with_findings(self):
        for _ in range(2):
            self.haycheck("check", "fault:horspool_last_offset", "--findings", "out",
                          "--json", "out/results.json", status=1)
        self.haycheck("replay", "out", "fault:horspool_last_offset", status=1)

    def test_your_own_text_is_drawn_from(self):
        self.write("mine.txt", "the quick brown fox " * 50)
        (subject,) = self.results("check", "kmp", "--cases", 2000, "--text", "mine.txt")["subjects"]
        self.assertGreater(subject["families"]["user-text"], 200)

    def test_shards_add_up_and_a_missing_one_is_named(self):
        for index in (1, 2, 3):
            self.haycheck("check", "kmp", "--seed", 1, "--cases", 1001, "--shard", f"{index}/3",
                          "--json", f"part-{index}/results.json")
        self.assert_refused("shard 2/3 of check is missing", "merge", "part-1", "part-3",
                            "--out", "all")
        merged = self.results("merge", "part-1", "part-2", "part-2", "part-3", "--out", "all")
        self.assertEqual(merged["subjects"][0]["cases"], 1001)

    def test_merging_keeps_different_subjects_of_one_seed(self):
        for name in ("kmp", "duel"):
            self.haycheck("check", name, "--seed", 1, "--cases", 9, "--json", f"{name}/run.json")
        merged = self.results("merge", "kmp", "duel", "--out", "all")
        self.assertEqual([subject["cases"] for subject in merged["subjects"]], [9, 9])

    def test_a_shard_that_lacks_a_subject_is_unfinished(self):
        for index, names in ((1, ["kmp", "duel"]), (2, ["duel"])):
            self.haycheck("check", *names, "--cases", 99, "--shard", f"{index}/2",
                          "--json", f"parts/{index}.json")
        self.assert_refused("shard 2/2 of check is unfinished", "merge", "parts", "--out", "all")


class Usage(ProgramTest):
    def test_bad_usage_gets_one_line(self):
        for cause, arguments in {
            "unknown algorithm 'bogus'": ["check", "bogus"],
            "--cases takes a whole number": ["check", "--cases", "-5"],
            "--jobs takes a whole number": ["check", "--jobs", "0"],
            "--seed takes a whole number": ["check", "--seed", "1e3"],
            "--time takes a number": ["check", "--time", "nan"],
            "the I of --shard": ["check", "--shard", "5/4"],
            "above --max-pattern": ["check", "--min-pattern", "9", "--max-pattern", "3"],
            "needs --symbol": ["check", "--lib", "libm.so.6"],
            "unknown ABI": ["check", *LIBC, "--abi", "pascal"],
            "only one of": ["check", "kmp", *LIBC],
            "unknown claim": ["claims", "bogus"],
            "cannot read nothing.txt": ["check", "--text", "nothing.txt"],
            "cannot make the folder": ["check", "--json", "/dev/null/x/results.json"],
            "--no-nul does not apply": ["report", "kmp", "--no-nul"],
            "--padding does not apply": ["fuzz", "--padding", "1"],
            "name a command": [],
        }.items():
            with self.subTest(cause):
                self.assert_refused(cause, *arguments)

    def test_every_command_has_an_example(self):
        for command in "list check claims replay fuzz merge report search selftest".split():
            self.assertIn(f"haycheck {command}", self.haycheck(command, "--help").out.split(
                "Examples:")[1])

    def test_colour_follows_the_terminal_and_no_color(self):
        def on_terminal(no_color):
            ours, theirs = pty.openpty()
            self.haycheck("check", "kmp", "--cases", 10, stdout=theirs,
                          env={"TERM": "xterm", "NO_COLOR": no_color})
            os.close(theirs)
            with open(ours, "rb", buffering=0) as terminal:
                return terminal.read(65536)
        self.assertIn(b"\x1b[32mpass", on_terminal(""))
        self.assertNotIn(b"\x1b", on_terminal("1"))
        self.assertNotIn("\x1b", self.haycheck("check", "kmp", "--cases", 10).out)

    def test_a_finding_is_shown_even_if_it_cannot_be_saved(self):
        run = self.haycheck("check", "fault:horspool_last_offset", "--findings", "/proc/findings",
                            status=1)
        self.assertIn("the finding is not saved", run.err)
        self.assertIn("missed-match", run.out)
        self.assert_refused("No space left", "check", "kmp", "--cases", 10, "--json", "/dev/full")


class Libraries(ProgramTest):
    def test_libc_passes(self):
        self.haycheck("check", *LIBC, "--cases", 300000)
        self.haycheck("check", "--lib", "libc.so.6", "--symbol", "strstr", "--abi", "strstr",
                      "--cases", 300000)

    def test_a_finding_is_shrunk_saved_replayed_and_tried_first(self):
        subject = ["--lib", FAULTS, "--symbol", "horspool_last_offset", "--name", "<script>&"]
        finding = self.only_finding("check", *subject, "--junit", "junit.xml")
        self.assertEqual([finding[key] for key in ("kind", "pattern_hex", "text_hex")],
                         ["missed-match", "61", "61"])
        self.assertIn("missed-match", self.run_printed_replay(status=1).out)
        self.haycheck("replay", finding["file"], *LIBC)
        case = ElementTree.parse(self.folder / "junit.xml").find(".//testcase")
        self.assertEqual((case.get("name"), case[0].get("type")), ("<script>&", "missed-match"))
        self.assertEqual(self.only_finding("check", *subject)["origin"], "saved")

    def test_a_corner_names_the_flag_that_excludes_it(self):
        for symbol, flag in {"horspool_empty_pattern": "--min-pattern 1",
                             "horspool_length_underflow": "--pattern-fits",
                             "vector_filter_zero_lanes": "--no-nul",
                             "vector_filter_tail_overread": "--overread 15"}.items():
            subject = ["--lib", FAULTS, "--symbol", symbol, "--cases", 30000, "--seed", 1]
            self.assertIn(flag, self.haycheck("check", *subject, status=1).out)
            self.haycheck("check", *subject, *flag.split())

    def test_what_cannot_be_loaded_is_named(self):
        self.write("broken.c", "int f(void) { return nonsense; }")
        self.write("exits.c", "#include <stdlib.h>\n"
                              "__attribute__((constructor)) void f(void) { exit(0); }")
        self.write("declines.c", "int f(void *p, int m, void *t, int n) { return -1; }")
        self.assert_refused("No such file", "check", "--lib", "./none.so", "--symbol", "f")
        self.assert_refused("no symbol 'f'", "check", "--lib", "libc.so.6", "--symbol", "f")
        self.assert_refused("is data", "check", "--lib", "libc.so.6", "--symbol", "stdout")
        self.assert_refused("not its own", "check", "--lib", FAULTS, "--symbol", "memmem")
        self.assert_refused("broken.c:1:", "check", "--source", "broken.c", "--symbol", "f")
        self.assert_refused("name it .c or .cpp", "check", "--source", self.write("a.txt", "x"),
                            "--symbol", "f")
        self.assert_refused("did not start", "check", "--source", "exits.c", "--symbol", "f")
        self.assert_refused("no case was judged", "check", "--source", "declines.c", "--symbol",
                            "f", "--abi", "count", "--cases", 100)


class Sources(ProgramTest):
    def test_the_bug_is_found_and_its_fix_passes(self):
        finding = self.only_finding("check", *BUGGY, "--seed", 1)
        self.assertEqual(bytes.fromhex(finding["pattern_hex"] + "20" + finding["text_hex"]),
                         b"aab aaab")
        self.run_printed_replay(status=1)
        self.haycheck("check", *FIXED, "--cases", 20000)

    def test_sanitizers_see_what_guard_pages_cannot(self):
        self.write("my code.c", """#include <string.h>
            void *memmem(const void *, size_t, const void *, size_t);
            void *f(const char *t, size_t n, const char *p, size_t m) {
              char copy[100];
              memcpy(copy, p, m);
              return memmem(t, n, copy, m);
            }""")
        finding = self.only_finding("check", "--source", "my code.c", "--symbol", "f")
        self.assertEqual((finding["kind"], len(finding["pattern_hex"])), ("out-of-bounds", 202))
        self.assertIn("my code.c:5", finding["description"])
        self.run_printed_replay(status=1)


class Commands(ProgramTest):
    def subject(self, body, greeting="find-first"):
        script = self.write("subject.py", PIPE_SUBJECT.format(greeting=greeting, body=body))
        return ["--exec", shlex.join([sys.executable, "-S", str(script)])]

    def test_find_all_and_parameterized_modes(self):
        self.haycheck("check", "--cases", 2000, "--max-text", 300, *self.subject(
            FIND + "print(*(i for i in range(len(text) + 1) if text.startswith(pattern, i)))",
            "find-all"))
        finding = self.only_finding("check", *self.subject(
            "p, t = (field.split() for field in fields); "
            "print(*(i for i in range(len(t) - len(p) + 1) if t[i:i + len(p)] == p))",
            "find-all parameterized"))
        self.assertEqual((finding["kind"], len(finding["pattern_hex"])), ("missed-match", 8))

    def test_a_death_inside_a_batch_is_traced_to_its_case(self):
        finding = self.only_finding("check", *self.subject(
            FIND + "len(pattern) > 20 and os._exit(0); print(text.find(pattern))"))
        self.assertEqual((finding["kind"], finding["pattern_hex"]), ("crash", "61" * 21))

    def test_a_slow_quadratic_matcher_is_superlinear(self):
        finding = self.only_finding("report", "--expect", "linear", *self.subject(
            FIND + "m = len(pattern); print(next((i for i in range(len(text) - m + 1) if "
            "all(text[i + j] == pattern[j] for j in range(m))), -1))"), "--max-text", 4096)
        self.assertEqual(finding["kind"], "superlinear")

    def test_a_broken_command_is_named(self):
        self.assert_refused("not found", "check", "--exec", "no-such-command")
        self.assert_refused("garbled greeting 'hello'", "check", "--exec", "echo hello")
        self.assert_refused("garbled reply 'oops'", "check", *self.subject("print('oops')"))
        self.assert_refused("expected 'end'", "check", *self.subject("print(0); print(0)"))
        self.assert_refused("'end' came before", "check", *self.subject("pass"))
        self.assert_refused("passes the limit", "check", *self.subject("print('1' * 10**7)"))

    def test_no_process_outlives_a_killed_run(self):
        _, command = self.subject("open('pid', 'w').write(str(os.getpid())); sum(range(10**15))")
        run = self.start("check", "--jobs", 1, "--timeout", 600, "--exec", f"timeout 900 {command}")
        pid_file = self.folder / "pid"
        wait_until(lambda: pid_file.exists() and pid_file.read_text())
        run.kill()
        self.assertIsNone(wait_until(lambda: has_ended(pid_file.read_text())))


def has_ended(pid):
    try:
        return "zombie" in Path(f"/proc/{pid}/status").read_text()
    except (FileNotFoundError, ProcessLookupError):
        return True


unittest.main()
