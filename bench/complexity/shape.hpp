// An input shape gives a case for every m and n, so that cost can be followed as they grow.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "haycheck/properties/cases/contract.hpp"
#include "haycheck/properties/generators/letters.hpp"
#include "haycheck/properties/generators/words.hpp"

namespace haycheck::bench {

/// A position in a pattern of any length.
struct Spot {
  std::size_t sixteenths = 0;
  std::ptrdiff_t nudge = 0;

  [[nodiscard]] std::size_t in(std::size_t m) const;
};

struct Shape {
  std::string name{};
  /// The background is this unit repeated, or else a word of this kind over the unit's letters.
  std::string unit = "a";
  words::Shape word = nullptr;
  /// Or a slice of the user's data.
  std::span<const std::string> samples{};
  /// The pattern is the background's prefix, with this byte at `pattern_flaw`.
  char flaw = 'b';
  std::optional<Spot> pattern_flaw{};
  /// In place of `flaw`, the byte there trades places with the next, which fools an additive hash.
  bool transposes = false;
  /// If set, the text is copies of the pattern with the byte there changed. Otherwise it is
  /// background.
  std::optional<Spot> text_flaw{};
  /// Made by `neighbour`.
  bool is_variation = false;
  /// If longer than the unit, the unit is stretched to this length by `filler`, repeated in its
  /// middle. A filter on either end of the pattern then starts falsely once in so many bytes.
  std::size_t spacing = 0;
  std::string filler = "x";
  /// Pattern and text are both reversed, for a search that runs backward.
  bool mirrored = false;
  /// Metacharacters at the pattern's ends, and one in place of every other letter of its unit.
  std::string opening{};
  std::string closing{};
  std::optional<char> interleaved{};
  /// Whatever the Meaning, each byte of the text is a match.
  bool matches_everywhere = false;
  /// If not 0, a stream is fed this much at a time.
  std::size_t chunk = 0;

  [[nodiscard]] bool is_stretched() const { return spacing > unit.size(); }
  /// While few units fit in the pattern, any matcher's cost may rise with their number.
  [[nodiscard]] bool suits(std::size_t m) const { return !is_stretched() || 64 * spacing <= m; }

  /// In the contract's Meaning. For a parameterized one, every letter becomes a parameter.
  [[nodiscard]] Case build(std::size_t m, std::size_t n, const Contract& contract,
                           std::uint64_t seed) const;
};

/// Friendly shapes first, then hostile ones.
std::vector<Shape> standard_shapes(std::span<const std::string> samples = {});

}  // namespace haycheck::bench
