// What the opening meets on every seed, and the right answers on the cases that it is there for.
#include <gtest/gtest.h>

#include <set>

#include "haycheck/properties/cases/characters.hpp"
#include "haycheck/properties/cases/oracle.hpp"
#include "haycheck/properties/generators/families.hpp"
#include "haycheck/properties/generators/mutate.hpp"
#include "haycheck/properties/generators/schedule.hpp"
#include "haycheck/properties/judge/describe.hpp"
#include "haycheck/properties/judge/reproducer.hpp"
#include "haycheck/properties/judge/shrink.hpp"
#include "haycheck/properties/storage/finding_file.hpp"

namespace haycheck {
namespace {

Contract short_cases(std::string_view words) {
  return {.interface = Stated::from_words(words).over({}),
          .max_pattern = 20,
          .max_text = 60,
          .max_patterns = 4};
}

std::vector<Case> opening_of(const Contract& contract, std::uint64_t seed,
                             std::string_view family = "") {
  const Schedule schedule(contract, {.seed = seed});
  std::vector<Case> cases;
  Case input;
  for (std::uint64_t i = 0; i < Schedule::opening_size; ++i) {
    const std::string_view name = families()[schedule.draw(i, input)].name;
    EXPECT_TRUE(contract.admits(input))
        << name << ": " << describe_briefly(input, contract.interface);
    if (family.empty() || name == family) cases.push_back(input);
  }
  return cases;
}

/// The fewest of: characters straight after a first match, straight before one, and in a pattern.
std::size_t separators_met(const Contract& contract, std::uint64_t seed) {
  const Units units = contract.interface.units;
  std::array<std::set<char32_t>, 3> met;
  for (const Case& input : opening_of(contract, seed, "separators")) {
    const Characters text = characters_of(input.text, units);
    const Match first = matches_of(input, contract.interface).at(0);
    if (first.end < text.size()) met[0].insert(text[first.end]);
    if (first.start > 0) met[1].insert(text[first.start - 1]);
    for (const char32_t character : characters_of(input.pattern, units)) met[2].insert(character);
  }
  for (auto& each : met)
    std::erase_if(each, [](char32_t character) { return character >= U'a' && character <= U'z'; });
  return std::min({met[0].size(), met[1].size(), met[2].size()});
}

TEST(Listings, EverySeparatorMeetsAMatchInAnyUnits) {
  std::uint64_t seed = 0;
  for (const char* words :
       {"finds=first", "units=utf8 ignore-case=unicode", "units=utf16", "finds=last units=utf32",
        "units=u16 range=start-end", "patterns=many", "patterns=unit", "patterns=set"})
    EXPECT_EQ(separators_met(short_cases(words), ++seed), 128 - 26 - 26 - 10) << words;
  EXPECT_EQ(
      separators_met({.min_pattern = 9, .max_pattern = 20, .max_text = 60, .no_nul = true}, 1), 65);
  EXPECT_EQ(separators_met({.max_pattern = 20, .max_text = 60, .alphabet = "ab$ "}, 1), 2);
  EXPECT_EQ(occurrences("a", "a$"), Offsets{0});
}

TEST(Listings, TheSmallestPairsMeetEveryRange) {
  const auto right_answers = [](std::string_view words, const Case& wanted, std::uint64_t seed) {
    std::set<std::size_t> counts;
    for (const Case& input : opening_of(short_cases(words), seed, "all-ranges")) {
      if (std::tie(input.pattern, input.text, input.start, input.end) ==
          std::tie(wanted.pattern, wanted.text, wanted.start, wanted.end))
        counts.insert(matches_of(input, short_cases(words).interface).size());
    }
    return counts;
  };
  const std::set<std::size_t> none{0};
  for (std::uint64_t seed = 0; seed < 3; ++seed) {
    EXPECT_EQ(right_answers("range=start-end",
                            {.pattern = "aa", .text = "aa", .start = 0, .end = 1}, seed),
              none);
    EXPECT_EQ(right_answers("finds=last range=latest-start",
                            {.pattern = "a", .text = "ba", .start = 0}, seed),
              none);
  }
  EXPECT_EQ(opening_of(short_cases("units=utf8 range=start-end"), 1, "all-ranges").size(),
            4 * (1 + 2 * 3 + 4 * 6 + 8 * 10));
}

TEST(Listings, MetacharactersComeInTextsAndAreFilledIn) {
  Contract contract = short_cases("");
  contract.alphabet = "ab-";
  contract.metacharacters = "-";
  std::set<std::pair<std::string, std::string>> pairs;
  for (const Case& input : opening_of(contract, 1, "all-alphabet")) {
    if (input.m() + input.n() <= 3) pairs.emplace(input.pattern, input.text);
  }
  EXPECT_EQ(pairs.size(), 1 + 2 * 3 + 3 * 9 + 4 * 27);
  for (const auto& [family, wanted] :
       {std::pair("punctuated", Case{"a-a", "aa-a-a"}), {"filled-in", {"a-b-a", "aababa"}}}) {
    const Schedule schedule(contract, {.families = {family}});
    std::uint64_t i = 0;
    while (i < 1U << 20U &&
           (schedule.at(i).pattern != wanted.pattern || schedule.at(i).text != wanted.text))
      ++i;
    EXPECT_LT(i, 1U << 20U) << family;
  }
}

TEST(OptionalBounds, AreLeftOutOfOneCaseInSixFromTheRight) {
  for (const char* words :
       {"range=start-end", "range=start", "range=end", "finds=last range=latest-start"}) {
    Contract contract = short_cases(words);
    contract.optional_bounds = true;
    const Mutator mutator(contract);
    Rng rng(1);
    std::size_t lacking = 0;
    for (Case input : opening_of(contract, 1)) {
      const bool lacks = !(contract.interface.has_end() ? input.end : input.start);
      lacking += lacks ? 1 : 0;
      EXPECT_EQ(short_cases(words).admits(input), !lacks);
      const Case before = input;
      mutator.fit(input);
      EXPECT_EQ(input, before);
      mutator.mutate(input, rng);
      EXPECT_TRUE(contract.admits(input));
    }
    EXPECT_GT(lacking, Schedule::opening_size / 8) << words;
    EXPECT_LT(lacking, Schedule::opening_size / 4) << words;
  }
}

TEST(OptionalBounds, MeanTheWholeTextAndAreShrunkAwayShownAndStored) {
  EXPECT_EQ(matches_of({"a", "ba"}, short_cases("finds=last range=latest-start").interface).size(),
            1);
  Contract contract = short_cases("finds=first range=start-end");
  contract.optional_bounds = true;
  EXPECT_FALSE(contract.admits({.pattern = "a", .text = "a", .end = 1}));
  const Case large{.pattern = "ab", .text = "abab", .start = 1, .end = 3};
  EXPECT_EQ(shrink(
                large, contract, [](const Case& /*input*/) { return true; }, 1e9),
            Case{});
  const auto starts_late = [](const Case& input) { return input.start > 0; };
  const Finding finding{.input = shrink(large, contract, starts_late, 1e9),
                        .meaning = contract.interface};
  EXPECT_EQ(finding.input, (Case{.text = "a", .start = 1}));
  EXPECT_EQ(parse_finding(format_finding(finding), "").input, finding.input);
  EXPECT_NE(describe(finding, contract).find("from 1, with the end left out"), std::string::npos);
  EXPECT_NE(reproducer(finding, "python").find("# Pass no end."), std::string::npos);
}

}  // namespace
}  // namespace haycheck
