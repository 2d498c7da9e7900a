"""Every kind of search, in every command."""
import json
import shlex
import sys
import unittest

from testing import FAULTS, LIBC, TESTDATA, ProgramTest

SHORT = ["--max-pattern", 24, "--max-text", 80]


def python_for(greeting):
    return ["--exec", shlex.join([sys.executable, "-S", str(TESTDATA / "any_meaning.py"),
                                  *greeting.split()]), "--jobs", 1]


def plugin(name):
    return ["--lib", FAULTS, "--symbol", name, "--abi", "plugin"]


class Oracles(ProgramTest):
    def test_each_agrees_with_pythons_find_and_re(self):
        for greeting in (
                "any", "count-disjoint", "find-all units=u16", "find-last units=u32",
                "find-all units=utf8", "count units=utf16", "find-disjoint units=utf32",
                "find-all ignore-case=ascii", "find-all units=utf16 ignore-case=ascii",
                "find-disjoint units=utf8 ignore-case=unicode",
                "find-all units=utf16 ignore-case=unicode range=start-end",
                "find-first range=start", "find-last range=end",
                "find-last units=utf8 range=latest-start", "count-disjoint range=start-end",
                "find-all patterns=unit units=utf8", "find-last patterns=set ignore-case=ascii",
                "find-first patterns=outside-set units=u16", "find-all patterns=many",
                "find-all patterns=many units=utf8 ignore-case=unicode streaming",
                "find-disjoint patterns=many", "find-disjoint patterns=many prefer=longest",
                "find-disjoint patterns=many prefer=earliest", "count patterns=many units=u32",
                "find-first patterns=many prefer=longest range=start"):
            with self.subTest(greeting):
                sets = ["--max-patterns", 40] if "many" in greeting else []
                (result,) = self.results("check", *python_for(greeting), *SHORT, *sets,
                                         "--cases", 1200)["subjects"]
                self.assertEqual(result["cases"], 1200)
                self.assertGreater(min(result["matches"]["none"], result["matches"]["apart"]), 20)

    def test_a_command_is_held_to_the_stated_meaning(self):
        for greeting, flags in {"find-first": ["--ignore-case", "ascii"],
                                "find-first ignore-case=ascii units=utf8":
                                    ["--ignore-case", "unicode"],
                                "find-first patterns=many": ["--prefer", "longest"]}.items():
            (result,) = self.results("check", *python_for(greeting), *SHORT, *flags,
                                     "--min-pattern", 1, status=1)["subjects"]
            self.assertEqual(result["findings"][0]["kind"], "missed-match")

    def test_disputed_letters_are_drawn_only_on_request(self):
        subject = [*python_for("find-first units=utf32 ignore-case=unicode"), *SHORT]
        self.haycheck("check", *subject, "--cases", 3000)
        self.haycheck("check", *subject, "--cases", 30000, "--disputed-case", status=1)


class CLibrary(ProgramTest):
    def test_every_row_that_glibc_and_libbsd_export_passes(self):
        glibc = self.results("check", "--lib", "libc.so.6", "--cases", 6000)["subjects"]
        self.assertEqual(len(glibc), 15)
        self.assertEqual({subject["cases"] for subject in glibc}, {6000})
        (libbsd,) = self.results("check", "--lib", "libbsd.so.0", "--cases", 20000)["subjects"]
        self.assertEqual((libbsd["name"], libbsd["meaning"]["range"]), ("strnstr", "end"))

    def test_a_function_is_held_to_the_row_that_is_named(self):
        for symbol, abi in (("strstr", "strcasestr"), ("strchr", "strrchr"), ("strspn", "strcspn"),
                            ("strchr", "strchrnul"), ("memchr", "memrchr"), ("strstr", "strnstr")):
            self.haycheck("check", "--lib", "libc.so.6", "--symbol", symbol, "--abi", abi,
                          "--findings", abi, status=1)

    def test_flags_that_make_no_sense_together_are_both_named(self):
        for flags, named in {
            "--ignore-case unicode": ("--ignore-case unicode", "--units u8"),
            "--range start": ("--range start", "--abi memmem"),
            "--finds count": ("--finds count", "--abi memmem"),
            "--patterns many": ("--patterns many", "--abi memmem"),
            "--patterns many --finds last": ("--patterns many", "--finds last"),
            "--prefer longest": ("--prefer longest", "--patterns one"),
            "--range latest-start --finds all": ("--range latest-start", "--finds all"),
            "--patterns unit --min-pattern 2": ("--patterns unit", "--min-pattern 2"),
            "--wild-ranges": ("--wild-ranges", "--range whole"),
            "--max-patterns 70000": ("--max-patterns", "65536"),
        }.items():
            error = self.haycheck("check", *LIBC, *flags.split(), status=2).err
            self.assertEqual([words for words in named if words not in error], [], error)
        self.assert_refused("--units u16 does not go with kmp", "check", "kmp", "--units", "u16")


