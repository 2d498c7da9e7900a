import shlex
import sys
import unittest

from testing import EXAMPLES, ProgramTest


class ExampleTest(ProgramTest):
    def assert_passes(self, *subject, cases=5000):
        (result,) = self.results("check", *subject, "--cases", cases, "--seed", 1)["subjects"]
        self.assertGreater(result["cases"], cases * 0.9)


class Searchers(ExampleTest):
    def test_boost_needs_no_glue(self):
        self.write("kmp.hpp", "#include <boost/algorithm/searching/knuth_morris_pratt.hpp>\n")
        self.assert_passes("kmp.hpp", "--min-pattern", 1, "--call",
                           "boost::algorithm::knuth_morris_pratt_search(text.begin(), text.end(), "
                           "pattern.begin(), pattern.end()).first", cases=1000)

    def test_a_common_slip_in_kmp(self):
        finding = self.only_finding("check", EXAMPLES / "kmp.py", "--cases", 200000)
        self.assertEqual(finding["kind"], "false-match")

    def test_hyperscan(self):
        self.assert_passes("--source", EXAMPLES / "hyperscan_stream.c", "--cflags=-lhs", "--symbol",
                           "hyperscan_plugin", "--abi", "plugin", "--min-pattern", 1, cases=300)


class OtherLanguages(ExampleTest):
    def test_python(self):
        self.assert_passes("--exec", shlex.join([sys.executable, str(EXAMPLES / "bytes_find.py")]))

    def test_streamsearch_is_right_on_whole_texts_and_loses_bytes_between_chunks(self):
        command = shlex.join(["node", str(EXAMPLES / "streamsearch.js")])
        self.assert_passes("--exec", command + " --whole", "--min-pattern", 1)
        finding = self.only_finding("check", "--exec", command, "--min-pattern", 1, "--seed", 1)
        self.assertEqual(finding["kind"], "false-match")
        self.assertIn("cut at", finding["description"])


unittest.main()
