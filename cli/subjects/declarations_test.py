"""A pass means that the code does what it declares."""
import shlex
import unittest
from xml.etree import ElementTree

from testing import ProgramTest

# Every family is met, so that a pass assumes nothing of the run.
WHOLE = ["--cases", 4608, "--max-pattern", 24, "--max-text", 64, "--jobs", 1]
OFFSETS = """
def _offsets(text, pattern, step=1):
    at = text.find(pattern)
    while at >= 0:
        yield at
        at = text.find(pattern, at + max(step, 1))
"""
SLIPS = OFFSETS + '''
def find_from(text, pattern, offset=0): return text[offset:].find(pattern)
def find_within(text, pattern, start=0, end=None):
    at = text.find(pattern, start)
    return -1 if pattern and end is not None and at >= end else at
def find_by_default(text, pattern, start=0, end=-1): return text.find(pattern, start, end)
def rfind(text, pattern, start): return text.rfind(pattern, 0, start)
def find_no_break(text, pattern): return text.rfind(pattern)
def find_swapped(haystack, needle): return needle.find(haystack)
def find_case_sensitive(text: bytes, pattern: bytes): return text.lower().find(pattern.lower())
def find_substring(s, substr): return next((i for i, c in enumerate(s) if c in substr), -1)
def find_keyword(text, keywords): return next((i for i, c in enumerate(text) if c in keywords), -1)
def count_one(text, pattern): return int(pattern in text)
def contains(text, pattern): return text.startswith(pattern)
def find_late(text, pattern): return [at + 1 for at in _offsets(text, pattern)]
def find_skipping(text, pattern):
    """Overlapping matches too."""
    return list(_offsets(text, pattern, len(pattern)))
def find_span(text, pattern):
    at = text.find(pattern)
    return None if at < 0 else (at, min(at + len(pattern), len(text) - 1))
def find_parts(text, pattern):
    return {"found": pattern in text, "positions": list(_offsets(text[:-1], pattern))}
def find_counted(text, pattern): return {"positions": list(_offsets(text, pattern)), "count": 0}
def find_limited(text, pattern, max_results): return list(_offsets(text, pattern))
def find_typed(text: str, pattern: str) -> int:
    if pattern in text:
        return text.find(pattern)
def scan(text, pattern): return text[len(text)]
def find_no_return(text, pattern): text.find(pattern)
def count_in_body(body: str, token: str):
    """Counts the non-overlapping occurrences."""
    return 2 * body.count(token)
'''
RIGHT = OFFSETS + '''
def bf(main, pattern): return main.find(pattern)
def find_between(text, pattern, verbose=False, start=0, end=None):
    return text.find(pattern, start, end)
def find_disjoint(text, pattern): return list(_offsets(text, pattern, len(pattern)))
def positions(text, pattern):
    """The 1-based positions."""
    return [at + 1 for at in _offsets(text, pattern)]
def search(text, pattern):
    return {"matches": list(_offsets(text, pattern)), "comparisons": len(text)}
def find_some(text, pattern, limit=None): return list(_offsets(text, pattern))[:limit]
def find_cased(text: bytes, pattern: bytes, ignore_case=False):
    return text.lower().find(pattern.lower()) if ignore_case else text.find(pattern)
'''
IN_C = """#include <stdint.h>
#include <string.h>
char *find_unbounded(const char *s, const char *pat, int len) { return len ? strstr(s, pat) : 0; }
char *good_strnstr(const char *s, const char *find, int len) {
  int m = strlen(find);
  for (int i = 0; i <= len - m; i++) {
    if (!strncmp(s + i, find, m)) return (char *)s + i;
    if (!s[i]) break;
  }
  return 0;
}
int find_capped(const char *text, int n, const char *pat, int m, int *out, int cap) {
  int k = 0;
  for (int i = 0; i + m <= n && k < cap; i++) if (!memcmp(text + i, pat, m)) out[k++] = i;
  return k;
}
int find_past_cap(const char *text, int n, const char *pat, int m, int *out, int cap) {
  return find_capped(text, n, pat, m, out, cap + 1);
}
int find_miscounted(const char *text, int n, const char *pat, int m, int *out) {
  return find_capped(text, n, pat, m, out, n + 1) + 1;
}
uint16_t find16(const char *text, uint16_t n, const char *pattern, uint16_t m) {
  for (int i = 0; i + m <= n; i++) if (!memcmp(text + i, pattern, m)) return i;
  return 0xFFFF;
}
int search(unsigned char *x, int m, unsigned char *y, int n) {
  int count = 0;
  for (int i = 0; i + m <= n; i++) count += !memcmp(x, y + i, m);
  return m < 4 ? -1 : count;
}
int compare_match_positions(const void *a, const void *b) { return *(int *)a > *(int *)b; }
"""
UNDEFINED = """#include <string.h>
const char *find(const char *text, const char *pattern) {
  volatile int all = -1;
  all = all << 1;
  return strstr(text, pattern);
}
"""


