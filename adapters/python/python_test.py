"""Checks Python functions through the program, as a user does."""
import sys
import unittest

from testing import ROOT, AdapterTest

sys.path.append(str(ROOT / "adapters"))
from objects_test import SEEDS, PipedObjectsTest  # noqa: E402
from protocol_test import HOME, OMITTED, ProtocolTest  # noqa: E402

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
        self.found = list(offsets(text, self.pattern))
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


TOOL = (sys.executable, "-B", HOME / "python/tool.py")
FIND = "def find(text, pattern): return text.find(pattern[:LIMIT[0]])\n"


class TopLevel(ProtocolTest):
    tool, encoding = TOOL, "utf32"

    def test_a_setting_through_an_alias_counts_and_a_main_block_does_not(self):
        self.write("a.py", "LIMIT = [None]\nfor each in [LIMIT]: each[0] = 8\n" + FIND)
        self.assertIn("false-match", str(self.subjects("a.py", status=1)))
        self.assertEqual(self.assumed_of("import os\nos.mkdir('out')\nLIMIT = [None]\n" + FIND
                                         + "if __name__ == '__main__': input()"), [])

    def assumed_of(self, source):
        self.file = self.write("b.py", source)
        self.describe()
        self.build("find")
        self.assertEqual(self.answer("find"), "1")
        return self.assumed

    def test_each_statement_that_stops_is_named(self):
        source = ("import sys, time\nwhile True:\n  try: time.sleep(999)\n  except: pass\n"
                  "LIMIT = [None]\nsys.stdin.read()\nsys.argv[1]\n" + FIND + "exit()")
        self.assertEqual(self.assumed_of(source), [
            "that b.py needs nothing from line 2, where its top level does not end, "
            "nor from lines 6, 7, 9, which did not complete either"])

    def test_a_function_that_needs_what_stopped_is_refused(self):
        self.write("a.py", FIND + "LIMIT = [int(input())]")
        self.assert_refused("a.py:2: 'LIMIT' is needed but never set", "check", "a.py")


class Projects(AdapterTest):
    def test_what_a_file_imports_is_checked_only_by_name(self):
        self.write("other.py", "def find(text, pattern): return text.find(pattern)")
        self.write("a.py", "from other import find\ndef has(text, pattern): return pattern in text")
        self.assertEqual(list(self.subjects("a.py")), ["has"])
        self.assertEqual(list(self.subjects("a.py:f*d")), ["find"])

    def test_a_package_s_relative_imports_work_and_an_edit_to_one_is_seen(self):
        self.write("tools/__init__.py", "from .re import find")
        self.write("tools/re.py", "def find(text, pattern):\n    from .core import scan\n"
                   "    return scan(text, pattern)")
        self.write("tools/core.py", "scan = str.find")
        self.assert_pass_as(self.subjects("tools/re.py"), {"find": ["--finds first"]})
        self.write("tools/core.py", "scan = str.rfind")
        self.assert_pass_as(self.subjects("tools/re.py", "--finds", "last"), {"find": []})
        self.assertEqual(list(self.folder.rglob("__pycache__")), [])

    def test_settings_are_read_by_a_relative_path_and_never_written(self):
        settings = self.write("conf/name.txt", "rfind")
        self.write("a.py", "import os\nPATH = os.path.join('conf', 'name.txt')\n"
                   "NAME = open(PATH).read() if os.path.exists(PATH) else 'find'\n"
                   "open(PATH, 'w').close()\n"
                   "def find(text, pattern): return getattr(text, NAME)(pattern)")
        self.subjects("a.py", "--finds", "last")
        self.assertEqual(settings.read_text(), "rfind")

    def test_a_module_that_a_call_cannot_import_is_no_finding(self):
        self.write("a.py", "def find(text, pattern):\n    import absent\n    return absent.at")
        self.assert_refused("No module named 'absent'", "check", "a.py:find")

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


DECLARED = '''
import collections, dataclasses, functools, sys
from typing import Optional

# A comment.
@functools.lru_cache(
    None)
def find(text, pattern, fold=False, start: int = -1, exact: Optional[bool] = None) -> int:
    " Finds.\\n    Twice."
def maybe(text, pattern) -> "Optional[int]": pass
folded = functools.partial(maybe)
class Matcher:
    "Not the method's."
    def __init__(self, pattern): pass
    def search(self, text, start=7, fold=True): return [start, fold]
def echo(text, pattern, a=1, b=2, /, key=len, c=3, *, needed, d=True):
    return [a, b, key is len, c, needed, d]
write = sys.stdout.write
def prints(text, pattern):
    while text == "ever": print("x" * 9999)
    if text: print(text, 1, end=""), write("é"), sys.stdout.buffer.write(b"2")
    print(3, file=sys.stderr)

Span = collections.namedtuple("Span", "start end")
@dataclasses.dataclass
class Hit: at: int
class Base: __slots__ = ("__a",)
class Slotted2(Base):
    __slots__ = ("b",)
    def __init__(self): self._Base__a, self.b = 1, 2
def records(text, pattern): return [Span(1, 2), Hit(3), {"start": 4, "end": 5}, Slotted2()]
def maps(text, pattern): return [{pattern: 1}, {2: 3, 1: 4}]
def hiding(text, pattern):
    class Shown:
        at = property(lambda self: len(text))
    deep = functools.reduce(lambda inner, _: [inner], range(40), 0)
    return [Shown(), object(), lambda: text, deep]
'''


