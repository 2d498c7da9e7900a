#include "haycheck/properties/runner/thinness.hpp"

#include <unistd.h>

#include "haycheck/properties/gtest.hpp"

namespace haycheck {
namespace {

Subject right_subject() {
  return callable_subject(
      [](std::string_view pattern, std::string_view text) { return text.find(pattern); },
      {.max_pattern = 12, .max_text = 40});
}

TEST(Thinness, APassAssumesWhatItsReadingDoesAndThenWhatItsRunDid) {
  Subject subject = right_subject();
  subject.reading.assumed = {"that it is so"};
  EXPECT_EQ(check(subject, {.cases = 10}).assumed,
            (std::vector<std::string>{"that it is so",
                                      "that 10 cases are enough: it takes 4,608 to meet every "
                                      "family; --cases 4608 settles it"}));
  for (const CheckOptions& enough : {CheckOptions{.cases = 4608},
                                     {.schedule = {.shard = {2, 3}}, .cases = 4608},
                                     {.schedule = {.families = {"binary"}}, .cases = 10}})
    EXPECT_EQ(check(subject, enough).assumed, subject.reading.assumed);
  subject.contract.interface.reports = Reports::last;
  EXPECT_TRUE(check(subject, {.cases = 100, .try_hints = false}).assumed.empty());
  EXPECT_EQ(
      thin_assumptions({.judged = 10, .declined = 11, .too_slow = 1, .opening = 22}, "").size(), 2);
}

TEST(Thinness, ATimedRunNeedsThirtyCasesAndMayGoOnThroughTheOpening) {
  Subject subject = right_subject();
  EXPECT_FALSE(check(subject, {.seconds = 1e-9}).passed());
  const CheckResult opened = check(subject, {.seconds = 1e-9, .jobs = 2, .opening_seconds = 600});
  EXPECT_TRUE(opened.passed() && opened.assumed.empty());
  EXPECT_GE(opened.tally.judged, Schedule::opening_size);
  subject.plain_calls = 30;
  EXPECT_TRUE(
      check(subject, {.seconds = 1e-9}).assumed.at(0).ends_with("a longer --time settles it"));
}

TEST(Thinness, WarmUpIsNotChargedEvenIfItIsTakenForAHang) {
  const auto warms_up = [](std::string_view pattern, std::string_view text) {
    [[maybe_unused]] static const int first_call = ::usleep(400'000);
    return text.find(pattern);
  };
  for (const double limit : {1.2, 60.0}) {
    const CheckResult result =
        check(callable_subject(warms_up), {.cases = 40, .seconds = 0.35, .limits = {limit}});
    EXPECT_EQ(result.tally.judged, 40) << limit;
  }
}

TEST(Thinness, AReferenceMustGiveTwoValues) {
  const auto against = [](std::optional<Offset> (*digest)(const Case&)) {
    Subject subject = right_subject();
    subject.reference = std::make_shared<const Subject>(
        staged_subject("reference", subject.contract, [=](Stage& stage, Answer& answer) {
          answer.agreed = true;
          if (const auto value = digest(stage.input())) answer.report(*value);
        }));
    return check(subject, {.cases = 3000});
  };
  const CheckResult constant =
      against([](const Case& /*input*/) { return std::optional<Offset>(7); });
  EXPECT_FALSE(constant.passed());
  EXPECT_TRUE(constant.error.starts_with("nothing was compared"));
  EXPECT_TRUE(against([](const Case& input) {
                return std::optional<Offset>(input.text.ends_with("$"));
              }).passed());
  EXPECT_TRUE(against([](const Case& /*input*/) { return std::optional<Offset>(); }).passed());
}

}  // namespace
}  // namespace haycheck
