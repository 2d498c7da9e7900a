// Follows one shape to ever longer patterns, until its cost per byte levels off or runs away.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "haycheck/bench/complexity/profile.hpp"
#include "haycheck/bench/complexity/shape.hpp"
#include "haycheck/bench/complexity/subject_timer.hpp"

namespace haycheck::bench {

/// Growth below this may be a slow path for short patterns.
inline constexpr std::size_t least_telling_m = 1024;
/// After a call this long, the next m would cost a quadratic matcher a second.
inline constexpr double costly_seconds = 0.06;

struct Timing {
  Shape shape;
  std::size_t m;
  std::size_t n;
  double seconds;

  [[nodiscard]] double nanoseconds_per_byte() const {
    return seconds * 1e9 / static_cast<double>(m + n);
  }
};

struct GrowthVerdict {
  Agreement linearity = Agreement::inconclusive;
  /// Why it is inconclusive.
  std::string doubt{};
  /// The times that it rests on, at m / 16, m / 4 and m. Empty if those could not be had.
  std::vector<Timing> trail{};
  /// Set when it is broken.
  std::optional<Finding> finding{};
};

class GrowthJudge {
 public:
  GrowthJudge(const Subject& subject, SubjectTimer& timer, Limits limits, std::uint64_t seed)
      : subject_(subject), timer_(timer), limits_(limits), seed_(seed) {}

  /// Starts from the worst input of a climb.
  GrowthVerdict follow(const Timing& worst);
  /// Starts a stretched shape at `climbed_m`, or with `far` where enough units fit for its false
  /// starts to show. Nothing if they do not.
  std::optional<GrowthVerdict> follow_false_starts(const Shape& shape, std::size_t climbed_m,
                                                   bool far);

 private:
  /// With n = 4m, a linear matcher's cost per byte is flat, and a quadratic one's grows as m does.
  /// A text barely longer than the pattern leaves only what the pattern itself costs.
  enum class Text : std::uint8_t { four_patterns, one_pattern };

  struct Measured {
    std::optional<double> seconds{};
    int rounds = 0;
    /// What one round cost, with the oracle and the pipe.
    double effort = 0;
  };

  static std::size_t text_size(std::size_t m, Text text);

  GrowthVerdict follow_from(std::size_t m);
  GrowthVerdict follow_pattern_cost(std::size_t m);
  GrowthVerdict convict(const std::vector<Timing>& trail);
  bool pattern_explains(const std::vector<Timing>& trail);
  bool outlasts_allowance(const std::vector<Timing>& trail);
  bool can_grow(std::size_t m, Text text);
  std::vector<Timing> trail_to(std::size_t m, Text text, int rounds);
  const Measured& measure(std::size_t m, Text text, int rounds);

  const Subject& subject_;
  SubjectTimer& timer_;
  Limits limits_;
  std::uint64_t seed_;
  /// The cost per byte of the climb's worst input, if it levelled off.
  double level_nanoseconds_ = 0;
  Shape shape_;
  std::map<std::pair<std::size_t, Text>, Measured> measured_;
};

}  // namespace haycheck::bench
