#include "haycheck/properties/functions/watching/suspect.hpp"

#include <algorithm>

#include "haycheck/properties/generators/mutate.hpp"

namespace haycheck::functions {
namespace {

/// These are the likeliest to run the same lines and pass.
std::vector<Case> cases_near(const Case& input, const Contract& contract, std::uint64_t seed) {
  constexpr std::size_t count = 400;
  const Mutator mutator(contract);
  Rng rng(seed);
  std::vector<Case> cases;
  for (std::size_t i = 0; i < count; ++i) {
    Case near = input;
    mutator.mutate(near, rng);
    const bool is_cheap = near.m() + near.n() <= 2 * (input.m() + input.n()) + 256;
    if (is_cheap && near != input) cases.push_back(std::move(near));
  }
  return cases;
}

}  // namespace

std::set<SourceLine> only_in_failures(std::span<const Footprint> failures,
                                      const Footprint& passes) {
  if (failures.empty()) return {};
  std::set<SourceLine> lines = failures[0].lines;
  std::erase_if(lines, [&](const SourceLine& line) {
    return passes.lines.contains(line) ||
           std::any_of(failures.begin(), failures.end(),
                       [&](const Footprint& failure) { return !failure.lines.contains(line); });
  });
  return lines;
}

bool may_have_suspect_lines(const Finding& finding) {
  return finding.failure.code_address.empty() && finding.earlier.empty() &&
         finding.input.gap == 0 &&
         (finding.failure.kind <= Kind::wrong_count || finding.failure.kind == Kind::differs);
}

std::vector<std::string> suspect_lines(const WatchedCopy& copy, const Finding& finding,
                                       Survey::Options options) {
  constexpr std::size_t fewest_failures = 3;
  constexpr std::uint64_t fewest_passes = 100;
  constexpr std::size_t most_ranges = 3;
  options.judges = true;
  Survey survey(copy, options);
  const auto suspects = [&] { return only_in_failures(survey.failures(), survey.ran()); };
  const auto are_cleared = [&] { return suspects().empty(); };
  survey.run({&finding.input, 1}, [] { return false; });
  survey.run(IndexRange{0, 2 * fewest_passes}, are_cleared);
  survey.run(cases_near(finding.input, copy.subject.contract, options.schedule.seed), are_cleared);
  survey.run(IndexRange{2 * fewest_passes, Schedule::opening_size}, are_cleared);
  if (survey.failures().size() < fewest_failures || survey.passes() < fewest_passes) return {};
  std::vector<std::string> ranges = survey.lines().ranges_of(suspects());
  // A whole path that only failing cases take points at no line.
  return ranges.size() <= most_ranges ? ranges : std::vector<std::string>();
}

}  // namespace haycheck::functions
