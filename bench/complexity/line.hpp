// One shape at ever larger sizes, until its cost per byte levels off or runs away.
#pragma once

#include <map>
#include <optional>

#include "haycheck/algos/core/function_ref.hpp"
#include "haycheck/bench/complexity/verdict.hpp"

namespace haycheck::bench {

/// After a call this long, the next size would cost a quadratic matcher a second.
inline constexpr double costly_seconds = 0.06;
inline constexpr int careful_rounds = 3;

class Line {
 public:
  /// The size is m, and the text is this many times as long. A linear matcher's cost per byte is
  /// flat there. With 1, the text is barely longer and leaves only what the pattern itself costs.
  static Line of_patterns(SubjectTimer& timer, const Shape& shape, std::size_t text_per_m) {
    return {timer, shape, 0, text_per_m};
  }
  /// The size is n.
  static Line of_texts(SubjectTimer& timer, const Shape& shape, std::size_t m) {
    return {timer, shape, m, 0};
  }

  /// The least of so many rounds. Earlier ones count.
  std::optional<double> seconds(std::size_t size, int rounds = 1);
  /// Takes a time that is known.
  void assume(const Timing& timing);
  /// At size / 16, size / 4 and size. Empty if one of those cannot be timed.
  Trail trail_to(std::size_t size, int rounds);
  /// The same, timed again if it seems to rise.
  Trail checked_trail_to(std::size_t size);
  /// Every size that was timed, in order.
  [[nodiscard]] Trail timings() const;
  /// Whether `size` took so little effort, and the contract allows `factor` times as much.
  bool can_grow(std::size_t size, std::size_t factor = 4, double effort = steady_seconds);

  /// Asked of each trail that rises, with whether it runs away and has been followed far enough.
  using Accuser = FunctionRef<std::optional<GrowthVerdict>(const Trail&, bool is_ripe)>;
  /// Goes on from `size` until the cost per byte levels off, `accuse` has a verdict, or time ends.
  GrowthVerdict follow(std::size_t size, Accuser accuse);
  /// For a trail that did not run away, and is followed no further.
  [[nodiscard]] GrowthVerdict settle(const Trail& trail) const;
  [[nodiscard]] GrowthVerdict untimed(std::size_t size) const;

 private:
  struct Measured {
    std::optional<double> seconds{};
    int rounds = 0;
    /// What the oracle and the pipe cost beside it.
    double overhead = 0;
  };

  Line(SubjectTimer& timer, Shape shape, std::size_t m, std::size_t text_per_m)
      : timer_(&timer), shape_(std::move(shape)), fixed_m_(m), text_per_m_(text_per_m) {}

  [[nodiscard]] Timing at(std::size_t size, double seconds = 0) const;
  [[nodiscard]] char variable() const { return text_per_m_ == 0 ? 'n' : 'm'; }

  SubjectTimer* timer_;
  Shape shape_;
  std::size_t fixed_m_;
  std::size_t text_per_m_;
  std::map<std::size_t, Measured> measured_;
};

}  // namespace haycheck::bench
