#include "haycheck/fuzz/targets/builtin.hpp"

#include "haycheck/properties/claims/claim.hpp"

namespace haycheck::fuzz {

Target family_target(std::string_view family, std::string_view topic, const Contract& domain) {
  Target made{domain};
  for (const Algorithm& algorithm : builtins()) {
    if (algorithm.family == family) made.subjects.push_back(subject_of(algorithm));
  }
  std::size_t channel = 4;
  for (const Claim& claim : claims()) {
    if (claim.topic != topic || claim.expected != Verdict::holds || claim.observe == nullptr)
      continue;
    made.subjects.push_back(subject_of(claim, [channel](const Observation& seen) {
      feed_back(channel, static_cast<std::size_t>(32 * seen.tightness()));
      feed_back(channel + 1, seen.bound < 64 ? seen.value : 0);
    }));
    channel += 2;
  }
  return made;
}

}  // namespace haycheck::fuzz
