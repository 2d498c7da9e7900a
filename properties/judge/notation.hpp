// Strings as a reader sees them: short ones letter by letter, and long ones with powers.
#pragma once

#include <string>
#include <vector>

#include "haycheck/properties/cases/characters.hpp"

namespace haycheck {

/// A piece of a word: `unit`, `times` over.
struct Power {
  Characters unit;
  std::size_t times = 1;
};

/// Pieces whose concatenation is the word. Runs worth abbreviating have `times` above 1.
std::vector<Power> powers_of(std::u32string_view word);

/// Safe for a terminal. Parameters read as $0, $1, and every symbol is followed by a space.
std::string spelled(std::u32string_view word, const Meaning& meaning);
/// As "a b^256" or "(abc)^40 x". Past `most_columns` the middle is left out, and that is said.
std::string with_powers(std::u32string_view word, const Meaning& meaning, std::size_t most_columns);
/// How many columns of a terminal the spelled word takes.
std::size_t columns_of(std::string_view spelling);

}  // namespace haycheck
