"""Checks Python functions through the program, as a user does."""
import unittest

from testing import AdapterTest

SCRIPT = '''
import sys
from typing import Optional

lines = int(input())
open("touched", "w")
SHIFT = {}
for key in range(2):
    SHIFT[key] = key


def offsets(text, pattern):
    return (i for i in range(len(text) - len(pattern) + 1) if text.startswith(pattern, i))


def find(text, pattern):
    print("seeking", pattern)
    return text.find(pattern) + SHIFT[0]


def _last(needle: bytes, haystack: bytes) -> Optional[int]:
    return haystack.rfind(needle) if needle in haystack else None


def index(text: str, pattern: str, start: int = 0, *, verbose=False):
    return text.index(pattern, start)


def each(text, pattern, callback):
    for offset in offsets(text, pattern):
        callback(offset)


async def contains(text, pattern):
    return pattern in text


class Matcher:
    def __init__(self, pattern):
        self.pattern, self.found = pattern, []

    def search(self, text):
        self.found += offsets(text, self.pattern)
        return self.found


def search_set(text, patterns):
    return {pattern: list(offsets(text, pattern)) for pattern in patterns}


def asserts(text, pattern):
    assert len(pattern) != 9, "nine is unlucky"
    return text.find(pattern)


def short_sighted(text, pattern):
    return text.find(pattern[:40])


def one_at_each_offset(text, patterns):
    found = {i: index for index, each in enumerate(patterns) for i in offsets(text, each)}
    return list(found.items())


def distance(text, pattern):
    return len(text) - len(pattern)


print(find(input(), "a"))
sys.exit(3)
'''

WILDCARDS = '''
from fnmatch import fnmatchcase


def match(pattern, text):
    head, star, tail = pattern.partition("*")
    if not star:
        return text == pattern
    tail = tail.lstrip("*")
    first = text.find(tail[:1], len(head)) if tail else len(text)
    return text.startswith(head) and first >= 0 and match(tail, text[first:])
'''


class Functions(AdapterTest):
    def setUp(self):
        super().setUp()
        self.write("script.py", SCRIPT)

    def test_a_script_s_functions_pass_in_each_convention(self):
        readings = {
            "find": ["--finds first", "--units utf32", "none=-1"],
            "_last": ["--finds last", "--arguments pattern,text", "none=null"],
            "index": ["--range start", "none=raised"],
            "offsets": ["--finds all"],
            "each": ["--finds all", "delivered"],
            "contains": ["--finds any"],
            "Matcher.search": ["--finds all", "--arguments pattern,text"],
            "search_set": ["--finds all", "--patterns many"]}
        self.assert_pass_as(self.subjects(*(f"script.py:{name}" for name in readings)), readings)
        self.assertEqual({path.name for path in self.folder.iterdir()},
                         {"script.py", "results.json"})

    def test_faults_are_findings_even_on_long_patterns_only(self):
        found = self.subjects("script.py:asserts", "script.py:short_sighted",
                              "script.py:one_at_each_offset", status=1)
        self.assert_finding(found["asserts"], "crash", "AssertionError: nine is unlucky",
                            self.line_of("script.py", "unlucky"))
        self.assert_finding(found["short_sighted"], "false-match")
        self.assertEqual(len(found["short_sighted"]["findings"][0]["pattern_hex"]), 41 * 8)
        self.assertEqual(found["one_at_each_offset"]["findings"][0]["kind"], "missed-match")

    def test_what_is_no_search_is_refused(self):
        self.assert_refused("no search", "check", "script.py:distance")


class Projects(AdapterTest):
    def test_a_package_s_relative_imports_work_and_an_edit_to_one_is_seen(self):
        self.write("tools/__init__.py", "from .re import find")
        self.write("tools/re.py", "def find(text, pattern):\n    from .core import scan\n"
                   "    return scan(text, pattern)")
        self.write("tools/core.py", "scan = str.find")
        self.assert_pass_as(self.subjects("tools/re.py"), {"find": ["--finds first"]})
        self.write("tools/core.py", "scan = str.rfind")
        self.assert_pass_as(self.subjects("tools/re.py"), {"find": ["--finds last"]})
        self.assertEqual(list(self.folder.rglob("__pycache__")), [])

    def test_an_import_error_shows_the_user_s_line(self):
        self.write("needy.py", "\nimport absent_module\ndef find(text, pattern): pass")
        self.assert_refused("needy.py:2: ModuleNotFoundError", "check", "needy.py")

    def test_an_expression_needs_no_import(self):
        (subject,) = self.subjects("--lang", "python", "--call",
                                   "re.search(re.escape(pattern), text)").values()
        self.assertIn("--finds first", subject["reading"]["flags"])

    def test_a_repeated_long_string_is_read_back_as_itself(self):
        long = "a, b = 'a' * 64, 'b' * 64; "
        for last, status in (("a", 0), ("b", 1)):
            self.subjects("--lang", "python", "--call", long + "[a, b, text, pattern, a]",
                          "--against", long + f"[a, b, text, pattern, {last}]", status=status)

    def test_a_wildcard_that_never_goes_back_differs_from_its_reference(self):
        self.write("wild.py", WILDCARDS)
        (subject,) = self.subjects("wild.py", "--call", "match(pattern, text)", "--against",
                                   "fnmatchcase(text, pattern)", "--alphabet", "ab*",
                                   status=1).values()
        self.assertIn("got false, but the reference gives true", subject["findings"][0]["detail"])


if __name__ == "__main__":
    unittest.main()
