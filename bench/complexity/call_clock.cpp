#include "haycheck/bench/complexity/call_clock.hpp"

#include <unistd.h>

#include <algorithm>
#include <utility>

#include "haycheck/properties/runner/investigator.hpp"
#include "haycheck/properties/support/usage.hpp"

namespace haycheck::bench {

bool WorkerClock::stops_early(const Case& input, const Outcome& outcome) const {
  const Meaning& meaning = subject_.contract.interface;
  if (subject_.is_unjudged) return false;
  if (meaning.reports == Reports::any) return !matches_of(input, meaning).empty();
  // A search that is not told the length needs its match, which lies at the very end.
  return meaning.reports_one() && !outcome.offsets.empty() && meaning.length != Length::untold;
}

std::optional<double> WorkerClock::time(const Case& input, double limit) {
  // These cases are large on purpose, and their allowance for size would come to minutes.
  const Outcome outcome =
      worker_.time(input, limits_.with_seconds(limit / (1 + size_allowance(input))));
  if (!outcome.failure) {
    if (outcome.tally.judged == 0 || stops_early(input, outcome)) return std::nullopt;
    return std::max(outcome.seconds, 1e-8);
  }
  if (outcome.failure->kind == Kind::hang) return limit;
  // A table that is linear in the input may not fit at the sizes that only a follow-up asks for.
  if (outcome.failure->overrun != Overrun::memory || input.m() + input.n() <= 5 * longest_climbed_m)
    set_finding(Investigator(subject_, limits_).explain(input, *outcome.failure));
  return std::nullopt;
}

double WorkerClock::effort() {
  // A subject may also sleep, work in a process that is not ours, or be stopped and leave no time.
  constexpr double heaviest_load = 8;
  const double used = usage_of(::getpid()).cpu_seconds;
  return effort_ += std::max(used - std::exchange(last_used_, used),
                             std::exchange(since_last_, {}).seconds() / heaviest_load);
}

void WorkerClock::investigate_stall(const Case& input) {
  set_finding(Investigator(subject_, limits_).prove_hang(input));
}

}  // namespace haycheck::bench
