#include <fmt/format.h>

#include <algorithm>

#include "haycheck/properties/claims/heap_meter.hpp"
#include "haycheck/properties/claims/topics.hpp"

namespace haycheck {
namespace {

Observation factors_are_right(const Specimens& specimens, const Case& input) {
  const auto factors = specimens.repetition_factors(input.pattern);
  Observation seen;
  for (std::size_t length = 1; length <= input.m(); ++length) {
    const std::string_view prefix = std::string_view(input.pattern).substr(0, length);
    std::size_t root = 1;
    while (length % root != 0 || !prefix.starts_with(prefix.substr(root))) ++root;
    if (factors.at(length) != length / root) {
      return Observation::broken(fmt::format("the prefix of length {} has rho {}, not {}", length,
                                             length / root, factors[length]));
    }
    seen.notable |= root > 1 && root < length;
  }
  return seen;
}

Observation repetition_steps(const Specimens& specimens, const Case& input) {
  const auto factors = specimens.repetition_factors(input.pattern);
  const std::size_t rho_star = *std::max_element(factors.begin(), factors.end());
  return {input.m() <= input.n(),
          specimens.matcher("repetition").measure(input.pattern, input.text).search.attempts,
          (1 + rho_star) * input.n()};
}

/// docs/algorithms/repetition.md derives the constants.
Observation constant_space(const Specimens& specimens, const Case& input) {
  const Algorithm& matcher = specimens.matcher("galil-seiferas");
  const HeapMeter heap;
  const Measured measured = matcher.measure(input.pattern, input.text);
  if (const std::size_t count = heap.allocations(); count > 0) {
    return Observation::broken(fmt::format("{} heap allocations", count));
  }
  return {true, measured.preprocessing.comparisons + measured.search.comparisons,
          6 * input.n() + 18 * input.m()};
}

}  // namespace

std::vector<Claim> repetition_claims() {
  return {
      {.name = "repetition-factors",
       .topic = "repetition",
       .statement = "a prefix of length i with smallest period p has rho = i / p if p divides i, "
                    "and otherwise 1",
       .observe = factors_are_right,
       .domain = {.min_pattern = 1, .max_pattern = 128, .max_text = 0},
       .notable = "repeated more than a letter",
       .cases = 8000},
      {.name = "repetition-steps",
       .topic = "repetition",
       .statement = "repetition makes at most (1 + rho*) n extension attempts",
       .observe = repetition_steps,
       .quantity = "attempts",
       .cases = 8000},
      {.name = "galil-seiferas-constant-space",
       .topic = "repetition",
       .statement = "galil-seiferas allocates nothing, and makes at most 6n + 18m comparisons",
       .observe = constant_space,
       .domain = {.min_pattern = 1, .max_pattern = 2100, .max_text = 8000},
       .quantity = "comparisons"},
  };
}

}  // namespace haycheck
