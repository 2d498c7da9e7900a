#include "haycheck/bench/complexity/growth_judge.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "haycheck/properties/support/process.hpp"

namespace haycheck::bench {
namespace {

constexpr std::size_t longest_m = std::size_t{1} << 22U;
constexpr int careful_rounds = 3;
/// Noise is small against a call this long.
constexpr double steady_seconds = 0.3;

/// By how much the cost per byte grew at step 1 or 2 of a trail.
double growth_at(const std::vector<Timing>& trail, std::size_t step) {
  return trail[step].nanoseconds_per_byte() / trail[step - 1].nanoseconds_per_byte();
}

bool levels_off(const std::vector<Timing>& trail) { return growth_at(trail, 2) < 1.5; }

/// A plain scan slows severalfold as the text leaves the caches, but stays below this.
bool is_scanning_speed(const Timing& timing) { return timing.nanoseconds_per_byte() < 2; }

/// One jump may be a cache or a change of algorithm. Only growth at both steps counts.
bool runs_away(const std::vector<Timing>& trail) {
  const double first = growth_at(trail, 1);
  const double second = growth_at(trail, 2);
  return first >= 1.5 && second >= 2 && first * second >= 6 && !is_scanning_speed(trail[2]);
}

/// The seconds that the last step took beyond linear growth.
double surplus(const std::vector<Timing>& trail) { return trail[2].seconds - 4 * trail[1].seconds; }

GrowthVerdict untimed(std::size_t m) {
  return {.doubt = fmt::format("it could not be timed at three sizes up to m = {}", m)};
}

/// For a trail that did not run away, and is followed no further.
GrowthVerdict settle(const std::vector<Timing>& trail) {
  if (growth_at(trail, 2) < 2 || is_scanning_speed(trail[2]))
    return {.linearity = Agreement::agrees, .trail = trail};
  return {.doubt = fmt::format("its cost per byte still rose at m = {}, the longest pattern that "
                               "time and its contract allow",
                               trail[2].m),
          .trail = trail};
}

}  // namespace

GrowthVerdict GrowthJudge::follow(const Timing& worst) {
  if (worst.m < least_telling_m)
    return {.doubt = fmt::format("no pattern of {} or more could be timed", least_telling_m)};
  shape_ = worst.shape;
  measured_.clear();
  if (worst.seconds > steady_seconds && worst.n == text_size(worst.m, Text::four_patterns))
    measured_[{worst.m, Text::four_patterns}] = {worst.seconds, 1, worst.seconds};
  GrowthVerdict verdict = follow_from(worst.m);
  if (verdict.linearity == Agreement::agrees) level_nanoseconds_ = worst.nanoseconds_per_byte();
  return verdict;
}

std::optional<GrowthVerdict> GrowthJudge::follow_false_starts(const Shape& shape,
                                                              std::size_t climbed_m, bool far) {
  // With this many, even the fastest comparison adds several nanoseconds to each byte of text.
  constexpr std::size_t telling_units = 2048;
  const std::size_t telling_m = std::min(telling_units * shape.spacing, longest_m / 4);
  const std::size_t wanted_m = far ? std::max(climbed_m, telling_m) : climbed_m;
  shape_ = shape;
  measured_.clear();
  std::size_t m = climbed_m;
  while (m >= 16 * least_telling_m) m /= 4;
  while (4 * m <= wanted_m && can_grow(m, Text::four_patterns) &&
         measure(m, Text::four_patterns, 1).seconds < costly_seconds) {
    m *= 4;
  }
  if (!shape.suits(m)) return std::nullopt;
  const std::vector<Timing> trail = trail_to(m, Text::four_patterns, 1);
  if (trail.empty() || levels_off(trail)) return std::nullopt;
  // What the pattern alone costs is judged once, on the climb's worst input.
  if (pattern_explains(trail)) return std::nullopt;
  return follow_from(m);
}

std::size_t GrowthJudge::text_size(std::size_t m, Text text) {
  return text == Text::four_patterns ? 4 * m : m + 2;
}

GrowthVerdict GrowthJudge::follow_from(std::size_t m) {
  for (;; m *= 4) {
    std::vector<Timing> trail = trail_to(m, Text::four_patterns, 1);
    if (!trail.empty() && !levels_off(trail))
      trail = trail_to(m, Text::four_patterns, careful_rounds);
    if (trail.empty()) return untimed(m);
    if (levels_off(trail)) return settle(trail);
    if (pattern_explains(trail)) return follow_pattern_cost(m);
    // While calls are cheap, one more step is the best evidence.
    const bool is_last = !can_grow(m, Text::four_patterns);
    const bool is_ripe = is_last || trail[2].seconds > costly_seconds;
    // To convict, the pattern alone must be far from explaining it.
    const double alone = measure(m, Text::one_pattern, 1).seconds.value_or(0);
    if (is_ripe && runs_away(trail) && trail[2].seconds > 8 * alone && outlasts_allowance(trail)) {
      if (GrowthVerdict verdict = convict(trail); verdict.finding) return verdict;
    }
    if (is_last) return settle(trail);
  }
}

// A table that leaves the caches and quadratic preprocessing look alike at first. Only the second
// keeps its pace until a call takes long.
GrowthVerdict GrowthJudge::follow_pattern_cost(std::size_t m) {
  for (;; m *= 4) {
    const std::vector<Timing> trail = trail_to(m, Text::one_pattern, careful_rounds);
    if (trail.empty()) return untimed(m);
    if (growth_at(trail, 2) < 2) return settle(trail);
    if (can_grow(m, Text::one_pattern)) continue;
    const bool keeps_pace = std::min(growth_at(trail, 1), growth_at(trail, 2)) >= 3;
    if (!keeps_pace || trail[2].seconds < steady_seconds) return settle(trail);
    // Where fresh memory is slow to get, a table reaches this far too. Half a step more tells.
    const bool can_double =
        trail[2].seconds < 5 * steady_seconds &&
        subject_.contract.admits_sizes(2 * m, text_size(2 * m, Text::one_pattern));
    if (!can_double) return convict(trail);
    const auto doubled = measure(2 * m, Text::one_pattern, 1).seconds;
    if (!doubled) return settle(trail);
    if (*doubled > 3 * trail[2].seconds) return convict(trail);
    return {.linearity = Agreement::agrees, .trail = trail};
  }
}

GrowthVerdict GrowthJudge::convict(const std::vector<Timing>& trail) {
  const auto build = [&](const Timing& at) {
    return shape_.build(at.m, at.n, subject_.contract, seed_);
  };
  Finding finding{subject_.name, {}, build(trail[2]), {build(trail[0])}};
  auto failure = replay_superlinear(subject_, finding, limits_);
  // One disturbed measurement must not let a quadratic matcher off.
  if (!failure) failure = replay_superlinear(subject_, finding, limits_);
  if (!failure) return {.doubt = "its growth did not repeat in a fresh process", .trail = trail};
  finding.failure = *failure;
  return {.linearity = Agreement::broken, .trail = trail, .finding = std::move(finding)};
}

bool GrowthJudge::pattern_explains(const std::vector<Timing>& trail) {
  // False starts that show in the cost per byte outweigh a fourfold text. A table does not.
  if (trail[2].seconds < 4 * measure(trail[2].m, Text::one_pattern, 2).seconds.value_or(0))
    return true;
  const std::vector<Timing> alone = trail_to(trail[2].m, Text::one_pattern, careful_rounds);
  // A quarter of the text bears at least a quarter of a linear matcher's surplus, but for noise.
  return !alone.empty() && 6 * surplus(alone) > surplus(trail);
}

// A search that falls back after a fixed number of false starts is linear, yet looks quadratic
// until it meets that many. So the two shorter patterns are timed again in a text that holds more.
bool GrowthJudge::outlasts_allowance(const std::vector<Timing>& trail) {
  constexpr std::size_t many_false_starts = 32768;
  const std::size_t wanted_n = many_false_starts * shape_.spacing;
  if (!shape_.is_stretched() || wanted_n < 2 * trail[2].n) return true;
  const auto bytes_in_a_second = static_cast<std::size_t>(1e9 / trail[1].nanoseconds_per_byte());
  const std::size_t n = std::min({wanted_n, bytes_in_a_second, subject_.contract.max_text});
  // Failing that: rare false starts can never cost such a search more than dense ones do.
  if (n < 2 * trail[2].n) return trail[2].nanoseconds_per_byte() > 1.25 * level_nanoseconds_;
  const auto per_byte = [&](const Timing& at) {
    const auto seconds = timer_.seconds(shape_.build(at.m, n, subject_.contract, seed_), 2);
    return Timing{shape_, at.m, n, seconds.value_or(0)}.nanoseconds_per_byte();
  };
  const double shorter = per_byte(trail[0]);
  const double longer = per_byte(trail[1]);
  // With more of the text open to false starts, a quadratic matcher's gap widens by over half.
  return longer - shorter > trail[1].nanoseconds_per_byte() - trail[0].nanoseconds_per_byte();
}

bool GrowthJudge::can_grow(std::size_t m, Text text) {
  const Measured& last = measure(m, text, 1);
  // The next call, or the oracle's check of it, may take sixteen times as long.
  return last.seconds && last.effort <= steady_seconds && 4 * m <= longest_m &&
         subject_.contract.admits_sizes(4 * m, text_size(4 * m, text));
}

std::vector<Timing> GrowthJudge::trail_to(std::size_t m, Text text, int rounds) {
  std::vector<Timing> trail;
  for (const std::size_t size : {m / 16, m / 4, m}) {
    // Noise in the middle time would hide growth, so that one is always repeated.
    const auto seconds = measure(size, text, size == m / 4 ? std::max(rounds, 2) : rounds).seconds;
    if (!seconds) return {};
    trail.push_back({shape_, size, text_size(size, text), *seconds});
  }
  return trail;
}

const GrowthJudge::Measured& GrowthJudge::measure(std::size_t m, Text text, int rounds) {
  Measured& known = measured_[{m, text}];
  for (; known.rounds < rounds && known.seconds <= steady_seconds && !interrupted();
       ++known.rounds) {
    const EffortMeter effort;
    const auto seconds =
        timer_.seconds(shape_.build(m, text_size(m, text), subject_.contract, seed_));
    if (!seconds) break;
    known.seconds = std::min(*seconds, known.seconds.value_or(*seconds));
    known.effort = known.rounds == 0 ? effort.seconds() : std::min(known.effort, effort.seconds());
  }
  return known;
}

}  // namespace haycheck::bench
