#include "haycheck/bench/complexity/growth_judge.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace haycheck::bench {
namespace {

/// The seconds that the last step took beyond linear growth.
double surplus(const Trail& trail) { return trail[2].seconds - 4 * trail[1].seconds; }

}  // namespace

GrowthVerdict GrowthJudge::follow(const Timing& worst) {
  if (worst.seconds > steady_seconds) search_.assume(worst);
  if (worst.m >= least_telling_m) return follow_from(worst.m);
  // No slow path for short patterns takes this long.
  if (worst.m >= 64 && worst.seconds > costly_seconds) {
    if (GrowthVerdict verdict = follow_from(worst.m); verdict.finding) return verdict;
  }
  return {.doubt = fmt::format("no pattern of {} or more could be timed", least_telling_m)};
}

std::optional<GrowthVerdict> GrowthJudge::follow_false_starts(std::size_t climbed_m, bool far) {
  // With this many, even the fastest comparison adds several nanoseconds to each byte of text.
  constexpr std::size_t telling_units = 2048;
  const std::size_t telling_m = std::min(telling_units * shape_.spacing, std::size_t{1} << 20U);
  const std::size_t wanted_m = far ? std::max(climbed_m, telling_m) : climbed_m;
  std::size_t m = climbed_m;
  while (m >= 16 * least_telling_m) m /= 4;
  while (4 * m <= wanted_m && search_.can_grow(m) && search_.seconds(m) < costly_seconds) m *= 4;
  if (!shape_.suits(m)) return std::nullopt;
  const Trail trail = search_.checked_trail_to(m);
  // What the pattern alone costs is judged once, on the climb's worst input.
  if (trail.empty() || !rises(trail) || pattern_explains(trail)) return std::nullopt;
  return follow_from(m);
}

std::optional<GrowthVerdict> GrowthJudge::rule_out_comparisons() {
  constexpr double patience_seconds = 2;
  if (!search_.seconds(least_telling_m)) return std::nullopt;
  for (std::size_t m = least_telling_m, text_per_m = 4;;) {
    const auto seconds = search_.seconds(m);
    if (!seconds) return search_.untimed(m);
    const auto pairs = static_cast<double>(m * m * (text_per_m - 1));
    const double excess = *seconds / cheapest_seconds(pairs);
    if (excess < 0.5) return GrowthVerdict{.growth = Growth::n};
    const Trail trail = search_.checked_trail_to(m);
    if (trail.empty()) return search_.untimed(m);
    // Comparisons would be over half of this time, so the cost per byte would rise.
    bool is_level = !rises(trail) && !is_masked(trail);
    if (rises(trail) && !pattern_explains(trail)) {
      GrowthVerdict verdict = follow_from(m);
      if (!verdict.is_linear()) return verdict;
      is_level = true;
    }
    if (is_level && excess < 1.5) return GrowthVerdict{.growth = Growth::n};
    const std::size_t factor = excess > 3 && search_.can_grow(m) ? 4 : 2;
    if (!search_.can_grow(m, factor, patience_seconds)) {
      return GrowthVerdict{.doubt = fmt::format("at m = {}, the most that time and its contract "
                                                "allow, its {:.3g} ns a byte could hide n m",
                                                m, trail[2].nanoseconds_per_byte())};
    }
    // A longer text spreads what the pattern alone costs.
    if (2 * pattern_alone_.seconds(m).value_or(0) > *seconds && text_per_m < 256) {
      search_ = Line::of_patterns(timer_, shape_, text_per_m *= factor);
    } else {
      m *= factor;
    }
  }
}

GrowthVerdict GrowthJudge::follow_from(std::size_t m) {
  const auto accuse = [&](const Trail& trail, bool is_ripe) -> std::optional<GrowthVerdict> {
    if (pattern_explains(trail)) return follow_pattern_cost(trail[2].m);
    if (!is_ripe) return std::nullopt;
    // To convict, a cost of the pattern that rises too must be far from explaining it.
    const Trail alone = pattern_alone_.trail_to(trail[2].m, 1);
    if (!alone.empty() && rises(alone) && trail[2].seconds <= 6 * alone[2].seconds)
      return std::nullopt;
    if (!outlasts_allowance(trail)) return std::nullopt;
    GrowthVerdict verdict = convict_of_degree(search_, Growth::n_m, trail);
    return verdict.finding ? std::optional(std::move(verdict)) : std::nullopt;
  };
  return search_.follow(m, accuse);
}

