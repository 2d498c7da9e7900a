// What timing showed of a subject's growth, and the finding that repeats it.
#pragma once

#include <optional>
#include <string>

#include "haycheck/bench/complexity/profile.hpp"
#include "haycheck/bench/complexity/subject_timer.hpp"
#include "haycheck/bench/complexity/trail.hpp"

namespace haycheck::bench {

struct GrowthVerdict {
  /// n, m^2, n m, n^2, n m^2 or exponential. Nothing if it is inconclusive.
  std::optional<Growth> growth{};
  /// Why it is inconclusive.
  std::string doubt{};
  /// The times that it rests on, the smallest first. Empty if those could not be had.
  Trail trail{};
  /// Set for any growth but n.
  std::optional<Finding> finding{};
  /// For n^2: it showed where matches are dense.
  bool needs_matches = false;

  [[nodiscard]] bool is_linear() const { return growth == Growth::n; }
  /// "linear", "superlinear", "exponential" or "inconclusive".
  [[nodiscard]] std::string_view word() const;
  /// For a superlinear one: "m", "n m", "n", "matches" or "n m^2".
  [[nodiscard]] std::string_view grows_with() const;
  /// It starts with the word and a colon.
  [[nodiscard]] std::string sentence() const;
  /// Keeps the worse of the two: faster growth before doubt, and doubt before linear.
  void take_if_worse(GrowthVerdict other);
};

/// Times a growth finding's two cases in a fresh process. Gives the failure if it still grows so.
/// Nothing also if they cannot be timed, which `was_timed` tells.
std::optional<Failure> replay_growth(SubjectTimer& timer, const Finding& finding,
                                     bool* was_timed = nullptr);

/// A verdict of this growth, if that from `small` to `large` repeats in a fresh process.
GrowthVerdict convict(SubjectTimer& timer, Growth growth, const Trail& trail, Case small,
                      Case large);
/// For the ends of a trail of shapes.
GrowthVerdict convict(SubjectTimer& timer, Growth growth, const Trail& trail);

}  // namespace haycheck::bench