class DeclarationsTest(ProgramTest):
    def by_name(self, *arguments, status=0, cases=WHOLE):
        self.json = self.results("check", *arguments, *cases, status=status)
        return {each["name"].split(":")[-1]: each for each in self.json["subjects"]}


class Slips(DeclarationsTest):
    def test_a_consistent_slip_fails_and_a_true_convention_is_hinted(self):
        found = self.by_name(self.write("slips.py", SLIPS).name, status=1)
        self.assertEqual({name for name in found if found[name]["verdict"] != "fail"}, {"_offsets"})
        self.assertEqual(len(found), 22)
        hints = {name: " ".join(each["findings"][0]["hints"])
                 for name, each in found.items() if each["findings"]}
        for name, flag in {"find_no_break": "--finds last", "find_late": "from=1",
                           "find_swapped": "--arguments pattern,text", "rfind": "--range end",
                           "find_skipping": "--finds disjoint", "count_one": "--finds any",
                           "find_case_sensitive": "--ignore-case ascii"}.items():
            self.assertRegex(hints[name], "^if it is meant that .*" + flag)
        for name in ("find_from", "find_within", "find_span", "find_limited"):
            self.assertNotIn("if it is meant", hints[name])
        self.assertNotIn("end", found["find_by_default"]["findings"][0])


class Passes(DeclarationsTest):
    def test_what_is_declared_or_usual_passes_with_no_assumption(self):
        found = self.by_name(self.write("right.py", RIGHT).name, "--strict")
        self.assertEqual({name: each["assumed"] for name, each in found.items() if each["assumed"]},
                         {})
        for name, flags in {"find_between": "--arguments text,pattern,default,start,end",
                            "find_some": "text,pattern,limit", "search": "part2=ignored",
                            "find_cased[ignore_case=true]": "--ignore-case ascii",
                            "find_cased": "--arguments text,pattern --", "bf": "first"}.items():
            self.assertIn(flags, found[name]["reading"]["flags"])

    def test_each_assumption_is_settled_by_the_flag_that_it_names(self):
        for call in ("text.rfind(pattern) + 0", "text.count(pattern) + 0", "text.find(pattern) + 1",
                     "(text.find(pattern), m) if pattern in text else -1",
                     "text.find(pattern) if pattern else -1"):
            with self.subTest(call):
                subject = ["--lang", "python", "--call", call, "--strict"]
                (unsettled,) = self.by_name(*subject, status=2).values()
                (sentence,) = unsettled["assumed"]
                self.assertIn("pass, assuming " + sentence, self.last.out)
                self.assertRegex(sentence, "for pattern '.{0,2}'")
                self.by_name(*subject, *sentence.split("; ")[-1].split()[:2])

    def test_a_pinned_reading_of_the_last_release_stays_but_no_part_goes_unjudged(self):
        self.write("slips.py", SLIPS)
        pins = ["--finds", "first", "--units", "utf32", "--arguments", "text,pattern", "--answer"]
        self.by_name("slips.py:find_from", *pins, "none=-1")
        self.by_name("slips.py:find_span", *pins, "none=null,field=1,with-end", status=1)

    def test_a_flag_s_finding_replays_with_that_flag(self):
        self.write("m.py", "def find(text, pattern, ignore_case=False): return text.find(pattern)")
        found = self.by_name("m.py", "--name", "mine", status=1)
        self.assertEqual({name: each["verdict"] for name, each in found.items()},
                         {"mine": "pass", "mine[ignore_case=true]": "fail"})
        self.run_printed_replay(status=1)


