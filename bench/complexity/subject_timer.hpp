// Times a subject's calls in a worker.
#pragma once

#include <optional>

#include "haycheck/properties/isolation/worker.hpp"
#include "haycheck/properties/support/clock.hpp"

namespace haycheck::bench {

/// The climb ends here. Only shapes that may be growing are followed to longer patterns.
inline constexpr std::size_t longest_climbed_m = std::size_t{1} << 16U;

/// Processor time used by this process and its workers, the oracle's included. A budget of it buys
/// the same search on a loaded machine as on an idle one.
class EffortMeter {
 public:
  [[nodiscard]] double seconds() const;
  /// Asks the clock first, which is far cheaper to read.
  [[nodiscard]] bool is_below(double budget) const {
    return watch_.seconds() < budget || seconds() < budget;
  }

 private:
  static double used_so_far();

  double start_ = used_so_far();
  Stopwatch watch_;
};

/// Times single calls of a subject in a worker, and judges their answers as it goes.
class SubjectTimer {
 public:
  SubjectTimer(const Subject& subject, Limits limits)
      : subject_(subject), limits_(limits), worker_(subject) {}

  /// The least processor time of `rounds` measurements. Nothing if the subject declines the case,
  /// or fails on it, or stops at an early match and so reads only part of the text.
  std::optional<double> seconds(const Case& input, int rounds = 1);
  /// Set once the subject has answered wrongly, crashed or hung.
  [[nodiscard]] const std::optional<Finding>& finding() const { return finding_; }

 private:
  [[nodiscard]] bool stops_early(const Case& input, const Outcome& outcome) const;

  const Subject& subject_;
  Limits limits_;
  Worker worker_;
  std::optional<Finding> finding_;
};

/// Times a superlinear finding's two cases again. Gives the failure if the cost per byte still
/// grows.
std::optional<Failure> replay_superlinear(const Subject& subject, const Finding& finding,
                                          Limits limits);

}  // namespace haycheck::bench
