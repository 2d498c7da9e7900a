#include "haycheck/properties/generators/schedule.hpp"

#include <gtest/gtest.h>

#include <set>

#include "haycheck/properties/generators/families.hpp"
#include "haycheck/properties/generators/mutate.hpp"
#include "haycheck/properties/storage/finding_file.hpp"

namespace haycheck {
namespace {

TEST(Scheduling, TheOpeningMeetsEveryFamilyAtEveryLengthAndPlacement) {
  const Schedule schedule({}, {.seed = 5});
  std::set<std::tuple<std::size_t, int, bool>> met;
  std::size_t longest_text = 0;
  Case input;
  for (std::uint64_t i = 0; i < Schedule::opening_size; ++i) {
    const std::size_t family = schedule.draw(i, input);
    longest_text = std::max(longest_text, input.n());
    if (input.text_at.slack != 0 || families()[family].kind != Family::Kind::bytes) continue;
    const int size = input.m() <= 8 ? 0 : input.m() < 512 ? 1 : 2;
    met.emplace(family, size, input.text_at.guard == Placement::Guard::after);
  }
  EXPECT_EQ(met.size(), 20 * 3 * 2);
  EXPECT_GT(longest_text, 1U << 18U);
}

TEST(Scheduling, EveryShortLengthAndTheLongestComeUp) {
  const Schedule schedule({}, {.seed = 5});
  std::set<std::size_t> sizes;
  for (std::uint64_t i = 0; i < 40'000; ++i) sizes.insert(schedule.at(i).m());
  for (std::size_t m = 0; m <= 130; ++m) EXPECT_TRUE(sizes.contains(m)) << m;
  EXPECT_NE(sizes.lower_bound(8192), sizes.upper_bound(8200));
  EXPECT_GT(*sizes.rbegin(), 1U << 15U);
}

TEST(Scheduling, AnEnumerationListsEachPairOnce) {
  const Schedule schedule({.max_pattern = 3, .max_text = 4}, {.families = {"all-binary"}});
  std::set<std::pair<std::string, std::string>> pairs;
  ASSERT_EQ(schedule.share_of(Schedule::endless), 15 * 31);
  for (std::uint64_t i = 0; i < 15 * 31; ++i)
    pairs.emplace(schedule.at(i).pattern, schedule.at(i).text);
  EXPECT_EQ(pairs.size(), 15 * 31);
  EXPECT_EQ(Schedule({}, {.families = {"all-binary"}}).share_of(Schedule::endless), 511 * 8191);
}

TEST(Scheduling, ShardsDivideTheCasesExactly) {
  constexpr std::uint64_t total = 1003;
  const auto identity = [](const Case& input) {
    return std::tuple(input.pattern, input.text, input.text_at.slack);
  };
  std::multiset<decltype(identity({}))> whole;
  std::multiset<decltype(identity({}))> parts;
  const Schedule unsharded({}, {.seed = 9});
  for (std::uint64_t i = 0; i < total; ++i) whole.insert(identity(unsharded.at(i)));
  for (std::size_t index = 1; index <= 3; ++index) {
    const Schedule shard({}, {.seed = 9, .shard = {index, 3}});
    for (std::uint64_t i = 0; i < shard.share_of(total); ++i) parts.insert(identity(shard.at(i)));
  }
  EXPECT_TRUE(whole == parts);
}

TEST(Scheduling, ReuseKeepsTheBuffersAndChangesTheContents) {
  const Schedule schedule({.min_pattern = 4}, {.families = {"reuse"}});
  std::size_t changed = 0;
  for (std::uint64_t i = 0; i < 200; i += 2) {
    const Case first = schedule.at(i);
    const Case second = schedule.at(i + 1);
    ASSERT_EQ(std::tuple(first.m(), first.n(), first.pattern_at),
              std::tuple(second.m(), second.n(), second.pattern_at));
    changed += first != second ? 1 : 0;
  }
  EXPECT_GT(changed, 80);
}

/// The tests are built by g++ and by clang, which order the draws of one expression differently. A
/// change to the generators changes this number, and both must then agree on the new one.
TEST(Scheduling, ASeedGivesTheSameCasesUnderEveryCompiler) {
  std::uint64_t digest = 0;
  for (const Meaning& meaning : {Meaning{.streaming = true}, Meaning{.parameterized = true},
                                 Meaning{.patterns = Patterns::set},
                                 Meaning{.units = Units::utf8,
                                 .ignore_case = IgnoreCase::ascii,
                                 .range = Range::start_end,
                                 .patterns = Patterns::many}}) {
    const Contract contract{
        .interface = meaning, .max_pattern = 300, .max_text = 3000, .max_patterns = 40};
    const Schedule schedule(contract, {.seed = 7});
    const Mutator mutator(contract);
    Rng rng(7);
    for (std::uint64_t i = 0; i < 1500; ++i) {
      Case input = schedule.at(i);
      digest = Rng(digest, stable_hash(format_finding({.input = input}))).next();
      mutator.mutate(input, rng);
      digest = Rng(digest, stable_hash(input.pattern + input.text)).next();
    }
  }
  EXPECT_EQ(digest, 12627175830278098984U);
}

TEST(Scheduling, HugeCasesPassBothBoundaries) {
  const Schedule schedule({}, {.huge = true});
  EXPECT_GE(schedule.at(0).gap, std::uint64_t{1} << 31U);
  EXPECT_GE(schedule.at(1).gap, std::uint64_t{1} << 32U);
  EXPECT_TRUE(Contract{}.admits(schedule.at(3)));
}

}  // namespace
}  // namespace haycheck
