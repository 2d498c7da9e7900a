#include "haycheck/properties/runner/check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "haycheck/properties/judge/corners.hpp"
#include "haycheck/properties/judge/relations.hpp"
#include "haycheck/properties/runner/constant_reference.hpp"
#include "haycheck/properties/runner/follow_up.hpp"
#include "haycheck/properties/runner/scan.hpp"
#include "haycheck/properties/runner/search_below.hpp"
#include "haycheck/properties/runner/thinness.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/process.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck {
namespace {

/// The relations vouch for the oracle: a subject that agrees with it must keep them too.
void check_relations(const Subject& subject, const CheckOptions& options, CheckResult& result) {
  constexpr std::uint64_t sample_size = 64;
  const Contract& contract = subject.contract;
  const bool renaming_keeps_contract =
      contract.allowed_bytes().size() == 256 && !contract.no_nul && contract.alphabet.empty();
  if (!contract.interface.keeps_relations() || contract.pattern_fits || !renaming_keeps_contract ||
      result.tally.declined + result.too_slow > 0 || subject.reference) {
    return;
  }
  const Schedule schedule(contract, options.schedule);
  Worker worker(subject);
  Rng rng(options.schedule.seed);
  const Stopwatch watch;
  const double most_seconds =
      std::isfinite(options.seconds) ? std::min(options.seconds / 10, 0.25) : options.seconds;
  const auto find_all = [&](const Case& input) {
    Outcome outcome = worker.run({input}, options.limits);
    if (outcome.failure && result.passed()) {
      Finding finding = Investigator(subject, options.limits, options.shrink_seconds)
                            .explain(input, *outcome.failure);
      finding.origin = "relations";
      finding.seed = options.schedule.seed;
      result.discoveries.push_back(
          {std::move(finding), result.tally.judged, 0, input.m(), input.n()});
    }
    if (contract.any_order) std::sort(outcome.offsets.begin(), outcome.offsets.end());
    return outcome.offsets;
  };
  const std::uint64_t size = std::min(schedule.share_of(options.cases), result.tally.judged);
  for (std::uint64_t i = 0; i < std::min(sample_size, size / 64) && result.passed(); ++i) {
    if (watch.seconds() > most_seconds) break;
    const Case input = schedule.at(rng.below(size));
    if (input.gap != 0 || input.n() > 1024 || input.m() > 1024) continue;
    for (const Relation& relation : relations()) {
      if (!relation.holds(find_all, input, rng) && result.passed()) {
        throw Error("internal error: the oracle breaks the {} relation (seed {})", relation.name,
                    options.schedule.seed);
      }
      ++result.relations_checked;
    }
  }
}

void require_a_comparison(const Subject& subject, const CheckOptions& options,
                          CheckResult& result) {
  const Tally& tally = result.tally;
  const std::uint64_t reached = tally.judged + tally.declined + tally.passed_over + result.too_slow;
  if (!has_constant_reference(subject, options, reached)) return;
  result.error = fmt::format(
      "nothing was compared: in {}, --call and --against always gave the same one value, or always "
      "raised an error. Each must return its result",
      counted(tally.judged, "case"));
  result.assumed.clear();
  result.thin.clear();
}

void follow_up(const Subject& subject, const CheckOptions& options, std::vector<Discovery> found,
               std::vector<Discovery>& all) {
  for (Discovery& discovery : found) {
    search_below(discovery, subject, options);
    discovery.finding.hints = advice_for(discovery.finding);
    std::vector<Discovery> chain{discovery};
    if (options.try_hints) chain = with_hints(std::move(chain[0]), subject, options);
    for (std::size_t i = 0; i < chain.size(); ++i) {
      // With --keep-going the run has met each kind of finding by itself.
      const auto same_kind = [&](const Discovery& other) {
        return &other != &discovery && other.finding.failure.kind == chain[i].finding.failure.kind;
      };
      if (i == 0 || std::none_of(found.begin(), found.end(), same_kind))
        all.push_back(std::move(chain[i]));
    }
  }
}

}  // namespace

CheckResult check(const Subject& subject, const CheckOptions& options) {
  subject.contract.validate();
  if (subject.external && options.schedule.huge) {
    throw Error("--huge needs sparse mappings, which a pipe cannot carry: use --lib or --source");
  }
  if (!subject.target.empty() && options.schedule.huge)
    throw Error("--huge does not go with --target");
  const Stopwatch watch;
  CheckResult result = scan(subject, options);
  if (result.passed() && !interrupted()) check_relations(subject, options, result);
  const auto undefined =
      std::find_if(result.discoveries.begin(), result.discoveries.end(),
                   [](const Discovery& each) { return !each.finding.failure.check.empty(); });
  const std::string allowed =
      undefined == result.discoveries.end() ? "" : undefined->finding.failure.check;
  CheckOptions rest = options;
  if (!allowed.empty())
    rest.seconds = std::max(options.seconds - undefined->after_seconds, options.seconds / 4);
  follow_up(subject, options, std::exchange(result.discoveries, {}), result.discoveries);
  if (!allowed.empty() && subject.rebuilt_with && !interrupted()) {
    CheckResult without = check(subject.rebuilt_with("-fno-sanitize=" + allowed), rest);
    for (Discovery& discovery : without.discoveries) {
      const auto same = [&](const Discovery& other) {
        return other.finding.failure.kind == discovery.finding.failure.kind &&
               other.finding.input == discovery.finding.input &&
               other.finding.failure.check == discovery.finding.failure.check;
      };
      if (std::any_of(result.discoveries.begin(), result.discoveries.end(), same)) continue;
      note_allowed(allowed, discovery);
      result.discoveries.push_back(std::move(discovery));
    }
    without.discoveries = std::move(result.discoveries);
    result = std::move(without);
  }
  result.reading = subject.reading;
  result.target = subject.target;
  weigh_run(subject, options, result);
  if (result.passed() && subject.reference) require_a_comparison(subject, options, result);
  result.seconds = watch.seconds();
  return result;
}

}  // namespace haycheck
