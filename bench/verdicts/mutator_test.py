import tempfile
import unittest
from pathlib import Path

from catalogue import SEARCHES, Search
from labelling import WRONG, WrongOriginal, label
from mutator import mutants_of, shuffled_mutants
from reference import first, hits
from scoring import ASSUMING, FAIL, INHERITED, NOT_CHECKED, PLAIN, Run

FIND = "def find(text, pattern):\n    return text.find(pattern)\n"


def changed_lines(source, language):
    return {mutant.after for mutant in mutants_of(source, language)}


def labels_of(original, *mutants):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "find.py").write_text(original)
        search = Search("find.py", "chars", "find(t, p)", lambda case: first(hits(case)),
                        folder=Path(folder))
        return label(search, list(mutants))


class Mutations(unittest.TestCase):
    def test_each_kind_of_change_is_made(self):
        source = "int f(int a, int b) {\n  if (a < b - 1) a += min(a, b);\n}\n"
        self.assertLessEqual({
            "if (a <= b - 1) a += min(a, b);", "if (a < b) a += min(a, b);",
            "if (a < b - 2) a += min(a, b);", "if (a < b + 1) a += min(a, b);",
            "if (!(a < b - 1)) a += min(a, b);", "if (a < b - 1) a = min(a, b);",
            "if (a < b - 1) a += max(a, b);", "if (a < b - 1) a += min(b, a);",
            "if (a < a - 1) a += min(a, b);", ""}, changed_lines(source, "C"))

    def test_only_a_default_changes_in_a_signature(self):
        source = 'def find(text, pattern, start=0):\n    """a < b\n\n    1"""\n    return text\n'
        self.assertEqual(changed_lines(source, "Python"), {
            "def find(text, pattern, start=1):", "def find(text, pattern, start=-1):",
            "return pattern", "return start", "pass"})

    def test_comments_and_strings_are_left_alone(self):
        source = '// a < 1\n/* true\n   a + 1; */\nf("a < 1");\n'
        self.assertEqual(changed_lines(source, "C"), set())

    def test_the_seed_orders_the_same_mutants(self):
        one, again, other = (shuffled_mutants(SEARCHES[0].source, "Python", seed)
                             for seed in (1, 1, 2))
        self.assertEqual(one, again)
        self.assertNotEqual(one, other)
        self.assertEqual(set(one), set(other))


class Labels(unittest.TestCase):
    def test_only_a_quiet_difference_is_silently_wrong(self):
        labels = labels_of(FIND, *(FIND.replace("text.find(pattern)", body) for body in (
            "text.rfind(pattern)", "text.find(pattern) if pattern else -1", "text.find(pattern, 0)",
            "text.index(pattern)", "text.find(", "sum(iter(int, 1))")))
        self.assertEqual([(each.outcome, each.only_empty) for each in labels], [
            (WRONG, False), (WRONG, True), ("same answers", False), ("crashes or raises", False),
            ("does not compile", False), ("hangs", False)])

    def test_a_wrong_original_is_refused(self):
        with self.assertRaises(WrongOriginal):
            labels_of(FIND.replace(".find", ".rfind"))

    def test_every_search_is_in_the_catalogue(self):
        self.assertCountEqual([search.file for search in SEARCHES],
                              [path.name for path in SEARCHES[0].folder.glob("*.*")])


class Verdicts(unittest.TestCase):
    def test_only_a_new_sentence_is_an_assumption(self):
        old, new = frozenset({("find", "old")}), frozenset({("find", "new")})
        runs = [Run(1), Run(2), Run(0, old | new), Run(0, old), Run(0)]
        self.assertEqual([run.verdict(Run(0, old)) for run in runs],
                         [FAIL, NOT_CHECKED, ASSUMING, INHERITED, PLAIN])


unittest.main()
