import unittest

from mutants import mutants_of, shuffled_mutants
from testing import ROOT


def changed_lines(source):
    return {mutant.after.strip() for mutant in mutants_of("file.hpp", source)}


class Operators(unittest.TestCase):
    def test_each_kind_of_change_is_made_once_at_each_place(self):
        self.assertEqual(changed_lines("  if (i < m - 1) ++i;"), {
            "if (i >= m - 1) ++i;", "if (i <= m - 1) ++i;", "if (i < m) ++i;",
            "if (i < m + 1) ++i;", ""})

    def test_declarations_comments_strings_and_counting_are_left_alone(self):
        for line in ("  std::vector<Name> names(size);", "  // i < m", '  return "a < b";',
                     "  probe.step(i + 1);", "  return found;"):
            self.assertEqual(changed_lines(line), set(), line)

    def test_half_a_statement_is_not_dropped(self):
        self.assertEqual(changed_lines("  const auto size =\n      size_of(word);"), set())

    def test_keys_tell_equal_lines_apart_and_outlast_other_edits(self):
        keys = [mutant.key for mutant in mutants_of("file.hpp", "  ++i;\n  ++i;")]
        self.assertEqual(len(set(keys)), 2)
        self.assertEqual([each.key for each in mutants_of("file.hpp", "\n  ++i;\n\n  ++i;")], keys)

    def test_the_seed_orders_the_same_mutants_of_every_family(self):
        first, again, other = (shuffled_mutants(ROOT / "algos", seed) for seed in (1, 1, 2))
        self.assertEqual(first, again)
        self.assertNotEqual(first, other)
        self.assertEqual(set(first), set(other))
        self.assertEqual({mutant.file.split("/")[0] for mutant in first}, {
            "baselines", "parameterized", "periods", "renaming", "repetition", "sampling",
            "streaming"})


unittest.main()
