"""One suite for every adapter. Each has the same functions in testdata/suite.*."""
import re
import unittest

from testing import AdapterTest

READINGS = {
    "find": ["--finds first", "--range start"],
    "findlast": ["--finds last", "--arguments pattern,text"],
    "findall": ["--finds all"],
    "findeach": ["--finds all", "callback"],
    "contains": ["--finds any"],
    "findspan": ["--finds first", "field2=length"],
    "findset": ["--finds all", "--patterns many"],
    "findeither[reverse=false]": ["--finds first"],
    "findeither[reverse=true]": ["--finds last"],
    "search": ["--finds all", "prints=at"],
    "scan": ["--finds last"],
    "locate": ["--finds last"],
}


def plainly(name):
    """Without its file, its class and its language's style."""
    return re.split("[.:]", name)[-1].replace("_", "").lower()


class SuiteTest(AdapterTest):
    def check_suite(self, name, failure):
        results = self.results("check", self.fixture(name), "--ascii", *self.short, status=1)
        found = {plainly(each["name"]): each for each in results["subjects"]}
        self.assertEqual(set(found), {*READINGS, "findfailing", "findshortsighted"})
        self.assert_pass_as(found, READINGS)
        for each in READINGS:
            self.assertEqual(found[each]["assumed"], found[each]["thin"], each)
        self.assert_finding(found["findfailing"], "crash", failure, self.line_of(name, "unlucky"))
        self.assert_finding(found["findshortsighted"], "false-match", "--max-pattern 40")
        self.assertEqual([plainly(each["name"]) for each in results["not_checked"]], ["distance"])
        self.assertEqual({path.name for path in self.folder.iterdir()},
                         {name, "results.json", "haycheck-findings"})


class C(SuiteTest):
    def test_suite(self):
        self.check_suite("suite.c", "killed by signal")


class Cpp(SuiteTest):
    def test_suite(self):
        self.check_suite("suite.cpp", "nine is unlucky")


class Python(SuiteTest):
    def test_suite(self):
        self.check_suite("suite.py", "nine is unlucky")


class JavaScript(SuiteTest):
    def test_suite(self):
        self.check_suite("suite.js", "nine is unlucky")


class Java(SuiteTest):
    def test_suite(self):
        self.check_suite("Suite.java", "nine is unlucky")


class Go(SuiteTest):
    def test_suite(self):
        self.check_suite("suite.go", "nine is unlucky")


class Rust(SuiteTest):
    def test_suite(self):
        self.check_suite("suite.rs", "nine is unlucky")


if __name__ == "__main__":
    unittest.main()
