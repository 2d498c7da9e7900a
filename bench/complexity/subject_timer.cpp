#include "haycheck/bench/complexity/subject_timer.hpp"

#include <algorithm>

#include "haycheck/properties/support/process.hpp"

namespace haycheck::bench {
namespace {

std::size_t hash_of(const Case& input) {
  const std::hash<std::string> hash;
  return 31 * hash(input.pattern) + hash(input.text) + input.cuts.size();
}

}  // namespace

std::optional<double> SubjectTimer::time(const Case& input, double limit) {
  constexpr std::size_t least_costly_n = 32768;
  if (input.n() < least_costly_n) return clock_.time(input, limit);
  const EffortMeter effort(*this);
  const auto seconds = clock_.time(input, limit);
  overheads_.emplace(hash_of(input), std::max(effort.seconds() - seconds.value_or(0), 0.0));
  return seconds;
}

double SubjectTimer::overhead_of(const Case& input) const {
  const auto known = overheads_.find(hash_of(input));
  return known == overheads_.end() ? 0 : known->second;
}

bool SubjectTimer::is_over() const { return clock_.finding() || interrupted(); }

std::optional<double> SubjectTimer::seconds_up_to(double limit, const Case& input, int rounds) {
  // Loading is small against a first call this long.
  constexpr double longest_cold_call = 1;
  if (is_over() || !contract_.admits(input)) return std::nullopt;
  if (clock_.is_cold()) {
    const auto first = time(input, std::max(limit, longest_cold_call));
    if (!first || *first >= longest_cold_call) return first;
  }
  double least = limit;
  for (int round = 0; round < rounds; ++round) {
    const auto seconds = time(input, limit);
    if (!seconds) return std::nullopt;
    least = std::min(least, *seconds);
    if (least > steady_seconds || *seconds >= limit) break;
  }
  return least;
}

std::optional<double> SubjectTimer::seconds(const Case& input, int rounds) {
  const auto least = seconds_up_to(longest_, input, rounds);
  if (least >= longest_) clock_.investigate_stall(input);
  return clock_.finding() ? std::nullopt : least;
}

void SubjectTimer::warm_up(const Case& input) {
  constexpr int most_calls = 100;
  const EffortMeter effort(*this);
  for (int calls = 0; compiles_ && calls < most_calls && effort.is_below(steady_seconds); ++calls) {
    if (!seconds(input)) return;
  }
}

}  // namespace haycheck::bench
