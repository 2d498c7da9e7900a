#include "haycheck/properties/runner/thinness.hpp"

#include <fmt/format.h>

#include <cmath>

#include "haycheck/properties/support/process.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck {
namespace {

std::string are_enough(std::uint64_t cases) {
  return fmt::format("that {} {} enough", counted(cases, "case"), cases == 1 ? "is" : "are");
}

}  // namespace

std::vector<std::string> thin_assumptions(const Extent& extent, std::string_view remedy) {
  std::vector<std::string> sentences;
  if (extent.reached() < extent.opening) {
    sentences.push_back(fmt::format("{}: it takes {} to meet every family; {} settles it",
                                    are_enough(extent.judged), with_commas(extent.opening),
                                    remedy));
  }
  if (extent.too_slow > 0) {
    sentences.push_back(
        fmt::format("that it is right on {} too slow to judge; a longer --timeout settles it",
                    counted(extent.too_slow, "large case")));
  }
  if (extent.declined > extent.judged) {
    sentences.push_back(fmt::format(
        "that it may decline {} of {}; a flag that leaves those out, such as --min-pattern, "
        "settles it",
        with_commas(extent.declined), counted(extent.declined + extent.judged, "case")));
  }
  return sentences;
}

void weigh_run(const Subject& subject, const CheckOptions& options, CheckResult& result) {
  const Schedule schedule(subject.contract, options.schedule);
  const Tally& tally = result.tally;
  result.opening = options.schedule.families.empty() ? Schedule::opening_size : 0;
  const Extent extent{tally.judged, tally.declined, result.too_slow, tally.passed_over,
                      schedule.share_of(result.opening)};
  const bool ended_early = extent.reached() < schedule.share_of(options.cases);
  result.assumed.clear();
  result.thin.clear();
  result.unjudged.clear();
  if (!result.passed()) return;
  if (ended_early && std::isfinite(options.seconds) &&
      tally.judged + subject.plain_calls < fewest_for_a_verdict) {
    result.unjudged = fmt::format("it had time for only {}, and a verdict takes {}{}",
                                  counted(tally.judged, "case"), fewest_for_a_verdict,
                                  interrupted() ? "" : ": raise --time");
    return;
  }
  result.thin = thin_assumptions(
      extent, ended_early ? "a longer --time" : fmt::format("--cases {}", result.opening));
  if (ended_early && interrupted()) {
    if (extent.reached() < extent.opening) result.thin.erase(result.thin.begin());
    result.thin.insert(result.thin.begin(), are_enough(tally.judged) + ": the run was interrupted");
  }
  result.assumed = subject.reading.assumed;
  result.assumed.insert(result.assumed.end(), result.thin.begin(), result.thin.end());
}

}  // namespace haycheck