class Findings(ProgramTest):
    def test_shipped_faults_shrink_to_their_known_size(self):
        for fault, size in {"caseless_first_unfolded": 3, "caseless_short_range": 3,
                            "folding_lowered_copy": 4, "ranged_passes_end": 4,
                            "bounded_passes_end": 7, "bounded_past_nul": 3, "one_byte_end_wraps": 3,
                            "wide_odd_address": 2, "code_points_byte_index": 245,
                            "aho_corasick_no_outputs": 8, "aho_corasick_one_output": 9}.items():
            (subject,) = self.results("check", f"fault:{fault}", "--timeout", 0.5, "--jobs", 1,
                                      "--findings", fault, status=1)["subjects"]
            finding = subject["findings"][0]
            digits = len(finding["pattern_hex"] + finding["text_hex"])
            self.assertLessEqual(digits // 2 // finding.get("symbol_bytes", 1), size, fault)

    def test_text_stays_well_formed_and_prints_as_characters(self):
        finding = self.only_finding("check", *plugin("folding_plane_zero"))
        pattern, text = (bytes.fromhex(finding[key]).decode()
                         for key in ("pattern_hex", "text_hex"))
        self.assertEqual((len(pattern), pattern.lower()), (1, text.lower()))
        self.assertIn(f"pattern  {pattern}\n", self.last.out)

    def test_a_new_meaning_is_stored_as_format_2_and_never_misread(self):
        finding = self.only_finding("check", *plugin("ranged_passes_end"))
        stored = json.loads((self.folder / finding["file"]).read_text())
        self.assertEqual((stored["format"], stored["meaning"]["range"]), (2, "start-end"))
        self.run_printed_replay(status=1)
        self.haycheck("replay", finding["file"], *plugin("ranged_none"))
        self.assert_refused("another kind of search", "replay", finding["file"], *LIBC)
        stored["meaning"]["distance"] = "1"
        self.assert_refused("'distance' is no part", "replay",
                            self.write("later.json", json.dumps(stored)), *plugin("ranged_none"))
        exact = self.only_finding("check", "fault:horspool_last_offset")
        self.assertEqual(json.loads((self.folder / exact["file"]).read_text())["format"], 1)

    def test_wild_ranges_fail_only_a_crash_or_a_false_offset(self):
        self.haycheck("check", *plugin("last_index_none"), "--wild-ranges", "--cases", 20000)
        finding = self.only_finding("check", *plugin("ranged_none"), "--wild-ranges")
        self.assertIn("the matcher threw", finding["detail"])
        self.assertEqual((abs(finding["start"]), finding["minimal"]), (1, True))


class OtherCommands(ProgramTest):
    def test_fuzz_finds_faults_of_every_kind(self):
        for subject in (plugin("folding_lowered_copy"), plugin("teddy_bucket_order"),
                        plugin("ranged_aligns_start"),
                        ["--lib", FAULTS, "--symbol", "one_byte_end_wraps", "--abi", "memchr"]):
            self.haycheck("fuzz", *subject, "--runs", 200000, "--jobs", 1, status=1)
        self.haycheck("fuzz", *plugin("aho_corasick_stream_none"), "--runs", 1000)

    def test_report_times_a_pattern_set_against_its_matches(self):
        (subject,) = self.results("report", *plugin("aho_corasick_none"), "--max-pattern", 1024,
                                  "--max-text", 16384)["subjects"]
        matches = [point["matches"] for point in subject["points"] if point["sweep"] == "matches"]
        self.assertEqual(matches, [4096, 16378, 65416, 260128])


unittest.main()
