// Small cases on which a matcher that backtracks takes exponential time.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "haycheck/properties/cases/characters.hpp"
#include "haycheck/properties/cases/contract.hpp"

namespace haycheck {

/// A pattern that repeats a unit k times, and a run of one letter that nearly fits it.
struct Trap {
  enum class Form : std::uint8_t {
    /// u^k b in a^4k
    fails_at_end,
    /// b u^k in a^4k
    fails_at_start,
    /// u^k b u in a b a^4k, which no look at the ends or at the letters rules out
    fails_inside,
    /// u^k a^k in a^k
    leaves_nothing,
  };
  /// Two ways at each of this many units take minutes, and a polynomial of low degree no time.
  static constexpr std::size_t most_units = 40;

  Characters unit;
  Form form;
  char32_t a;
  char32_t b;
  /// If not 0, it follows each letter of the run, as in a path.
  char32_t separator = 0;

  /// Nothing if the contract does not admit it.
  [[nodiscard]] std::optional<Case> at(std::size_t k, const Contract& contract) const;
  /// With `most` units, or as many as the contract admits. 0 if it admits none.
  [[nodiscard]] std::size_t units_within(std::size_t most, const Contract& contract) const;
};

/// The plainest first. Units are made of the contract's metacharacters and one letter.
std::vector<Trap> traps_for(const Contract& contract);

/// The metacharacters, those that usually stand for any run first.
std::string marks_by_likelihood(const Contract& contract);

}  // namespace haycheck