// A table that leaves the caches and quadratic preprocessing look alike at first. Only the second
// keeps its pace until a call takes long.
GrowthVerdict GrowthJudge::follow_pattern_cost(std::size_t m) {
  for (;;) {
    const Trail trail = pattern_alone_.trail_to(m, careful_rounds);
    if (trail.empty()) return pattern_alone_.untimed(m);
    GrowthVerdict linear{.growth = Growth::n, .trail = trail};
    if (!rises(trail)) return linear;
    if (pattern_alone_.can_grow(m, 4, steady_seconds / 2)) {
      m *= 4;
      continue;
    }
    const double seconds = trail[2].seconds;
    // Too fast to meet every pair of its letters, by memcmp or, if it runs away, even by bits.
    const double pairs = static_cast<double>(m * m) / (runs_away(trail) ? 8 : 1);
    const bool keeps_pace = std::min(growth_at(trail, 1), growth_at(trail, 2)) >= 3;
    if (!keeps_pace && seconds < cheapest_seconds(pairs)) return linear;
    // Where fresh memory is slow to get, a table reaches this far too. Half a step more tells.
    const bool can_double = pattern_alone_.can_grow(m, 2, 5 * steady_seconds);
    const double doubled = can_double ? pattern_alone_.seconds(m *= 2).value_or(0) : 0;
    if (runs_away(trail) && (doubled > 0 ? doubled > 3.2 * seconds : seconds > steady_seconds))
      return name_pattern_growth(trail);
    if (doubled == 0) return pattern_alone_.settle(trail);
    if (doubled < 2.5 * seconds) return linear;
  }
}

// A function that compares whole strings is quadratic with n = m + 2 too, but more so with more
// text.
GrowthVerdict GrowthJudge::name_pattern_growth(const Trail& trail) {
  const Timing& alone = trail[trail[2].seconds > steady_seconds ? 1 : 2];
  const bool text_matters = search_.seconds(alone.m, 2) > 2.5 * alone.seconds;
  return convict_of_degree(pattern_alone_, text_matters ? Growth::n_m : Growth::m_squared, trail);
}

// A cache can steepen one step of a quadratic cost, but not both, nor the last half step as well.
GrowthVerdict GrowthJudge::convict_of_degree(Line& line, Growth growth, const Trail& trail) {
  const bool is_steep = growth_at(trail, 1) * growth_at(trail, 2) >= 64 && growth_at(trail, 2) >= 9;
  const bool is_steep_twice = std::min(growth_at(trail, 1), growth_at(trail, 2)) >= 11;
  if (is_steep_twice ||
      (is_steep &&
       6 * line.seconds(trail[2].m / 2, careful_rounds).value_or(1e9) < trail[2].seconds)) {
    if (GrowthVerdict cubic = convict(timer_, Growth::n_m_squared, trail); cubic.finding)
      return cubic;
  }
  return convict(timer_, growth, trail);
}

bool GrowthJudge::pattern_explains(const Trail& trail) {
  // False starts that show in the cost per byte outweigh a fourfold text. A table does not.
  if (trail[2].seconds < 4 * pattern_alone_.seconds(trail[2].m, 2).value_or(0)) return true;
  const Trail alone = pattern_alone_.trail_to(trail[2].m, careful_rounds);
  // A quarter of the text bears at least a quarter of a linear matcher's surplus, but for noise.
  return !alone.empty() && 6 * surplus(alone) > surplus(trail);
}

// A search that falls back after a fixed number of false starts is linear, yet looks quadratic
// until it meets that many. So the two shorter patterns are timed again in a text that holds more.
bool GrowthJudge::outlasts_allowance(const Trail& trail) {
  constexpr std::size_t many_false_starts = 32768;
  const std::size_t wanted_n = many_false_starts * shape_.spacing;
  if (!shape_.is_stretched() || wanted_n < 2 * trail[2].n) return true;
  const auto bytes_in_a_second = static_cast<std::size_t>(1e9 / trail[1].nanoseconds_per_byte());
  const std::size_t n = std::min({wanted_n, bytes_in_a_second, timer_.contract().max_text});
  // Failing that: rare false starts can never cost such a search more than dense ones do.
  if (n < 2 * trail[2].n) return trail[2].nanoseconds_per_byte() > 1.25 * level_nanoseconds_;
  const auto per_byte = [&](const Timing& at) {
    const auto seconds = timer_.seconds(timer_.build(shape_, at.m, n), 2);
    return Timing{shape_, at.m, n, seconds.value_or(0)}.nanoseconds_per_byte();
  };
  const double shorter = per_byte(trail[0]);
  const double longer = per_byte(trail[1]);
  // With more of the text open to false starts, a quadratic matcher's gap widens by over half.
  return longer - shorter > added_at(trail, 1);
}

}  // namespace haycheck::bench
