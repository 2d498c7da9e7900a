#include "haycheck/bench/complexity/line.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace haycheck::bench {

Timing Line::at(std::size_t size, double seconds) const {
  if (text_per_m_ == 0) return {shape_, fixed_m_, size, seconds};
  return {shape_, size, text_per_m_ == 1 ? size + 2 : text_per_m_ * size, seconds};
}

std::optional<double> Line::seconds(std::size_t size, int rounds) {
  Measured& known = measured_[size];
  const Timing sizes = at(size);
  if (known.rounds >= rounds || known.seconds > steady_seconds) return known.seconds;
  if (!timer_->contract().admits_sizes(sizes.m, sizes.n)) return std::nullopt;
  const Case input = timer_->build(shape_, sizes.m, sizes.n);
  for (; known.rounds < rounds && known.seconds <= steady_seconds; ++known.rounds) {
    const auto seconds = timer_->seconds(input);
    if (!seconds) break;
    known.seconds = std::min(*seconds, known.seconds.value_or(*seconds));
  }
  known.overhead = timer_->overhead_of(input);
  return known.seconds;
}

void Line::assume(const Timing& timing) {
  if (timing.n == at(timing.m).n) measured_[timing.m] = {timing.seconds, 1};
}

Trail Line::trail_to(std::size_t size, int rounds) {
  Trail trail;
  for (const std::size_t each : {size / 16, size / 4, size}) {
    // Noise in a smaller time would hide growth, so those are always repeated.
    const auto time = seconds(each, each < size ? std::max(rounds, 2) : rounds);
    if (!time) return {};
    trail.push_back(at(each, *time));
  }
  return trail;
}

Trail Line::checked_trail_to(std::size_t size) {
  const Trail trail = trail_to(size, 1);
  return !trail.empty() && rises(trail) ? trail_to(size, careful_rounds) : trail;
}

Trail Line::timings() const {
  Trail all;
  for (const auto& [size, known] : measured_) {
    if (known.seconds) all.push_back(at(size, *known.seconds));
  }
  return all;
}

bool Line::can_grow(std::size_t size, std::size_t factor, double effort) {
  constexpr std::size_t longest_m = std::size_t{1} << 22U;
  constexpr std::size_t longest_n = 4 * longest_m;
  const Timing next = at(factor * size);
  const auto last = seconds(size);
  if (!last) return false;
  // The next call, or the oracle's check of it, may take the factor's square times as long, and
  // longer still if the last step did.
  const double steepness = std::max(*last / measured_[size / 4].seconds.value_or(*last) / 16, 1.0);
  return std::max(*last * steepness, measured_[size].overhead) <= effort && next.m <= longest_m &&
         next.n <= longest_n && next.n * timer_->contract().interface.width() <= max_case_bytes &&
         timer_->contract().admits_sizes(next.m, next.n);
}

GrowthVerdict Line::follow(std::size_t size, Accuser accuse) {
  constexpr double patience_seconds = 2;
  for (;;) {
    const Trail trail = checked_trail_to(size);
    if (trail.empty()) return untimed(size);
    const bool is_last = !can_grow(size);
    if (!rises(trail) && (is_last || !is_masked(trail))) return settle(trail);
    // While calls are cheap, one more step is the best evidence.
    const bool is_ripe = (is_last || trail[2].seconds > costly_seconds) && runs_away(trail);
    if (rises(trail)) {
      if (auto verdict = accuse(trail, is_ripe)) return std::move(*verdict);
    }
    if (!is_last) {
      size *= 4;
      continue;
    }
    // A large linear term hides growth for long. Half steps then tell it from a cache.
    if (is_scanning_speed(trail[2]) || !can_grow(size, 2, patience_seconds)) return settle(trail);
    const auto doubled = seconds(size *= 2);
    if (!doubled) return settle(trail);
    if (*doubled < 2.3 * trail[2].seconds) return {.growth = Growth::n, .trail = trail};
  }
}

GrowthVerdict Line::settle(const Trail& trail) const {
  const bool had_one_jump = growth_at(trail, 2) < 2 && growth_at(trail, 1) < 1.1;
  if (growth_at(trail, 2) < 1.5 || had_one_jump || is_scanning_speed(trail[2]))
    return {.growth = Growth::n, .trail = trail};
  return {
      .doubt = fmt::format("its cost per byte still rose at {} = {}, the most that time and its "
                           "contract allow",
                           variable(), variable() == 'n' ? trail[2].n : trail[2].m),
      .trail = trail};
}

GrowthVerdict Line::untimed(std::size_t size) const {
  return {.doubt =
              fmt::format("it could not be timed at three sizes up to {} = {}", variable(), size)};
}

}  // namespace haycheck::bench
