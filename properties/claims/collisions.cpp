// What the streaming matchers promise when fingerprints do collide.
#include <fmt/format.h>

#include <algorithm>

#include "haycheck/properties/claims/topics.hpp"
#include "haycheck/properties/faults/textbook.hpp"

namespace haycheck {
namespace {

Observation never_misses(const Specimens::Colliding& matcher, const Case& input) {
  const Offsets truth = occurrences(input);
  if (truth.empty()) return Observation::vacuous();
  Observation seen;
  for (const std::uint32_t prime : {2, 3, 5, 7, 13}) {
    const Offsets reported = matcher(input, prime, stable_hash(input.pattern));
    for (const Offset offset : truth) {
      if (std::binary_search(reported.begin(), reported.end(), offset)) continue;
      return Observation::broken(fmt::format("misses offset {} modulo {}", offset, prime));
    }
    seen.notable |= reported.size() > truth.size();
  }
  return seen;
}

template <Specimens::Colliding Specimens::*Matcher>
Observation one_sided(const Specimens& specimens, const Case& input) {
  return never_misses(specimens.*Matcher, input);
}

template <faults::Slip Mistake>
Offsets modelled_unit_slide(const Case& input, std::uint32_t prime, std::uint64_t seed) {
  Offsets offsets;
  faults::run_processes(
      {input.pattern, input.text}, {Mistake, Slide::by_one, prime, seed},
      [&](Offset offset) { offsets.push_back(offset); },
      [](Offset, std::span<const StreamProcess>) {});
  return offsets;
}

/// A miss counts only where the same model, reading the text, has none.
Observation slide_without_text(const Specimens& /*specimens*/, const Case& input) {
  Observation seen = never_misses(modelled_unit_slide<faults::Slip::pattern_symbol>, input);
  if (seen.violated() && never_misses(modelled_unit_slide<faults::Slip::none>, input).violated())
    return Observation::vacuous();
  return seen;
}

Observation hash_mod_2_64(const Specimens& /*specimens*/, const Case& input) {
  if (input.m() > input.n()) return Observation::vacuous();
  const std::size_t first =
      faults::rolling_hash({input.pattern, input.text}, faults::Slip::trusts_hash);
  if (first == input.text.find(input.pattern)) return {};
  return Observation::broken(fmt::format("the fingerprints collide at offset {}", first));
}

}  // namespace

std::vector<Claim> collision_claims() {
  return {
      {.name = "one-sided-error",
       .topic = "streaming",
       .statement = "with a tiny prime breslauer-galil reports a superset of the oracle, and false "
                    "positives do occur",
       .observe = one_sided<&Specimens::colliding_breslauer_galil>,
       .notable = "had false positives"},
      {.name = "porat-porat-one-sided",
       .topic = "streaming",
       .statement = "with a tiny prime porat-porat never misses",
       .expected = Verdict::refuted,
       .observe = one_sided<&Specimens::colliding_porat_porat>},
      {.name = "unit-slide-one-sided",
       .topic = "streaming",
       .statement = "with a tiny prime porat-porat-unit-slide never misses",
       .observe = one_sided<&Specimens::colliding_unit_slide>,
       .notable = "had false positives"},
      {.name = "unit-slide-without-text",
       .topic = "streaming",
       .statement = "the unit slide needs no window: it can read the dropped symbol from the "
                    "matched prefix of the pattern",
       .expected = Verdict::refuted,
       .observe = slide_without_text},
      {.name = "fingerprint-mod-2-64",
       .topic = "streaming",
       .statement = "arithmetic modulo 2^64 with an odd base is as good as a prime field",
       .expected = Verdict::refuted,
       .observe = hash_mod_2_64,
       .domain = {.min_pattern = 1, .max_pattern = 8200, .max_text = 20'000}},
  };
}

}  // namespace haycheck
