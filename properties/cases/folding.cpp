#include "haycheck/properties/cases/folding.hpp"

#include <algorithm>
#include <utility>

namespace haycheck {
namespace {

using CodePair = std::pair<char32_t, char32_t>;

// Defines `foldings`, each character with what it folds to, and `agreed_ranges`. Both are sorted.
#include "folding_table.inc"

const CodePair* first_from(const auto& table, char32_t key) {
  return &*table.begin() +
         (std::lower_bound(table.begin(), table.end(), CodePair(key, 0)) - table.begin());
}

}  // namespace

char32_t folded(char32_t character, IgnoreCase how) {
  if (how == IgnoreCase::no) return character;
  if (character < 0x80 || how == IgnoreCase::ascii)
    return character >= U'A' && character <= U'Z' ? character + 0x20 : character;
  const CodePair* found = first_from(foldings, character);
  return found != foldings.end() && found->first == character ? found->second : character;
}

Characters cases_of(char32_t character, IgnoreCase how) {
  static const auto unfoldings = [] {
    auto inverse = foldings;
    for (CodePair& pair : inverse) std::swap(pair.first, pair.second);
    std::sort(inverse.begin(), inverse.end());
    return inverse;
  }();
  Characters cases(1, folded(character, how));
  for (const CodePair* next = first_from(unfoldings, cases[0]);
       next != unfoldings.end() && next->first == cases[0]; ++next) {
    if (folded(next->second, how) == cases[0]) cases += next->second;
  }
  return cases;
}

bool has_agreed_case(char32_t character) {
  const CodePair* after = first_from(agreed_ranges, character + 1);
  return after != agreed_ranges.begin() && character <= (after - 1)->second;
}

}  // namespace haycheck
