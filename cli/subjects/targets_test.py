"""--target. CI has the compilers of a few rows, and scripts/test-targets runs this with all."""
import json
import os
import unittest

from testing import EXAMPLES, TESTDATA, AdapterTest

ROWS = ["aarch64", "s390x", "x86-64-v1"]
if os.environ.get("HAYCHECK_TARGETS") == "all":
    ROWS = ["aarch64", "aarch64-sve", "armhf", "i686", "s390x", "riscv64", "x86-64-v1", "x86-64-v2",
            "x86-64-v3"]
# The lengths of vector at which a row's fault shows.
FAULTY = {"aarch64-sve": "aarch64-sve:2048", "riscv64": "riscv64:1024"}
FEW = ("--cases", 1500, "--jobs", 1, "--max-text", 600)


class TargetTest(AdapterTest):
    def copied(self, name):
        self.write(name, (TESTDATA / name).read_bytes())
        return name


class Rows(TargetTest):
    def test_each_row_catches_its_own_fault_and_no_other(self):
        name = self.copied("processors.c")
        chosen = [f"{name}:find_{row.replace('-', '_')}" for row in ["right", *ROWS]]
        results = self.results("check", *chosen, "--target", *ROWS, *FEW, status=1)
        failed = {(each["name"].split(" on ")[0], each["target"])
                  for each in results["subjects"] if each["verdict"] != "pass"}
        self.assertEqual(failed, {(function, FAULTY.get(row, row))
                                  for function, row in zip(chosen[1:], ROWS)})
        self.assertIn("without AddressSanitizer or UBSan", self.last.out)

    def test_a_finding_is_replayed_where_it_was_found(self):
        subject = self.copied("processors.c") + ":find_s390x"
        finding = self.only_finding("check", "--target", "s390x", subject, *FEW)
        self.run_printed_replay(status=1)
        stored = json.loads((self.folder / finding["file"]).read_text())
        self.assertEqual((stored["format"], stored["target"]), (4, "s390x"))
        self.haycheck("replay", finding["file"], subject, status=1)
        self.haycheck("replay", finding["file"], subject, "--target", "x86-64-v1")
        self.assert_refused("name a file or a library", "replay", finding["file"])

    @unittest.skipUnless(len(ROWS) > 3, "it needs a 32-bit compiler")
    def test_a_word_of_all_ones_is_minus_one_until_it_is_widened(self):
        self.write("wide.cpp", """#include <string>
            using Text = const std::string&;
            // haycheck: --answer none=-1
            size_t find(Text text, Text pattern) { return text.find(pattern); }
            // haycheck: --answer none=max32
            unsigned find_short(Text text, Text pattern) { return text.find(pattern); }
            // Returns the first offset, or -1.
            long long find_wide(Text text, Text pattern) { return text.find(pattern); }""")
        results = self.results("check", "wide.cpp", "--target", "i686", "aarch64", *FEW, status=1)
        self.assertEqual([each["name"] for each in results["subjects"]
                          if each["verdict"] != "pass"],
                         ["wide.cpp:find_wide on i686"])

    def test_go_is_built_for_the_target(self):
        self.write("order.go", """package order
            import ("bytes"; "unsafe")
            func IndexByte(text []byte, c byte) int {
                if len(text) >= 2 && byte(*(*uint16)(unsafe.Pointer(&text[0]))) == c { return 0 }
                return bytes.IndexByte(text, c)
            }""")
        results = self.results("check", "order.go", "--target", "x86-64-v1,s390x", *FEW, status=1)
        self.assertEqual([each["verdict"] for each in results["subjects"]], ["pass", "fail"])


