#include "haycheck/bench/complexity/subject_timer.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>

#include "haycheck/properties/runner/investigator.hpp"
#include "haycheck/properties/support/usage.hpp"

namespace haycheck::bench {

double EffortMeter::used_so_far() { return usage_of(::getpid()).cpu_seconds; }

double EffortMeter::seconds() const {
  // A subject may also sleep, or work in a process that is not ours.
  constexpr double heaviest_load = 8;
  return std::max(used_so_far() - start_, watch_.seconds() / heaviest_load);
}

bool SubjectTimer::stops_early(const Case& input, const Outcome& outcome) const {
  const Meaning& meaning = subject_.contract.interface;
  if (meaning.reports == Reports::any) return !matches_of(input, meaning).empty();
  // A search that is not told the length needs its match, which lies at the very end.
  return meaning.reports_one() && !outcome.offsets.empty() && meaning.length != Length::untold;
}

std::optional<double> SubjectTimer::seconds(const Case& input, int rounds) {
  if (finding_ || !subject_.contract.admits(input)) return std::nullopt;
  // These cases are large on purpose, and their allowance for size would come to minutes.
  const double longest = 3 * limits_.seconds;
  const Limits limits = limits_.with_seconds(longest / (1 + size_allowance(input)));
  double least = longest;
  for (int round = 0; round < rounds; ++round) {
    const Outcome outcome = worker_.time(input, limits);
    if (outcome.failure) {
      // A table that is linear in m may not fit at the sizes that only a follow-up asks for.
      if (outcome.failure->overrun == Overrun::memory && input.m() > longest_climbed_m)
        return std::nullopt;
      Investigator investigator(subject_, limits_);
      finding_ = outcome.failure->kind == Kind::hang
                     ? investigator.prove_hang(input)
                     : investigator.explain(input, *outcome.failure);
      return finding_ ? std::nullopt : std::optional(least);
    }
    if (outcome.tally.judged == 0 || (round == 0 && stops_early(input, outcome)))
      return std::nullopt;
    least = std::min(least, std::max(outcome.seconds, 1e-8));
    // Noise is small against a call this long.
    if (least > 0.3) break;
  }
  return least;
}

std::optional<Failure> replay_superlinear(const Subject& subject, const Finding& finding,
                                          Limits limits) {
  constexpr double least_growth = 5;
  SubjectTimer timer(subject, limits);
  const auto per_byte = [&](const Case& input) {
    return timer.seconds(input, 3).value_or(0) / static_cast<double>(input.m() + input.n()) * 1e9;
  };
  const Case& small = finding.earlier.at(0);
  const double before = per_byte(small);
  const double after = per_byte(finding.input);
  if (timer.finding()) return timer.finding()->failure;
  if (before == 0 || after < least_growth * before) return std::nullopt;
  return Failure{Kind::superlinear,
                 fmt::format("{:.3g} ns a byte at m = {}, against {:.3g} ns at m = {}", after,
                             finding.input.m(), before, small.m())};
}

}  // namespace haycheck::bench
