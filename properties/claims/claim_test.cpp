#include "haycheck/properties/claims/claim.hpp"

#include <gtest/gtest.h>

#include "haycheck/properties/claims/decide_all.hpp"
#include "haycheck/properties/claims/rho_star.hpp"
#include "haycheck/properties/claims/sabotage.hpp"
#include "haycheck/properties/claims/testing.hpp"

namespace haycheck {
namespace {

const ClaimOptions modest{
    .seed = 1, .effort = HAYCHECK_INSTRUMENTED ? 0.01 : 0.1, .shrink_seconds = 0.1};

struct EveryClaim : testing::TestWithParam<Claim> {};

TEST_P(EveryClaim, GetsItsExpectedVerdict) {
  const Evidence evidence = decide(GetParam(), modest);
  EXPECT_TRUE(GetParam().as_expected(evidence)) << evidence.summary;
  EXPECT_GT(evidence.cases, 0);
}

TEST_P(EveryClaim, ThatHoldsFailsOnABrokenImplementation) {
  std::size_t refutations = 0;
  for (const faults::Sabotage& sabotage : faults::sabotages()) {
    if (sabotage.claim != GetParam().name) continue;
    Specimens specimens;
    sabotage.apply(specimens);
    const ClaimOptions options{
        .seed = 1, .effort = GetParam().decide != nullptr ? modest.effort : 1, .shrink_seconds = 0};
    EXPECT_EQ(decide(GetParam(), options, specimens).verdict, Verdict::refuted) << sabotage.name;
    ++refutations;
  }
  EXPECT_EQ(refutations > 0, GetParam().expected == Verdict::holds);
}

INSTANTIATE_TEST_SUITE_P(All, EveryClaim, testing::ValuesIn(claims().begin(), claims().end()),
                         [](const auto& which) {
                           return testing_support::test_name(which.param.name);
                         });

TEST(Claims, AHypothesisThatNothingMeetsIsNotAsExpected) {
  Claim claim = claim_named("witness-table");
  claim.observe = [](const Specimens&, const Case&) { return Observation::vacuous(); };
  EXPECT_FALSE(claim.as_expected(decide(claim, modest)));
}

TEST(Claims, KnownCounterexamplesRefute) {
  const auto refutes = [](std::string_view name, const Case& input) {
    return claim_named(name).observe({}, input).violated();
  };
  EXPECT_TRUE(refutes("periodicity-lemma-unconditional", {"aba"}));
  EXPECT_TRUE(refutes("sample-periodic-first-last", {"aaaaaa", "aaaaaaaa"}));
  EXPECT_TRUE(refutes("process-whole-prefix", {"aaaaabaaa", "aaaaabaaaaaabaaa"}));
  EXPECT_TRUE(refutes("false-positive-rate-any-prime", {"\x41", "\x60"}));
}

TEST(Claims, AStartThatAnElderTookOverPassesNoCheckpoint) {
  const Observation seen =
      claim_named("processes-per-level").observe({}, {std::string(14, 'a'), std::string(40, 'a')});
  EXPECT_TRUE(seen.applies && !seen.violated()) << seen.value;
}

TEST(Claims, ThreadsChangeNeitherOrderNorEvidenceAndPassErrorsOn) {
  std::vector<Claim> chosen{claim_named("sample-work-bound"), claim_named("witness-table"),
                            claim_named("kmr-depth"), claim_named("kmp-comparisons")};
  const auto summaries = [&](unsigned jobs) {
    std::vector<std::string> lines;
    decide_all(chosen, {.seed = 1, .effort = 0.01}, jobs,
               [&](const Claim&, const Decision& decision) {
                 lines.push_back(decision.evidence.summary);
               });
    return lines;
  };
  EXPECT_EQ(summaries(3), summaries(1));
  EXPECT_EQ(summaries(3).at(1), "no counterexample");
  chosen[1].observe = [](const Specimens&, const Case&) -> Observation {
    throw std::logic_error("broken");
  };
  EXPECT_THROW(summaries(3), std::logic_error);
}

TEST(Claims, ExactRhoStarFiguresAreTheKnownOnes) {
  constexpr std::array<std::uint64_t, 24> sums{
      2,      6,      14,      32,      66,      140,     282,      574,
      1156,   2326,   4654,    9348,    18698,   37436,   74904,    149896,
      299794, 599780, 1199562, 2399448, 4798996, 9598556, 19197114, 38395584};
  // OEIS A122536.
  constexpr std::array<std::uint64_t, 24> with_one{
      2,    2,    4,    6,     12,    20,    40,     74,     148,    286,     572,     1124,
      2248, 4460, 8920, 17768, 35536, 70930, 141860, 283440, 566880, 1133200, 2266400, 4531686};
  for (const ExactRhoStar& row : exact_rho_star(HAYCHECK_INSTRUMENTED ? 14 : 24)) {
    EXPECT_EQ(row.sum, sums.at(row.m - 1));
    EXPECT_EQ(row.strings_with_one, with_one.at(row.m - 1));
  }
}

TEST(Claims, TheSampleHasThePowerToRejectTheMisstatedMean) {
  if (HAYCHECK_INSTRUMENTED) GTEST_SKIP() << "too slow here; the optimised build runs it";
  const SampledRhoStar row = sample_rho_star({.seed = 2, .effort = 0.4}, {}, 64).front();
  EXPECT_LT(2 * row.margin, rho_star_limit - rho_star_misstated);
  EXPECT_GT(row.mean - row.margin, rho_star_misstated);
}

}  // namespace
}  // namespace haycheck
