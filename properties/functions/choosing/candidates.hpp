// The ways to call a function that its Declaration allows.
#pragma once

#include <vector>

#include "haycheck/properties/functions/declaring/declaration.hpp"

namespace haycheck::functions {

struct Candidate {
  Calling calling;
  /// The parameters that get a number which neither their names nor their places ask for.
  std::vector<std::size_t> guesses{};
  /// Names do not settle it, and it is not what people usually write.
  bool is_unusual = false;
  /// The pattern is one character.
  bool seeks_unit = false;
  /// A stream answers each chunk, and only its closing answer is read.
  bool drops_answers = false;

  /// What the calling says of the Meaning.
  [[nodiscard]] Meaning meaning(const Stated& stated) const;
  [[nodiscard]] bool guesses_a_bound() const;
};

/// The likeliest first. Throws an Error if the types cannot hold the stated units.
std::vector<Candidate> candidates_for(const Declaration& declaration);

}  // namespace haycheck::functions
