// Finds the Meaning and the Decoding that best explain a function's answers to plain calls.
#pragma once

#include <optional>
#include <vector>

#include "haycheck/properties/functions/decoding.hpp"

namespace haycheck::functions {

struct Observation {
  Case input;
  /// Nothing if the call died or hung.
  std::optional<RawAnswer> answer{};
  std::string death{};
};

struct Fit {
  Meaning meaning{};
  Decoding decoding{};
  /// The calls that it does not explain, with their bounds as the Meaning takes them.
  std::vector<Case> misfits{};
  std::size_t calls = 0;
  /// Whether it explains enough for the rest to be a bug, rather than something else than a search.
  bool is_near = false;
  /// Only a perfect fit can vouch for it, since a bug might look the same.
  bool is_unusual = false;
  /// The function says "none" to the empty pattern, or raises an error.
  bool refuses_empty = false;

  [[nodiscard]] bool is_perfect() const { return is_near && misfits.empty(); }
  [[nodiscard]] bool beats(const Fit& other) const;
};

struct FitRequest {
  const Function& function;
  const Calling& calling;
  /// What the calling already says of the Meaning.
  Meaning base;
  const Stated& stated;
  std::optional<Decoding> decoding;
  bool is_bare;
};

Fit best_fit(const FitRequest& request, const std::vector<Observation>& observations);

/// How the Meaning and the Decoding do on the observations.
Fit fit_of(const Meaning& meaning, const Decoding& decoding, const Calling& calling,
           const std::vector<Observation>& observations, std::size_t most_misfits = SIZE_MAX);

}  // namespace haycheck::functions
