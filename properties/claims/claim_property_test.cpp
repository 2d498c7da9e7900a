// Every registered claim as a RapidCheck property.
#include "haycheck/properties/claims/claim.hpp"
#include "haycheck/properties/claims/sabotage.hpp"
#include "haycheck/properties/claims/testing.hpp"
#include "haycheck/properties/generators/gen.hpp"

namespace haycheck::testing_support {
namespace {

/// Shrinks by cutting the ends off, which keeps most of what a construction put in.
rc::Seq<Case> shortened(const Case& input, std::size_t min_pattern) {
  std::vector<Case> shorter;
  for (std::size_t cut = input.n(); cut > 0; cut /= 2) {
    shorter.push_back({input.pattern, input.text.substr(cut)});
    shorter.push_back({input.pattern, input.text.substr(0, input.n() - cut)});
  }
  for (std::size_t cut = input.m() - min_pattern; cut > 0; cut /= 2)
    shorter.push_back({input.pattern.substr(0, input.m() - cut), input.text});
  return rc::seq::fromContainer(std::move(shorter));
}

rc::Gen<Case> cases_for(const Claim& claim) {
  return [claim, families = gen::any_case(claim.domain)](rc::Random random, int size) {
    Rng rng(random.split().next());
    if (claim.construct == nullptr || !rng.one_in(claim.constructed_one_in))
      return families(random, size);
    return rc::shrinkable::shrinkRecur(claim.construct(rng), [claim](const Case& input) {
      return shortened(input, claim.domain.min_pattern);
    });
  };
}

/// A claim that is no statement about single cases is a property of the seed.
Property property_of_seeds(const Claim& claim, const Specimens& specimens) {
  return [=] {
    const auto seed = *rc::gen::noShrink(rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>()));
    const Evidence evidence = decide(claim, {.seed = seed, .effort = 0.002}, specimens);
    RC_PRE(evidence.sufficient);
    if (evidence.verdict == Verdict::refuted) RC_FAIL(evidence.summary);
  };
}

Property property_of(const Claim& claim, const Specimens& specimens = {}) {
  if (claim.decide != nullptr) return property_of_seeds(claim, specimens);
  return [=, cases = cases_for(claim)] {
    const Observation seen = claim.observe(specimens, *cases);
    RC_PRE(seen.applies);
    if (seen.notable) RC_TAG(std::string(claim.notable));
    if (!claim.quantity.empty())
      RC_TAG(seen.tightness() >= 0.5 ? "half the bound or more" : "under half the bound");
    if (seen.violated()) RC_FAIL(describe_violation(claim, seen));
  };
}

struct ClaimProperty : testing::TestWithParam<Claim> {};

TEST_P(ClaimProperty, GetsItsExpectedVerdict) {
  const Claim& claim = GetParam();
  if (claim.expected == Verdict::refuted) {
    // Shrinking a long pattern takes seconds.
    EXPECT_TRUE(falsified(property_of(claim), claim.domain.max_pattern <= 300));
    return;
  }
  rc::detail::TestParams params = given_params();
  // One seed stands for thousands of cases.
  if (claim.decide != nullptr) params.maxSuccess = (params.maxSuccess + 49) / 50;
  EXPECT_TRUE(upheld(property_of(claim), params));
}

INSTANTIATE_TEST_SUITE_P(All, ClaimProperty, testing::ValuesIn(claims().begin(), claims().end()),
                         [](const auto& which) { return test_name(which.param.name); });

TEST(FaultyMatcher, FalsifiesThePropertyOfItsClaim) {
  for (const faults::Sabotage& sabotage : faults::sabotages()) {
    Specimens specimens;
    sabotage.apply(specimens);
    EXPECT_TRUE(falsified(property_of(claim_named(sabotage.claim), specimens), false))
        << sabotage.name;
  }
}

TEST(FaultyMatcher, ThatMeetsNoHypothesisIsNotUpheld) {
  Specimens specimens;
  specimens.verified = [](const Case&) { return Offsets{}; };
  EXPECT_FALSE(upheld(property_of(claim_named("sample-verification-linear"), specimens)));
}

}  // namespace
}  // namespace haycheck::testing_support
