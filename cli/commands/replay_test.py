import json
import shutil
import unittest

from testing import ROOT, TESTDATA, ProgramTest, ways_of_saving


class StoredFormats(ProgramTest):
    """Files written by release 1.0 must keep opening whole. Never regenerate these samples."""

    def test_findings(self):
        for name in ("plain", "memory", "chunks", "earlier", "symbols"):
            sample = TESTDATA / f"finding-1-{name}.json"
            stored = json.loads(sample.read_text())
            replayed = self.only_finding("replay", sample, stored["subject"])
            for key in ("kind", "pattern_hex", "text_hex"):
                self.assertEqual(replayed[key], stored[key])

    def test_campaign_state_and_check_results(self):
        shutil.copytree(TESTDATA / "campaign-1", self.folder / "old")
        shutil.copy(TESTDATA / "results-1.json", self.folder / "old")
        merged = self.results("merge", "old", "--out", "new")
        self.assertEqual({subject["name"]: subject["cases"] for subject in merged["subjects"]},
                         {"kmp": 1000, "memmem": 10})
        self.assertEqual(len(list((self.folder / "new/corpus/memmem").iterdir())),
                         len(list((TESTDATA / "campaign-1/corpus/memmem").iterdir())))

    def test_report_as_baseline(self):
        results = self.results("report", "kmp", "--counts-only",
                               "--baseline", TESTDATA / "report-1.json")
        self.assertEqual((results["seed"], results["regressions"]), (1, []))


class Replaying(ProgramTest):
    def test_regression_cases_pass_on_every_built_in(self):
        results = self.results("replay", ROOT / "corpora/regressions", "--junit", "junit.xml")
        self.assertGreaterEqual(len(results["subjects"]), 14)
        self.assertGreater(results["subjects"][0]["cases"], 40)

    def test_a_finding_reads_the_same_however_it_was_saved(self):
        text = (TESTDATA / "finding-1-plain.json").read_text()
        for way, content in ways_of_saving(text).items():
            with self.subTest(way):
                finding = self.only_finding("replay", self.write("f.json", content),
                                            json.loads(text)["subject"])
                self.assertEqual(finding["text_hex"], json.loads(text)["text_hex"])

    def test_findings_outside_the_contract_are_counted_aloud(self):
        run = self.haycheck("replay", ROOT / "corpora/regressions", "kmp", "--max-pattern", 3)
        self.assertRegex(run.err, r"skipped \d+ findings outside the contract of kmp")

    def test_bad_files_get_one_line(self):
        self.assert_refused("cannot read none.json", "replay", "none.json")
        self.write("haycheck-findings/cut.json", '{"format": 1, "kind": "cra')
        self.assert_refused("cut.json is a damaged finding", "replay", "haycheck-findings")
        self.assert_refused("cut.json is a damaged finding", "check", "kmp")
        self.assert_refused("upgrade haycheck", "replay", self.write("new.json", '{"format": 5}'))
        with open(self.folder / "vast.json", "wb") as vast:
            vast.truncate(2**32)
        self.assert_refused("limit of 256 MiB", "replay", "vast.json")


unittest.main()