class Printing(DeclarationsTest):
    LOOP = OFFSETS + "def search(text, pattern):\n    for at in _offsets(text, pattern):\n        "

    def test_a_call_that_prints_too_much_is_declined_unless_it_cannot_be_right(self):
        self.write("m.py", self.LOOP + "print('at', at, '\\n' + '-' * 40 * len(text))")
        short = ["--cases", 1000, "--max-text", 300, "--jobs", 1]
        self.assertGreater(self.by_name("m.py:search", cases=short)["search"]["declined"], 0)
        self.write("m.py", self.LOOP + "print('at', at)\n        while at == 20: print('-' * 999)")
        self.by_name("m.py:search", "--shrink-time", 1, status=1)

    def test_offsets_that_are_printed_beside_a_count_are_an_assumption(self):
        self.write("m.py", self.LOOP + "print('index', at + 2)\n"
                   "    return len(list(_offsets(text, pattern)))")
        (assumed,) = self.by_name("m.py:search")["search"]["assumed"]
        self.assertIn("prints after 'index' need no judging", assumed)


class Directives(DeclarationsTest):
    SOURCE = "# haycheck: {}\ndef find(text, pattern): return text.rfind(pattern) if pattern else 9"

    def test_it_outranks_the_name_and_a_flag_outranks_it(self):
        self.write("m.py", self.SOURCE.format("--finds last --min-pattern 1 --alphabet 'a b'"))
        self.by_name("m.py", "--strict")
        self.by_name("m.py", "--finds", "first", status=1)

    def test_a_bad_one_is_refused(self):
        for flags, cause in {"--exec ls": "'--exec' is no flag", "--finds": "--finds",
                             "--finds some": "not 'some'", "--ascii\nx = 1": "line 1"}.items():
            self.assert_refused(cause, "check", self.write("m.py", self.SOURCE.format(flags)).name)


class LeftOut(DeclarationsTest):
    def test_each_has_a_reason_and_a_command_that_works(self):
        self.write("my code.py", """
def find(text, pattern): return text.find(pattern)
def find_and_save(text, pattern): return text.find(pattern)
def rabin_karp(text, pattern, prime): return text.find(pattern) if prime > 100 else 1 // 0
# haycheck: --skip
def find_slowly(text, pattern): return text.find(pattern)
def get_pattern(): pass
def main(argc, argv): pass
""")
        self.assertEqual(set(self.by_name("my code.py", "--junit", "j.xml")), {"find"})
        left_out = self.json["not_checked"]
        self.assertEqual({each["name"].split(":")[1] for each in left_out},
                         {"find_and_save", "rabin_karp", "find_slowly"})
        self.assertEqual(len(ElementTree.parse(self.folder / "j.xml").findall(".//skipped")), 3)
        for each in left_out:
            self.run_command(*shlex.split(each["command"]), "--cases", 100)

    def test_with_nothing_else_checked_it_is_exit_2(self):
        self.write("m.py", "def edit_distance(text, pattern): return len(text) - len(pattern)")
        self.by_name("m.py", status=2)
        self.assertIn("no search", self.json["not_checked"][0]["reason"])


class Compiled(DeclarationsTest):
    def test_lengths_capacities_and_narrow_types(self):
        found = self.by_name(self.write("m.c", IN_C).name, status=1)
        self.assertEqual(
            {name: (each["findings"] or [{}])[0].get("kind") for name, each in found.items()},
            {"find_unbounded": "false-match", "find_past_cap": "out-of-bounds",
             "find_miscounted": "wrong-count", "good_strnstr": None, "find_capped": None,
             "find16": None, "search": None})
        self.assertIn("declines", found["search"]["assumed"][0])
        self.assertEqual([each["name"] for each in self.json["not_checked"]],
                         ["m.c:compare_match_positions"])
        long = self.by_name("m.c:find16", cases=["--cases", 4608])["find16"]
        self.assertTrue(30000 < long["longest_text"] < 65535)

    def test_undefined_behaviour_on_every_call_is_the_only_finding(self):
        (subject,) = self.by_name(self.write("m.c", UNDEFINED).name, status=1).values()
        self.assertEqual([each["kind"] for each in subject["findings"]], ["undefined-behaviour"])


class Comparisons(ProgramTest):
    def test_what_compares_nothing_is_exit_2(self):
        self.write("m.js", "const hide = (at) => () => at;")
        for call, cause in {"void text.indexOf(pattern)": "nothing was compared",
                            "hide(text.indexOf(pattern))": "does not show what it holds"}.items():
            self.assertIn(cause, self.haycheck("check", "m.js", "--call", call, "--against", call,
                                               "--cases", 200, status=2).err)


unittest.main()
