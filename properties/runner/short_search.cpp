#include "haycheck/properties/runner/short_search.hpp"

#include <algorithm>

#include "haycheck/properties/runner/scan.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/process.hpp"

namespace haycheck {
namespace {

/// What a search may spend. The lengths hold unless the finding is longer.
struct Budget {
  std::uint64_t cases;
  std::size_t pattern;
  std::size_t text;
  std::size_t members;
};

constexpr Budget piped_budget{6000, 300, 1200, 70};
constexpr Budget set_budget{10'000, 300, 5000, 140};
constexpr Budget spelled_budget{20'000, 1100, 10'000, 1};
constexpr Budget plain_budget{short_search_cases, 1100, 70'000, 1};
static_assert(piped_budget.cases >= Schedule::opening_size);

Budget budget_for(const Subject& subject) {
  const Meaning& meaning = subject.contract.interface;
  if (subject.is_remote()) return piped_budget;
  if (meaning.patterns == Patterns::many) return set_budget;
  return meaning.is_plain() && !meaning.parameterized ? plain_budget : spelled_budget;
}

Contract within(const Budget& budget, const Case& input, Contract contract) {
  // What a text of a thousand breaks, such as a recursion, a pattern as long may break too.
  const std::size_t like_text = std::min<std::size_t>(input.n(), 1024);
  const std::size_t pattern =
      contract.min_pattern + std::max({budget.pattern, 2 * input.m(), 2 * like_text});
  contract.max_pattern = std::min(contract.max_pattern, pattern);
  contract.max_text =
      std::min(contract.max_text, std::max({budget.text, 2 * pattern, 2 * input.n()}));
  // And many short members fill a table as a few long ones do.
  const std::size_t members = std::max({budget.members, 2 * input.member_ends.size(), input.m()});
  contract.max_patterns = std::min(contract.max_patterns, members);
  return contract;
}

}  // namespace

CheckOptions short_search(const CheckOptions& options, const Finding& finding,
                          std::uint64_t cases) {
  return {.schedule = {.seed = Rng(finding.seed).next(), .samples = options.schedule.samples},
          .cases = cases,
          .jobs = cases < short_search_cases ? 1 : options.jobs,
          .limits = options.limits,
          .shrink_seconds = options.shrink_seconds};
}

CheckResult search_for_hint(const Subject& subject, const Finding& finding,
                            const CheckOptions& options) {
  const Budget budget = budget_for(subject);
  CheckOptions search = short_search(options, finding, budget.cases);
  search.jobs = options.jobs;
  return scan(subject, search, {.domain = within(budget, finding.input, subject.contract)});
}

bool found_nothing(const CheckResult& result) {
  constexpr std::uint64_t fewest_cases = 500;
  return result.passed() && result.tally.judged >= fewest_cases && !interrupted();
}

std::vector<Corner> corners_to_try(const Finding& finding, const Subject& subject, Limits limits) {
  // A hang need not be waited out again.
  if (finding.failure.kind == Kind::hang) limits.seconds /= 12;
  const auto failure_on = [&](const std::optional<Case>& input) -> std::optional<Failure> {
    if (!input || !subject.contract.admits(*input)) return std::nullopt;
    return Worker(subject).run({*input}, limits).failure;
  };
  std::vector<Corner> corners = corners_of(finding, subject.contract);
  std::erase_if(corners, [&](const Corner& corner) {
    if (corner.must_cure) {
      Calls calls = finding.earlier;
      calls.push_back(finding.input);
      const std::optional<Subject> narrower = outside(corner, subject);
      return !narrower || Worker(*narrower).run(calls, limits).failure.has_value();
    }
    if (corner.sibling) return !failure_on(corner.sibling);
    const auto failure = failure_on(corner.nudged);
    return failure && failure->kind == finding.failure.kind;
  });
  return corners;
}

std::optional<Subject> outside(const Corner& corner, Subject subject) {
  corner.narrow(subject.contract);
  try {
    subject.contract.validate();
  } catch (const Error&) {
    return std::nullopt;
  }
  return subject;
}

}  // namespace haycheck
