// The properties of `haycheck check`, in process, for every built-in.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "haycheck/properties/generators/gen.hpp"
#include "haycheck/properties/judge/relations.hpp"
#include "haycheck/properties/subjects/algorithm.hpp"

namespace haycheck {
namespace {

class BuiltIn : public testing::TestWithParam<std::size_t> {
 protected:
  Offsets answer_to(const Case& input) {
    Answer answer;
    session->run({&input, 1}, {&answer, 1});
    return answer.offsets;
  }

  const Subject subject = subject_of(builtins()[GetParam()]);
  const std::unique_ptr<Session> session = subject.open(subject.contract);
};

TEST_P(BuiltIn, AgreesWithTheOracle) {
  Contract contract = subject.contract;
  if (HAYCHECK_INSTRUMENTED) contract.max_pattern = 1100;
  const auto cases = gen::any_case(contract);
  EXPECT_TRUE(rc::check([&] {
    const Case input = *cases;
    Offsets expected = occurrences(input);
    if (contract.interface.reports == Reports::first && !expected.empty())
      expected = {expected.front()};
    if (contract.interface.reports == Reports::last && !expected.empty())
      expected = {expected.back()};
    RC_ASSERT(answer_to(input) == expected);
  }));
}

TEST_P(BuiltIn, KeepsTheRelationsThatNeedNoOracle) {
  if (subject.contract.interface.reports != Reports::all) GTEST_SKIP() << "they need every match";
  const auto cases = gen::any_case(
      {.interface = subject.contract.interface, .max_pattern = 300, .max_text = 1000});
  EXPECT_TRUE(rc::check([&](std::uint64_t seed) {
    const Case input = *cases;
    Rng rng(seed);
    for (const Relation& relation : relations()) {
      RC_ASSERT(
          relation.holds([&](const Case& related) { return answer_to(related); }, input, rng));
    }
  }));
}

INSTANTIATE_TEST_SUITE_P(All, BuiltIn, testing::Range<std::size_t>(0, builtins().size()),
                         [](const auto& which) {
                           std::string name = builtins()[which.param].name;
                           std::replace(name.begin(), name.end(), '-', '_');
                           return name;
                         });

}  // namespace
}  // namespace haycheck
