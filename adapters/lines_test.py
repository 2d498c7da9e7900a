"""The lines that ran, and guided fuzzing, in every language. Each has testdata/lines.*.

A fixture marks each line of `find_guarded` that no generated case reaches, and the line that only
the wrong answers of `find_slipping` run.
"""
import os
import re
import unittest

from testing import AdapterTest

# HAYCHECK_SEEDS=10 shows that finding the keyword does not depend on luck.
SEEDS = range(1, int(os.environ.get("HAYCHECK_SEEDS", 1)) + 1)


class LinesTest(AdapterTest):
    watches_lines = True
    flags = ("--cases", 1200, "--jobs", 1, "--ascii", "--max-pattern", 400, "--max-text", 800)

    def marked(self, name, mark):
        lines = (self.folder / name).read_text().splitlines()
        return {number for number, line in enumerate(lines, 1)
                if re.search(rf"(#|//|/\*) {mark}\b", line)}

    def check_lines(self, name, guarded, long, slipping, shortsighted):
        """Takes the names of the four searches."""
        self.fixture(name)
        chosen = [f"{name}:{each}" for each in (guarded, long)]
        results = self.results("check", *chosen, *self.flags, "--lcov", "lines.info")
        counted = {int(line): times for line, times
                   in re.findall(r"DA:(\d+),(\d+)", (self.folder / "lines.info").read_text())}
        never = self.marked(name, "never")
        self.assertEqual({line for line, times in counted.items() if times == "0"}, never)
        for text in ("number + 1", "suspect"):
            self.assertNotIn(int(self.line_of(name, text).split(":")[1]), counted)
        first, second = results["subjects"]
        self.assertEqual(first["lines"]["counted"] - first["lines"]["ran"], len(never))
        self.assertIn(f" lines ran; never: {name}:{min(never)}", self.last.out)
        self.assertEqual(second["never_ran"], [])
        self.check_suspects(name, slipping, shortsighted)
        self.check_guidance(name, guarded)

    def check_suspects(self, name, slipping, shortsighted):
        chosen = [f"{name}:{each}" for each in (slipping, shortsighted)]
        results = self.results("check", *chosen, *self.flags, "--min-pattern", 2, status=1)
        first, second = (each["findings"][0] for each in results["subjects"])
        (line,) = self.marked(name, "suspect")
        self.assertEqual(first["suspect_lines"], f"{name}:{line}")
        self.assertNotIn("suspect_lines", second)

    def check_guidance(self, name, guarded):
        for seed in SEEDS:
            with self.subTest(seed=seed):
                finding = self.only_finding(
                    "fuzz", f"{name}:{guarded}", "--ascii", "--max-text", 800, "--runs", 20000,
                    "--jobs", 1, "--seed", seed, "--corpus", f"corpus{seed}", "--no-lines")
                self.assertEqual(bytes.fromhex(finding["pattern_hex"]).replace(b"\0", b""),
                                 b"Zq7#kW")
                self.assertNotIn("guided only", self.last.out)


SNAKE = ("find_guarded", "find_long", "find_slipping", "find_shortsighted")
CAMEL = ("findGuarded", "findLong", "findSlipping", "findShortsighted")


class C(LinesTest):
    def test_lines(self):
        self.check_lines("lines.c", *SNAKE)


class Cpp(LinesTest):
    def test_lines(self):
        self.check_lines("lines.cpp", *SNAKE)


class Python(LinesTest):
    def test_lines(self):
        self.check_lines("lines.py", *SNAKE)


class JavaScript(LinesTest):
    def test_lines(self):
        self.check_lines("lines.js", *CAMEL)


class TypeScript(LinesTest):
    def test_lines(self):
        self.check_lines("lines.ts", *CAMEL)


class Java(LinesTest):
    def test_lines(self):
        self.check_lines("Lines.java", *CAMEL)


class Go(LinesTest):
    def test_lines(self):
        self.check_lines("lines.go", *CAMEL)


class Rust(LinesTest):
    def test_lines(self):
        self.check_lines("lines.rs", *SNAKE)


if __name__ == "__main__":
    unittest.main()
