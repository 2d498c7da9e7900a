// What three times at fourfold sizes say of growth.
#pragma once

#include <cstddef>
#include <vector>

#include "haycheck/bench/complexity/shape.hpp"

namespace haycheck::bench {

struct Timing {
  Shape shape;
  std::size_t m;
  std::size_t n;
  double seconds;

  [[nodiscard]] double nanoseconds_per_byte() const {
    return seconds * 1e9 / static_cast<double>(m + n);
  }
};

using Trail = std::vector<Timing>;

/// By what factor the cost per byte grew at step 1 or 2.
inline double growth_at(const Trail& trail, std::size_t step) {
  return trail[step].nanoseconds_per_byte() / trail[step - 1].nanoseconds_per_byte();
}

/// The nanoseconds that a step added to each byte. A quadratic term adds four times as much at each
/// step, however large the linear term beside it.
inline double added_at(const Trail& trail, std::size_t step) {
  return trail[step].nanoseconds_per_byte() - trail[step - 1].nanoseconds_per_byte();
}

/// A plain scan slows severalfold as the text leaves the caches, but stays below this.
inline bool is_scanning_speed(const Timing& timing) { return timing.nanoseconds_per_byte() < 2; }

/// The last step added a good part of the cost, and far more than the step before.
inline bool gains_pace(const Trail& trail) {
  return growth_at(trail, 2) >= 1.3 && added_at(trail, 2) >= 2 * added_at(trail, 1);
}

inline bool rises(const Trail& trail) { return growth_at(trail, 2) >= 1.5 || gains_pace(trail); }

/// While what each call costs anyway is being spread over more bytes, it can mask growth.
inline bool is_masked(const Trail& trail) { return growth_at(trail, 1) < 0.6; }

/// No cache adds this much to a byte.
inline constexpr double beyond_caches_nanoseconds = 300;

/// One jump may be a cache or a change of algorithm. Only growth at both steps counts: by its
/// factors or, in a slow subject, by what it adds.
inline bool runs_away(const Trail& trail) {
  const double first = growth_at(trail, 1);
  const double second = growth_at(trail, 2);
  if (first >= 1.5 && second >= 2 && first * second >= 6) return !is_scanning_speed(trail[2]);
  return first >= 1.15 && first * second >= 2.5 && added_at(trail, 2) >= 2.5 * added_at(trail, 1) &&
         added_at(trail, 2) >= 1.5 * beyond_caches_nanoseconds;
}

/// The seconds in which a processor compares or copies this many bytes, at the very least. A range
/// of sizes tells only where a quadratic term as cheap as that would show.
inline double cheapest_seconds(double bytes) { return bytes * 1e-11; }

}  // namespace haycheck::bench