class Protocol(ProtocolTest):
    tool, encoding = TOOL, "utf32"

    def setUp(self):
        super().setUp()
        self.file = self.write("declared.py", DECLARED)
        self.functions = self.describe()

    def test_a_declaration_is_described(self):
        texts = ["text any:utf32,u8", "pattern any:utf32,u8"]
        self.assertEqual(self.functions["find"], [
            self.place("lru_cache"), r"doc Finds.\nTwice.", "never-none", *texts,
            "fold flag optional default=0", "start integer optional default=-1",
            "exact flag optional"])
        self.assertEqual(self.functions["maybe"], [self.place("def maybe"), "may-be-none", *texts])
        self.assertEqual(self.functions["folded"], [self.place("folded"), "may-be-none", *texts])
        self.assertEqual(self.functions["Matcher.search"][:3],
                         ["spelled Matcher({0}).search({..})", self.place("def search"), texts[1]])
        self.assertEqual(self.functions["echo"][0], "spelled echo({0}, {1}, needed={2})")

    def test_what_a_call_prints_is_kept_on_request(self):
        self.build("prints")
        *short, endless = self.answers("prints", ("a", ""), ("", ""), ("ever", ""), prints=True)
        self.assertEqual(short, ["N p:a 1é2", "N"])
        self.assertLess(len(endless), 2**21)
        self.assertEqual(self.answer("prints"), "N")

    def test_any_optional_parameter_may_be_left_to_its_default(self):
        self.assertEqual([line.split()[0] for line in self.functions["echo"][4:]],
                         ["needed", "a", "b", "key", "c", "d"])
        self.build("echo", "Matcher.search")
        self.assertEqual(self.answers("echo", ("", "", 9, OMITTED, 5, OMITTED, 6, False),
                                      ("", "", 9, 4, OMITTED, OMITTED, OMITTED, OMITTED)),
                         ["[ 1 5 T 6 9 F ]", "[ 4 2 T 3 9 T ]"])
        self.assertEqual(self.answer("echo", "", "", 9), "[ 1 2 T 3 9 T ]")
        self.assertEqual(self.answer("Matcher.search", "", "", OMITTED, False), "[ 7 F ]")

    def test_records_are_named_on_request_and_maps_keep_their_keys(self):
        self.build("records", "maps")
        self.assertEqual(self.answer("records"), "[ n:start,end [ 1 2 ] n:at [ 3 ] "
                         "n:start,end [ 4 5 ] n:__a,b [ 1 2 ] ]")
        self.assertEqual(self.answer("records", names=False), "[ [ 1 2 ] [ 3 ] [ 4 5 ] [ 1 2 ] ]")
        self.assertEqual(self.answer("maps"), "[ [ [ s:b 1 ] ] [ [ 1 4 ] [ 2 3 ] ] ]")
        self.build_comparison("{'y': 1, 'x': 2}", "0")
        self.assertEqual(self.answer("call"), "[ [ s:x 2 ] [ s:y 1 ] ]")

    def test_what_shows_nothing_is_opaque(self):
        self.build("hiding")
        self.assertRegex(self.answer("hiding"), r"^\[ n:at \[ 3 \] u:object u:function [\[ ]+u:")


class Objects(PipedObjectsTest):
    def test_objects(self):
        self.check_objects("objects.py")

    def test_chunks(self):
        self.check_chunks("''.join(chunks).find(pattern)", "chunks[0].find(pattern)",
                          "--lang", "python")

    def test_buffers(self):
        self.fixture("buffers.py")
        for seed in SEEDS:
            found = self.subjects("buffers.py", "--seed", seed, "--min-pattern", 1,
                                  "--findings", f"findings{seed}", status=1)
            self.assert_pass_as(found, {"find": ["--finds first"]})
            self.assert_finding(found["find_peeking"], "out-of-bounds", "read 1 byte past the end",
                                "ends right before an unreadable page")
            self.assert_finding(found["find_aligned"], "missed-match", "memoryview")
            self.assert_finding(found["find_with_sentinel"], "out-of-bounds", "wrote")


if __name__ == "__main__":
    unittest.main()
