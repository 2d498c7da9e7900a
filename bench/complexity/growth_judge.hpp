// Judges growth with m: follows a shape to ever longer patterns, in texts that grow with them.
#pragma once

#include <optional>

#include "haycheck/bench/complexity/line.hpp"

namespace haycheck::bench {

/// Growth below this may be a slow path for short patterns.
inline constexpr std::size_t least_telling_m = 1024;

class GrowthJudge {
 public:
  /// `level_nanoseconds` is the cost per byte of the climb's worst input, if that levelled off.
  GrowthJudge(SubjectTimer& timer, const Shape& shape, double level_nanoseconds = 0)
      : timer_(timer), shape_(shape), level_nanoseconds_(level_nanoseconds) {}

  /// Starts from the worst input of a climb.
  GrowthVerdict follow(const Timing& worst);
  /// Starts a stretched shape at `climbed_m`, or with `far` where enough units fit for its false
  /// starts to show. Nothing if they do not.
  std::optional<GrowthVerdict> follow_false_starts(std::size_t climbed_m, bool far);
  /// Goes out to where comparing the pattern at every offset would show, however fast it is done.
  /// Nothing if the shape cannot be timed at all.
  std::optional<GrowthVerdict> rule_out_comparisons();

 private:
  GrowthVerdict follow_from(std::size_t m);
  GrowthVerdict follow_pattern_cost(std::size_t m);
  GrowthVerdict name_pattern_growth(const Trail& trail);
  GrowthVerdict convict_of_degree(Line& line, Growth growth, const Trail& trail);
  bool pattern_explains(const Trail& trail);
  bool outlasts_allowance(const Trail& trail);

  SubjectTimer& timer_;
  Shape shape_;
  double level_nanoseconds_;
  Line search_ = Line::of_patterns(timer_, shape_, 4);
  Line pattern_alone_ = Line::of_patterns(timer_, shape_, 1);
};

}  // namespace haycheck::bench
