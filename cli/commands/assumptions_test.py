"""What a pass rests on is said alike by the table, the JSON, JUnit and the exit status."""
import json
import shlex
import signal
import sys
import unittest
from xml.etree import ElementTree

from testing import FIND, PIPE_SUBJECT, ProgramTest, wait_until

SMALL = ["--max-pattern", 12, "--max-text", 40]
THIN = "that 100 cases are enough: it takes 4,608 to meet every family; --cases 4608 settles it"


class Assumptions(ProgramTest):
    def junit(self):
        return ElementTree.parse(self.folder / "junit.xml").getroot()

    def test_a_thin_run_passes_on_an_assumption(self):
        results = self.results("check", "kmp", "--cases", 100, "--junit", "junit.xml")
        (subject,) = results["subjects"]
        self.assertEqual((subject["verdict"], subject["assumed"]), ("pass", [THIN]))
        self.assertEqual((results["not_checked"], self.last.err), ([], ""))
        self.assertIn(f"100  pass, assuming {THIN}\n", self.last.out)
        self.assertEqual(self.junit().get("failures"), "0")
        self.assertEqual(self.junit().findtext(".//system-out"), f"pass, assuming {THIN}")

    def test_strict_refuses_it_and_a_finding_still_exits_1(self):
        strict = ["--strict", "--junit", "junit.xml", *SMALL]
        self.assert_refused(THIN, "check", "kmp", "--cases", 100, *strict)
        self.assertEqual(self.junit().find(".//failure").get("type"), "assumed")
        self.haycheck("check", "kmp", "--cases", 4608, *strict)
        results = self.results("check", "kmp", "fault:horspool_last_offset", "--cases", 100,
                               *strict, status=1)
        self.assertEqual([subject["assumed"] for subject in results["subjects"]], [[THIN], []])
        (replayed,) = self.results("replay", "haycheck-findings", "kmp")["subjects"]
        self.assertEqual(replayed["assumed"], [])

    def test_a_timed_run_of_under_thirty_cases_has_no_verdict(self):
        (subject,) = self.results("check", "kmp", "--time", "1e-9", "--jobs", 1,
                                  status=2)["subjects"]
        self.assertEqual(subject["verdict"], "unjudged")
        self.assertIn("raise --time", self.last.err)
        self.haycheck("check", "kmp", "--cases", 1)

    def test_merging_unites_assumptions_and_judges_thinness_on_the_sum(self):
        def shard(index, cases, assumed):
            results = self.results("check", "kmp", "--cases", cases, "--shard", f"{index}/2",
                                   *SMALL)
            results["subjects"][0]["assumed"] += assumed
            self.write(f"parts/{index}.json", json.dumps(results))

        def merged(out):
            return self.results("merge", "parts", "--out", out)["subjects"][0]["assumed"]
        shard(1, 100, ["that a"])
        shard(2, 100, ["that a", "that b"])
        self.assertEqual([each.split(":")[0] for each in merged("thin")],
                         ["that a", "that b", "that 100 cases are enough"])
        self.assertRegex(self.last.out, r"pass, assuming that a\n +assuming that b\n")
        shard(2, 9200, [])
        self.assertEqual(merged("enough"), ["that a"])

    def test_an_interrupted_run_is_not_green(self):
        body = (FIND + "len(text) > 9 and open('begun', 'w').close(); "
                "print(text.find(pattern))")
        script = self.write("subject.py", PIPE_SUBJECT.format(greeting="find-first", body=body))
        run = self.start("check", "--exec", shlex.join([sys.executable, "-S", str(script)]),
                         "--cases", 10**12, "--jobs", 1, "--json", "out.json",
                         "--junit", "junit.xml", *SMALL)
        wait_until((self.folder / "begun").exists)
        run.send_signal(signal.SIGINT)
        self.assertEqual(run.wait(), 130)
        (subject,) = json.loads((self.folder / "out.json").read_text())["subjects"]
        self.assertIn("interrupted", subject["assumed"][0])
        self.assertEqual(self.junit().find(".//failure").get("type"), "interrupted")

    def test_subjects_that_it_never_reached_are_not_judged(self):
        self.write("two.py", "def find(text, pattern):\n"
                             f"    if len(text) > 999: open({str(self.folder / 'begun')!r}, 'w')\n"
                             "    return text.find(pattern)\n"
                             "def search(text, pattern): return text.find(pattern)\n")
        run = self.start("check", "two.py", "--cases", 10**12, "--jobs", 1, "--json", "out.json")
        wait_until((self.folder / "begun").exists)
        run.send_signal(signal.SIGINT)
        self.assertEqual(run.wait(), 130)
        subjects = json.loads((self.folder / "out.json").read_text())["subjects"]
        self.assertEqual([subject["verdict"] for subject in subjects], ["pass", "unjudged"])


unittest.main()
