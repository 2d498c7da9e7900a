// How well one Reading explains a transcript.
#pragma once

#include <vector>

#include "haycheck/properties/functions/choosing/transcript.hpp"

namespace haycheck::functions {

/// A Reading without its calling.
struct Sense {
  Meaning meaning{};
  Decoding decoding{};
  bool any_order = false;

  [[nodiscard]] bool lacks_offsets() const {
    return meaning.counts() || meaning.reports == Reports::any;
  }
};

struct Decoded {
  Answer answer;
  bool is_sound = false;
  bool is_right = false;
  /// How many matches the Meaning reports.
  std::size_t expected = 0;
};

Decoded decode_and_judge(const Sense& sense, const Calling& calling, const Observation& seen);

struct Fit {
  struct Score {
    std::size_t right = 0;
    std::size_t calls = 0;

    [[nodiscard]] bool is_majority() const { return 2 * right > calls; }
  };

  Sense sense{};
  /// The indices of the observations that it does not explain.
  std::vector<std::size_t> misfits{};
  Score with_match{};
  Score without_match{};
  /// Of the calls that gave a value: those in the Decoding's form, and those with as many matches
  /// as there are.
  Score readable{};
  Score well_counted{};
  /// A constant is right wherever the first match is at 0, and that shows nothing.
  bool is_right_past_0 = false;

  /// It explains enough for the rest to be a bug, rather than something else than a search.
  [[nodiscard]] bool is_near() const;
  [[nodiscard]] bool is_perfect() const { return misfits.empty() && with_match.calls > 0; }
};

/// Calls with an empty pattern are left out: they say nothing of the rest of a Reading.
Fit fit_of(const Sense& sense, const Transcript& transcript);
/// The same, if there is no misfit. It stops at the first.
std::optional<Fit> perfect_fit_of(const Sense& sense, const Transcript& transcript);

}  // namespace haycheck::functions
