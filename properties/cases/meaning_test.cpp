// Each Meaning's right answers, and that its cases keep their contract wherever they come from.
#include "haycheck/properties/cases/meaning.hpp"

#include <gtest/gtest.h>

#include "haycheck/properties/cases/folding.hpp"
#include "haycheck/properties/cases/oracle.hpp"
#include "haycheck/properties/generators/mutate.hpp"
#include "haycheck/properties/generators/schedule.hpp"
#include "haycheck/properties/judge/judge.hpp"
#include "haycheck/properties/judge/notation.hpp"
#include "haycheck/properties/storage/finding_file.hpp"
#include "haycheck/properties/subjects/abi.hpp"

namespace haycheck {
namespace {

Meaning meaning_in(std::string_view words) { return Stated::from_words(words).over({}); }

Offsets starts_under(std::string_view words, const Case& input) {
  Offsets starts;
  for (const Match& match : reported(matches_of(input, meaning_in(words)), meaning_in(words)))
    starts.push_back(match.start);
  return starts;
}

TEST(Meanings, GiveTheAnswersThatShippedSearchesGotWrong) {
  EXPECT_EQ(starts_under("ignore-case=ascii", {"a", "Ab"}), Offsets{0});
  EXPECT_EQ(starts_under("ignore-case=ascii", {"z", "bZ"}), Offsets{1});
  EXPECT_EQ(starts_under("ignore-case=ascii", {"[", "{"}), Offsets{});
  EXPECT_EQ(starts_under("units=utf8 ignore-case=unicode", {"a", "\u0130a"}), Offsets{2});
  EXPECT_EQ(starts_under("units=utf8 ignore-case=unicode", {"\u023a", "a\u2c65"}), Offsets{1});
  EXPECT_EQ(starts_under("range=start-end", {.pattern = "aa", .text = "aa", .start = 0, .end = 1}),
            Offsets{});
  EXPECT_EQ(starts_under("range=end", {.pattern = "://", .text = "a://", .end = 3}), Offsets{});
  EXPECT_EQ(
      starts_under("finds=last range=latest-start", {.pattern = "aa", .text = "aaaa", .start = 1}),
      Offsets{1});
  EXPECT_EQ(starts_under("units=u16", {"ab", "xabxab", 2}), Offsets{2});
  EXPECT_EQ(starts_under("units=utf32", {units_of(U"a", Units::utf32),
                                         units_of(U"\u00e9a\u00e9", Units::utf32), 4}),
            Offsets{1});
  EXPECT_EQ(
      starts_under("patterns=many", {.pattern = "abab", .text = "baab", .member_ends = {1, 4}}),
      (Offsets{1, 2}));
  EXPECT_EQ(
      starts_under("patterns=many", {.pattern = "aabb", .text = "aba", .member_ends = {1, 4}}),
      (Offsets{0, 2}));
}

TEST(Meanings, DrawOnlyLettersWhoseCaseIsAgreed) {
  for (const char32_t letter : Characters(U"aZ\u00e9\u0178\u023a\u2c65\u0434\U00010400\u4e00"))
    EXPECT_TRUE(has_agreed_case(letter)) << std::uint32_t{letter};
  for (const char32_t letter :
       Characters(U"\u0130\u0131\u00df\u017f\u212a\u03a3\u03c3\u03c2\u00b5\u13a0\u10d0\u01c5"))
    EXPECT_FALSE(has_agreed_case(letter)) << std::uint32_t{letter};
}

TEST(Meanings, LetEitherOfTwoEqualMembersStandForAMatchOnlyByValue) {
  const Case input{.pattern = "aa", .text = "a", .member_ends = {1, 2}};
  Answer once;
  once.report(0, 0);
  EXPECT_EQ(Judge(meaning_in("patterns=many"))(input, once)->kind, Kind::missed_match);
  once.members_by_value = true;
  EXPECT_FALSE(Judge(meaning_in("patterns=many"))(input, once));
}

std::vector<Contract> varied_contracts() {
  std::vector<Contract> contracts;
  for (const char* words :
       {"units=utf8 ignore-case=unicode range=start-end",
        "units=utf16 finds=last range=latest-start", "units=u32 patterns=set",
        "units=utf8 patterns=unit", "units=utf8 patterns=many ignore-case=ascii"}) {
    contracts.push_back({.interface = meaning_in(words), .max_pattern = 200, .max_text = 600});
    contracts.push_back({.interface = meaning_in(words),
                         .min_pattern = 1,
                         .max_pattern = 9,
                         .max_text = 20,
                         .alphabet = "aB\u00e9\U0001f600",
                         .pattern_fits = true,
                         .max_patterns = 3,
                         .distinct = true});
  }
  for (const Abi abi : {Abi::strnstr, Abi::memchr, Abi::rawmemchr, Abi::wcschr})
    contracts.push_back(
        {.interface = convention_of(abi).meaning, .max_pattern = 50, .max_text = 300});
  return contracts;
}

TEST(Meanings, KeepTheirContractInGeneratedMutatedAndStoredCases) {
  for (const Contract& contract : varied_contracts()) {
    const Schedule schedule(contract, {.seed = 1});
    const Mutator mutator(contract);
    Rng rng(1);
    for (std::uint64_t i = 0; i < (HAYCHECK_INSTRUMENTED ? 200 : 2000); ++i) {
      Finding finding{.input = schedule.at(i), .meaning = contract.interface};
      SCOPED_TRACE(format_finding(finding));
      ASSERT_TRUE(contract.admits(finding.input));
      const Finding loaded = parse_finding(format_finding(finding), "stored");
      ASSERT_TRUE(loaded.input == finding.input && loaded.meaning == finding.meaning);
      mutator.mutate(finding.input, rng);
      ASSERT_TRUE(contract.admits(finding.input)) << format_finding(finding);
    }
  }
}

TEST(Meanings, PrintLongWordsWithPowers) {
  const auto printed = [](const std::string& word) {
    return with_powers(characters_of(word, Units::u8), {}, 200);
  };
  std::string periodic;
  for (int i = 0; i < 40; ++i) periodic += "abc";
  EXPECT_EQ(printed("a" + std::string(256, 'b')), "a b^256");
  EXPECT_EQ(printed(periodic + "x"), "(abc)^40 x");
  EXPECT_EQ(printed(std::string(9, ' ') + "^2"), "\\x20^9 \\x5e2");
}

}  // namespace
}  // namespace haycheck
