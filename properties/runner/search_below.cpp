#include "haycheck/properties/runner/search_below.hpp"

#include <algorithm>
#include <cmath>

#include "haycheck/properties/runner/scan.hpp"
#include "haycheck/properties/runner/short_search.hpp"
#include "haycheck/properties/support/process.hpp"

namespace haycheck {
namespace {

struct Hunt {
  std::vector<std::string> families;
  std::uint64_t cases;
  Focus focus;
};

std::vector<Hunt> hunts_for(const Finding& finding, const Contract& contract) {
  constexpr std::size_t short_pattern = 16;
  constexpr std::size_t short_case = 128;
  const std::size_t size = size_of(finding);
  const auto pairs_below = [&](double letters, double most) {
    return static_cast<std::uint64_t>(
        std::min(static_cast<double>(size) * std::pow(letters, size) / (letters - 1), most));
  };
  Focus focus{contract, finding.failure.kind, size};
  // The case's own letters may be what makes it fail.
  std::string letters = finding.input.pattern + finding.input.text;
  std::sort(letters.begin(), letters.end());
  letters.erase(std::unique(letters.begin(), letters.end()), letters.end());
  if (contract.interface.is_plain() && contract.metacharacters.empty() && letters.size() == 2)
    focus.domain->alphabet = letters;
  std::vector<Hunt> hunts{
      {{"all-binary"}, pairs_below(2, size <= 2 * short_pattern ? 70'000 : 8'000), focus}};
  focus.domain = contract;
  // The trial of --max-pattern searches below a long pattern anyway.
  const bool is_short = finding.input.m() <= short_pattern || size <= 3 * short_pattern;
  if (size > 2 * short_pattern && size <= 3 * short_pattern)
    hunts.push_back({{"all-ternary"}, 40'000, focus});
  if (size > short_case) {
    focus.size_below = size - size / 8;
    focus.domain->max_text = std::min(contract.max_text, size);
    hunts.push_back({{}, short_search_cases, focus});
  } else if (size > 4 && is_short) {
    focus.domain->max_pattern = std::min(contract.max_pattern, size - 1);
    focus.domain->max_text = std::min(contract.max_text, size - 1);
    hunts.push_back({{}, std::min<std::uint64_t>(40 * size * size, 10'000), focus});
  }
  return hunts;
}

}  // namespace

void take_smaller_case(Discovery& discovery, Finding smaller) {
  smaller.origin = discovery.finding.origin;
  smaller.seed = discovery.finding.seed;
  discovery.finding = std::move(smaller);
}

void search_below(Discovery& discovery, const Subject& subject, const CheckOptions& options) {
  const Finding& finding = discovery.finding;
  const Stopwatch watch;
  // Confirming a hang takes seconds, and a failure that needs earlier calls is no single case.
  const bool is_searchable = finding.failure.overrun == Overrun::none && finding.earlier.empty() &&
                             finding.failure.kind != Kind::flaky && finding.origin != "saved";
  const bool came_in_order =
      finding.origin == "all-binary" && subject.contract.interface.is_plain();
  for (bool improved = is_searchable && !came_in_order; improved && size_of(finding) > 2;) {
    improved = false;
    for (const Hunt& hunt : hunts_for(finding, subject.contract)) {
      const double seconds = std::min(options.shrink_seconds - watch.seconds(), 1e6) / 2;
      if (improved || seconds <= 0 || interrupted()) break;
      CheckOptions below = short_search(options, finding, hunt.cases);
      below.seconds = seconds;
      below.schedule.families = hunt.families;
      CheckResult result = scan(subject, below, hunt.focus);
      improved = !result.discoveries.empty() && result.discoveries[0].finding.earlier.empty() &&
                 result.discoveries[0].finding.failure.check == finding.failure.check;
      if (improved) take_smaller_case(discovery, std::move(result.discoveries[0].finding));
    }
  }
  discovery.shrunk_seconds += watch.seconds();
}

}  // namespace haycheck
