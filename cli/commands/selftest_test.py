import unittest

from testing import ProgramTest


class Catalogue(ProgramTest):
    def selftest(self, *names, seeds):
        faults = self.results("selftest", *names, "--seeds", seeds, "--jobs", 1)["faults"]
        for fault in faults:
            self.assertEqual(fault["caught"], 0 if fault["control"] else seeds, fault["name"])
        return faults

    def test_every_fault_is_caught_and_no_control_is(self):
        faults = self.selftest(seeds=1)
        self.assertGreaterEqual(sum(not fault["control"] for fault in faults), 150)
        kinds = {fault["kind"] for fault in faults}
        self.assertLessEqual({"missed-match", "false-match", "wrong-count", "out-of-bounds",
                              "modified-input", "crash", "hang", "superlinear"}, kinds)

    def test_every_fault_of_check_is_caught_with_ten_seeds(self):
        names = [entry["name"] for entry in self.results("list", "--faults")["entries"]
                 if entry["shape"] not in ("quadratic", "huge", "claim")]
        self.assertGreaterEqual(len(self.selftest(*names, seeds=10)), 120)


class Claims(ProgramTest):
    def test_every_verdict_is_the_expected_one(self):
        claims = self.results("claims", "--junit", "junit.xml", "--jobs", 2)["claims"]
        self.assertEqual(len(claims), 42)
        self.assertEqual(sum(claim["verdict"] == "refuted" for claim in claims), 12)
        self.assertIn('tests="42" failures="0"', (self.folder / "junit.xml").read_text())

    def test_the_output_is_the_same_for_any_number_of_jobs(self):
        names = ("claims", "kmp-comparisons", "sample-size", "witness-table")
        self.assertEqual(self.haycheck(*names, "--jobs", 1).out, self.haycheck(*names).out)
        self.assert_refused("--jobs", *names, "--jobs", 0)


unittest.main()
