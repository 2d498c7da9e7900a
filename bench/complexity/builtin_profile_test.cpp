#include "haycheck/bench/complexity/builtin_profile.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "haycheck/properties/claims/sabotage.hpp"

namespace haycheck::bench {
namespace {

Agreement agreement_on(std::string_view aspect, const Algorithm& algorithm) {
  const auto fits = profile_builtin(algorithm, {.seed = 1, .timed = false}).fits;
  const auto fit = std::find_if(fits.begin(), fits.end(),
                                [&](const Fit& each) { return each.aspect == aspect; });
  return fit == fits.end() ? Agreement::inconclusive : fit->agreement;
}

/// Counts as if each of 16 threads held its share of the text, up to `block` symbols.
Algorithm holding_blocks_of(std::size_t block) {
  Algorithm algorithm = algorithm_named("kmr-parallel");
  algorithm.measure = [block](std::string_view pattern, std::string_view text) {
    constexpr std::size_t threads = 16;
    return Measured{
        {.steps = pattern.size()},
        {.steps = text.size(),
         .peak_space = std::min(text.size(), threads * std::max(block, 4 * pattern.size())),
         .peak_threads = threads}};
  };
  return algorithm;
}

TEST(BuiltinProfile, JudgesSpaceForEachThreadHoweverManyThereAre) {
  EXPECT_EQ(agreement_on("space", holding_blocks_of(65'536)), Agreement::agrees);
  EXPECT_EQ(agreement_on("space", holding_blocks_of(1U << 30U)), Agreement::broken);
}

TEST(BuiltinProfile, SeesVishkinTurnQuadraticOnABrokenPeriod) {
  Specimens specimens;
  for (const faults::Sabotage& sabotage : faults::sabotages()) {
    if (sabotage.name == "sample_forgets_short_run") sabotage.apply(specimens);
  }
  EXPECT_EQ(agreement_on("search", specimens.matcher("vishkin")), Agreement::broken);
}

}  // namespace
}  // namespace haycheck::bench
