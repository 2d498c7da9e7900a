#include "haycheck/properties/runner/trap_search.hpp"

#include "haycheck/properties/generators/backtracking.hpp"
#include "haycheck/properties/runner/investigator.hpp"
#include "haycheck/properties/support/process.hpp"

namespace haycheck {
namespace {

Calls trap_cases(const Contract& contract) {
  constexpr std::size_t few_units = 15;
  Calls cases;
  for (const std::size_t most : {few_units, Trap::most_units}) {
    for (const Trap& trap : traps_for(contract)) {
      const std::size_t k = trap.units_within(most, contract);
      if (k > (most == few_units ? 0 : few_units)) cases.push_back(*trap.at(k, contract));
    }
  }
  return cases;
}

/// A hang is not shrunk by edits, which would end at a case that only just passes the limit.
std::optional<Finding> stall_among(const Calls& cases, const Subject& alone, Limits limits) {
  Worker worker(alone);
  const Stopwatch watch;
  for (const Case& input : cases) {
    // A subject that takes long on each of many is slow, and the run has other cases to judge.
    if (interrupted() || watch.seconds() > 10 * limits.seconds) break;
    const auto failure = worker.run({input}, limits).failure;
    if (!failure) continue;
    Investigator investigator(alone, limits);
    if (failure->kind != Kind::hang) return investigator.explain(input, *failure);
    Finding finding{.failure = *failure, .input = input};
    finding.failure.detail += "; `report` tells exponential time from an endless loop";
    return finding;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Finding> search_traps(const Subject& subject, const CheckOptions& options) {
  if (!subject.alone || subject.contract.metacharacters.empty()) return std::nullopt;
  const Calls cases = trap_cases(subject.contract);
  if (cases.empty()) return std::nullopt;
  std::optional<Finding> finding = stall_among(cases, *subject.alone, options.limits);
  if (finding) {
    subject.sign(*finding);
    return finding;
  }
  Investigator investigator(subject, options.limits, options.shrink_seconds);
  const Outcome outcome =
      investigator.fresh(cases, options.limits.with_seconds(options.limits.seconds / 12));
  if (!outcome.failure || outcome.failure->kind != Kind::differs) return std::nullopt;
  return investigator.explain(cases[outcome.reached], *outcome.failure);
}

}  // namespace haycheck
