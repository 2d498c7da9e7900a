// The claims, one file to a topic, and what those files share.
#pragma once

#include <fmt/format.h>

#include <vector>

#include "haycheck/properties/claims/claim.hpp"
#include "haycheck/properties/faults/slip.hpp"

namespace haycheck {

std::vector<Claim> period_claims();
std::vector<Claim> repetition_claims();
std::vector<Claim> rho_star_claims();
std::vector<Claim> sampling_claims();
std::vector<Claim> renaming_claims();
std::vector<Claim> stream_claims();
std::vector<Claim> collision_claims();
std::vector<Claim> false_positive_claims();
std::vector<Claim> parameterized_claims();

/// Broken unless the offsets are exactly the oracle's.
inline Observation agrees_with_oracle(const Case& input, const Offsets& offsets) {
  const Answer answer{.offsets = offsets};
  const auto failure = Judge(Reports::all)(input, answer);
  return failure ? Observation::broken(failure->detail) : Observation{};
}

/// Runs a wrong variant from the fault catalogue against the oracle.
template <void (*Matcher)(faults::Input, faults::Slip, faults::Emit), faults::Slip Mistake>
Observation variant_is_right(const Specimens& /*specimens*/, const Case& input) {
  if (input.m() > input.n()) return Observation::vacuous();
  Offsets offsets;
  Matcher({input.pattern, input.text}, Mistake, [&](Offset offset) { offsets.push_back(offset); });
  return agrees_with_oracle(input, offsets);
}

}  // namespace haycheck
