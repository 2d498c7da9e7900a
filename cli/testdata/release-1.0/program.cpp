// A program written against the libraries of release 1.0. It must never need a change.
#include <haycheck/algos/algos.hpp>
#include <haycheck/properties/cases/oracle.hpp>
#include <haycheck/properties/generators/schedule.hpp>
#include <haycheck/properties/gtest.hpp>
#include <haycheck/properties/judge/describe.hpp>
#include <haycheck/properties/judge/judge.hpp>
#include <haycheck/properties/judge/shrink.hpp>
#include <haycheck/properties/runner/check.hpp>
#include <haycheck/properties/storage/finding_file.hpp>
#include <haycheck/properties/subjects/abi.hpp>
#include <haycheck/properties/subjects/algorithm.hpp>

namespace haycheck {
namespace {

TEST(Release, Matchers) {
  const Vishkin matcher("ana");
  EXPECT_EQ(find_all(matcher, "bananas"), (Offsets{1, 3}));
  EXPECT_EQ(find_first(matcher, "bananas"), 1U);
  EXPECT_EQ(count_matches(Kmp("ana"), "bananas"), 2U);

  const BreslauerGalil streaming("ana", {.seed = 7});
  auto stream = streaming.stream();
  Offsets found;
  CountingProbe probe;
  for (const char* chunk : {"ban", "anas"})
    stream.feed(
        chunk, [&](Offset at) { found.push_back(at); }, probe);
  EXPECT_EQ(found, occurrences("ana", "bananas"));
}

TEST(Release, Callables) {
  const auto first = [](auto pattern, auto text) { return text.find(pattern); };
  const auto last = [](auto pattern, auto text) { return text.rfind(pattern); };
  const auto all = [](auto pattern, auto text) { return occurrences(pattern, text); };
  EXPECT_TRUE(passes(first, {.min_pattern = 1}, {.cases = 2000}));
  EXPECT_TRUE(passes(last, {.interface = {.reports = Reports::last}}, {.cases = 2000}));
  EXPECT_TRUE(passes(all, {}, {.cases = 2000}));
  EXPECT_FALSE(passes(last, {}, {.cases = 2000}));
}

TEST(Release, SubjectsAndFindings) {
  EXPECT_TRUE(check(subject_of(algorithm_named("kmp")), {.cases = 2000}).passed());
  const Contract contract{Interface{Reports::all, false, false, false}, 1, 8, 64};
  const Subject backward = library_subject("libc.so.6", "memmem", Abi::memrmem, contract);
  const CheckResult result = check(backward, {.schedule = {.seed = 1}});
  ASSERT_EQ(result.discoveries.size(), 1U);
  const Finding finding = parse_finding(format_finding(result.discoveries[0].finding), "copy");
  EXPECT_EQ(finding.failure.kind, Kind::missed_match);
  EXPECT_EQ(finding.input.text, "aa");
  EXPECT_TRUE(backward.can_replay(finding));
  EXPECT_NE(describe(finding, contract).find("expected 1"), std::string::npos);
  EXPECT_FALSE(contract_hints(finding, contract).empty());
}

TEST(Release, JudgeAndShrinker) {
  const Case input{"ab", "cabab"};
  Answer answer;
  answer.reset(input);
  answer.report(1);
  EXPECT_FALSE(Judge(Reports::first)(input, answer));
  EXPECT_TRUE(Judge(Reports::all)(input, answer));
  const auto occurs_twice = [](const Case& each) { return occurrences(each).size() > 1; };
  EXPECT_EQ(shrink(input, {.min_pattern = 1}, occurs_twice).n(), 2U);
  EXPECT_LE(Schedule({.max_text = 9}, {.seed = 1}).at(5000).n(), 9U);
}

}  // namespace
}  // namespace haycheck