class Memory(TargetTest):
    def test_strays_and_hangs_are_told_as_they_are_natively(self):
        name = self.copied("strays.c")
        for row in ROWS if len(ROWS) > 3 else ["s390x"]:
            with self.subTest(row):
                results = self.results("check", name, "--target", FAULTY.get(row, row), *FEW,
                                       "--timeout", 0.3, "--units", "u8", "--findings", row,
                                       status=1)
                found = {each["name"].split(":")[1].split()[0]: each["findings"][0]
                         for each in results["subjects"] if each["findings"]}
                written = (("modified-input", "wrote to the pattern or beside it") if row == "s390x"
                           else ("out-of-bounds", "wrote 1 byte before"))
                for function, kind, shown in (
                        ("find_reading_on", "out-of-bounds", self.line_of(name, "reads")),
                        ("find_reading_on", "out-of-bounds", "read 1 byte past the end"),
                        ("find_writing_before", written[0], self.line_of(name, "writes")),
                        ("find_writing_before", *written),
                        ("find_writing_inside", "modified-input", "text"),
                        ("find_taking_bait", "false-match", "outside the text"),
                        ("find_aligned", "missed-match", "memory   the text"),
                        ("find_looping", "hang", "still computing")):
                    self.assertEqual(found[function]["kind"], kind)
                    self.assertIn(shown, found[function]["description"])

    def test_wide_units_arrive_in_the_target_s_byte_order(self):
        self.results("check", self.copied("strays.c") + ":find_wide", "--units", "utf32",
                     "--target", "s390x", *FEW)

    def test_every_way_of_calling(self):
        chosen = [f"{self.fixture('objects.c')}:{each}"
                  for each in ("stream_feed", "matcher_find_all")]
        self.results("check", *chosen, self.fixture("suite.c") + ":find_set", "suite.c:search",
                     "--target", "s390x", "--cases", 500, "--jobs", 1, "--max-text", 300, "--ascii",
                     "--min-pattern", 1, "--max-pattern", 40)


class Libraries(TargetTest):
    def test_a_library_s_header_says_where_it_runs(self):
        library = "/usr/s390x-linux-gnu/lib/libc.so.6"
        for symbol in ("memchr", "wcsstr"):
            (subject,) = self.results("check", "--lib", library, "--symbol", symbol,
                                      *FEW)["subjects"]
            self.assertEqual((subject["target"], subject["cases"]), ("s390x", 1500))
        if "i686" in ROWS:
            # Its overstated lengths do not fit in a word.
            self.results("check", "--lib", "/usr/i686-linux-gnu/lib/libc.so.6", "--symbol",
                         "memchr", *FEW)
        self.assert_refused("header says that it is for s390x", "check", "--lib", library,
                            "--target", "aarch64")
        self.assert_refused("emulated time means nothing", "report", "--lib", library)


class Refusals(TargetTest):
    def test_each_names_its_cause(self):
        source = EXAMPLES / "fixed_memmem.c"
        self.write("neon.c",
                   "#include <arm_neon.h>\nlong find(const char *text, const char *pattern);")
        self.assert_refused("add --target aarch64", "check", "neon.c")
        self.assert_refused("--target aarch64", "check", source,
                            env={**os.environ, "CC": "aarch64-linux-gnu-gcc"})
        self.assert_refused("emulated time means nothing", "report", source, "--target", "s390x")
        self.assert_refused("`fuzz` cannot", "fuzz", source, "--target", "s390x")
        self.assert_refused("unknown target 'mips'", "check", source, "--target", "mips")
        self.assert_refused("not with python", "check", EXAMPLES / "kmp.py", "--target", "s390x")
        self.assert_refused("install g++-s390x-linux-gnu qemu-user", "check", source, "--target",
                            "s390x", env={**os.environ, "PATH": str(self.folder)})

    @unittest.skipUnless(len(ROWS) > 3, "it needs every compiler")
    def test_all_leaves_out_what_does_not_compile(self):
        self.write("sve.c",
                   "#include <arm_sve.h>\n#ifndef __ARM_FEATURE_SVE\n#error no SVE\n#endif\n"
                   + (EXAMPLES / "fixed_memmem.c").read_text())
        results = self.results("check", "sve.c", "--target", "all", *FEW)
        self.assertEqual([each["target"] for each in results["subjects"]],
                         [f"aarch64-sve:{bits}" for bits in (128, 256, 512, 2048)])
        self.assertEqual(len(results["not_checked"]), len(ROWS) - 1)


if __name__ == "__main__":
    unittest.main()
