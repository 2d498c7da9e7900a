#include "haycheck/bench/complexity/exponential_judge.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "haycheck/properties/generators/backtracking.hpp"

namespace haycheck::bench {
namespace {

/// No polynomial below the seventh degree grows so much when its input doubles.
constexpr double least_doubling_factor = 100;

/// Adds one unit at a time, so that no call takes far longer than the one before.
std::optional<GrowthVerdict> walk_up(SubjectTimer& timer, const Trap& trap, std::size_t most_units,
                                     double slow_seconds) {
  const double limit = std::max(2.0, 20 * slow_seconds);
  Trail trail;
  Calls cases;
  for (std::size_t k = 1; k <= most_units; ++k) {
    const auto input = trap.at(k, timer.contract());
    const auto seconds = input ? timer.seconds_up_to(limit, *input, 2) : std::nullopt;
    if (!seconds) continue;
    // A stall out of the blue may be an endless loop.
    if (*seconds >= limit && (trail.empty() || trail.back().seconds < limit / 1000))
      timer.clock().investigate_stall(*input);
    cases.push_back(*input);
    trail.push_back({{.name = "a pattern that repeats a unit"}, input->m(), input->n(), *seconds});
    const std::size_t half = std::max<std::size_t>(trail.size() / 2, 1) - 1;
    // What every call costs would flatten the factor.
    const double below = std::max(trail[half].seconds - trail[0].seconds, trail[0].seconds / 4);
    if (*seconds > 2 * slow_seconds && *seconds > least_doubling_factor * below)
      return convict(timer, Growth::exponential, trail, cases[half], cases.back());
    if (*seconds >= limit / 2) break;
  }
  return std::nullopt;
}

}  // namespace

GrowthVerdict judge_traps(SubjectTimer& timer) {
  constexpr double budget_seconds = 15;
  const Contract& contract = timer.contract();
  const std::vector<Trap> traps = traps_for(contract);
  const EffortMeter effort(timer);
  GrowthVerdict verdict{.growth = Growth::n};
  std::optional<double> call_seconds;
  for (const Trap& trap : traps) {
    if (verdict.finding || timer.is_over()) break;
    if (!effort.is_below(budget_seconds)) {
      return {.doubt = fmt::format("it is too slow to try more than {} of {} small hostile cases",
                                   &trap - traps.data(), traps.size())};
    }
    const std::size_t units = trap.units_within(Trap::most_units, contract);
    if (units == 0) continue;
    if (const auto least = trap.at(1, contract); least && !call_seconds)
      call_seconds = timer.seconds(*least, 3);
    const double slow_seconds = std::max(0.05, 15 * call_seconds.value_or(0));
    const auto seconds = timer.seconds_up_to(4 * slow_seconds, *trap.at(units, contract));
    if (seconds.value_or(0) < slow_seconds) continue;
    if (auto found = walk_up(timer, trap, units, slow_seconds))
      verdict.take_if_worse(std::move(*found));
  }
  return verdict;
}

}  // namespace haycheck::bench
