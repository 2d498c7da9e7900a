#include "haycheck/bench/complexity/climb.hpp"

#include <algorithm>

#include "haycheck/bench/complexity/climb_shapes.hpp"
#include "haycheck/bench/complexity/growth_judge.hpp"

namespace haycheck::bench {
namespace {

/// A standard shape is easier to read about, so a variation must be clearly worse to replace it.
double score(const Timing& timing) {
  return timing.shape.is_variation ? timing.seconds / 1.15 : timing.seconds;
}

/// Powers of four within the contract, and its longest pattern if that is well above the last.
std::vector<std::size_t> ladder(const Contract& contract) {
  const std::size_t longest =
      std::min({longest_climbed_m, contract.max_pattern, contract.max_text / 4});
  std::vector<std::size_t> sizes;
  for (std::size_t m = 4; m <= longest; m *= 4) {
    if (m >= contract.min_pattern) sizes.push_back(m);
  }
  if (longest > 0 && (sizes.empty() || longest >= 2 * sizes.back())) sizes.push_back(longest);
  return sizes;
}

class Climb {
 public:
  Climb(SubjectTimer& timer, const std::vector<Shape>& shapes, std::uint64_t seed,
        std::vector<Point>& points)
      : timer_(timer), shapes_(shapes), rng_(seed), points_(points) {}

  Trail run(const std::function<void(std::size_t m)>& on_progress) && {
    for (const std::size_t m : ladder(timer_.contract())) {
      if (timer_.is_over() || has_seen_enough()) break;
      if (on_progress) on_progress(m);
      climb(m);
    }
    // A runtime may have compiled more since the first were timed.
    for (Timing& level : champions_) {
      if (level.seconds < costly_seconds) level.seconds = std::min(level.seconds, again(level));
    }
    return std::move(champions_);
  }

 private:
  /// The next m would cost a quadratic matcher 16 times as much. Below 4096 that is worth paying,
  /// since growth there may be a slow path for short patterns, unless it grows faster still.
  [[nodiscard]] bool has_seen_enough() const {
    if (champions_.size() < 3) return false;
    const Timing& top = champions_.back();
    const Timing& below = champions_[champions_.size() - 2];
    const bool is_steep = top.nanoseconds_per_byte() > 8 * below.nanoseconds_per_byte();
    return top.seconds > (top.m >= 4096 || is_steep ? costly_seconds : steady_seconds);
  }

  /// Long enough to outweigh what each call costs, unless the subject is slow.
  [[nodiscard]] std::size_t text_size(std::size_t m) const {
    constexpr double enough_nanoseconds = 4e6;
    std::size_t n = 16384;
    while (n > 1024 && !champions_.empty() &&
           champions_.back().nanoseconds_per_byte() * static_cast<double>(n) >
               4 * enough_nanoseconds)
      n /= 4;
    return std::min(std::max(4 * m, n), timer_.contract().max_text);
  }

  double again(const Timing& timing) {
    return timer_.seconds(timer_.build(timing.shape, timing.m, timing.n), 2)
        .value_or(timing.seconds);
  }

  Shape variation(const Trail& tried) {
    // Mostly from the leaders, and sometimes from afar, since a filter's weak spot is a cliff.
    Shape shape = rng_.one_in(3)
                      ? shapes_[rng_.below(shapes_.size())]
                      : tried[rng_.skewed(0, std::min<std::size_t>(3, tried.size() - 1))].shape;
    for (std::size_t moves = rng_.between(1, 3); moves > 0; --moves)
      shape = neighbour(shape, allowed_, rng_);
    return shape;
  }

  void climb(std::size_t m) {
    const int steps = m < 256 ? 80 : 250;
    const double seconds_to_climb = m < 256 ? 0.15 : 0.5;
    constexpr double seconds_to_survey = 1.4;
    const std::size_t n = text_size(m);
    const EffortMeter effort(timer_);
    Trail tried;
    const auto consider = [&](const Shape& shape, bool is_survey) {
      const auto seconds =
          shape.suits(m) ? timer_.seconds(timer_.build(shape, m, n)) : std::nullopt;
      if (!seconds) return;
      if (is_survey) {
        points_.push_back(
            {.sweep = "survey", .shape = shape.name, .m = m, .n = n, .search_seconds = *seconds});
      }
      tried.push_back({shape, m, n, *seconds});
      std::sort(tried.begin(), tried.end(),
                [](const Timing& left, const Timing& right) { return score(left) > score(right); });
    };
    if (!champions_.empty()) consider(champions_.back().shape, false);
    // A shape whose cost per byte is already running away needs no costly rival.
    if (!tried.empty() && (m > least_telling_m || tried[0].seconds > costly_seconds) &&
        tried[0].nanoseconds_per_byte() > 2.5 * champions_.back().nanoseconds_per_byte() &&
        (tried[0].seconds > steady_seconds || again(tried[0]) > 0.7 * tried[0].seconds)) {
      return champions_.push_back(tried[0]);
    }
    for (const Shape& shape : shapes_) {
      if (shape.suits(m) && effort.is_below(seconds_to_survey)) consider(shape, true);
    }
    for (int step = 0; step < steps && effort.is_below(seconds_to_climb) && !tried.empty(); ++step)
      consider(variation(tried), false);
    // A leader may owe its place to noise, so the first few are timed again.
    tried.resize(std::min<std::size_t>(tried.size(), effort.is_below(seconds_to_survey) ? 3 : 1));
    std::optional<Timing> best;
    for (Timing& leader : tried) {
      if (leader.seconds < steady_seconds) leader.seconds = std::min(leader.seconds, again(leader));
      if (!best || score(leader) > score(*best)) best = leader;
    }
    if (best) champions_.push_back(*best);
  }

  SubjectTimer& timer_;
  const std::vector<Shape>& shapes_;
  Rng rng_;
  ByteSet allowed_{timer_.contract().allowed_bytes()};
  std::vector<Point>& points_;
  Trail champions_;
};

}  // namespace

Trail climb_to_worst(SubjectTimer& timer, const std::vector<Shape>& shapes, std::uint64_t seed,
                     const std::function<void(std::size_t m)>& on_progress,
                     std::vector<Point>& points) {
  return Climb(timer, shapes, seed, points).run(on_progress);
}

}  // namespace haycheck::bench
