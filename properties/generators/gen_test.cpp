// Each generator makes what its name says.
#include "haycheck/properties/generators/gen.hpp"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <set>

#include "haycheck/algos/core/lg.hpp"
#include "haycheck/algos/periods/repetition_factors.hpp"
#include "haycheck/properties/generators/mutate.hpp"
#include "haycheck/properties/generators/words.hpp"

namespace haycheck {
namespace {

const Contract room_for_two{
    .min_pattern = 4, .max_pattern = 300, .max_text = 2000, .pattern_fits = true};

Case drawn(std::string_view family) { return *gen::cases(family, room_for_two); }

std::size_t distinct_bytes(std::string_view word) {
  return std::set(word.begin(), word.end()).size();
}

std::size_t differences(std::string_view left, std::string_view right) {
  std::size_t count = 0;
  for (std::size_t i = 0; i < std::min(left.size(), right.size()); ++i)
    count += left[i] != right[i] ? 1 : 0;
  return count;
}

/// Runs a family's builder on chosen sizes.
Case built(std::string_view family, std::size_t m, std::size_t n, std::uint64_t seed,
           std::span<const std::string> samples = {}) {
  Rng rng(seed);
  const ByteSet allowed(Contract{}.allowed_bytes());
  Case input;
  Draft draft{rng, allowed, Letters(allowed, 3, rng), m, n, samples, input.pattern, input.text};
  const Family& chosen = families()[family_index(family)];
  chosen.build(draft);
  input.width = chosen.kind == Family::Kind::parameterized ? sizeof(Symbol) : 1;
  return input;
}

RC_GTEST_PROP(Generators, PeriodicPatternsArePeriodic, ()) {
  RC_ASSERT(is_periodic(drawn("periodic").pattern));
}
RC_GTEST_PROP(Generators, AperiodicPatternsAreNot, ()) {
  RC_ASSERT(!is_periodic(drawn("aperiodic").pattern));
}
RC_GTEST_PROP(Generators, BorderedPatternsHaveABorder, ()) {
  RC_ASSERT(borders(drawn("bordered").pattern).back() > 0U);
}

RC_GTEST_PROP(Generators, BinaryCasesHaveTwoLetters, ()) {
  const Case input = *gen::binary();
  RC_ASSERT(distinct_bytes(input.pattern + input.text) <= 2U);
}

RC_GTEST_PROP(Generators, BarelyPeriodicPatternsAreOneChangeFromAShortPeriod, ()) {
  const std::string word = drawn("barely-periodic").pattern;
  std::size_t fewest = SIZE_MAX;
  for (std::size_t p = 1; p <= word.size() / 2 + 1; ++p)
    fewest = std::min(fewest, differences(word, word.substr(p)));
  RC_ASSERT(fewest <= 2U);
}

RC_GTEST_PROP(Generators, SturmianPatternsAreBalanced, ()) {
  const std::string word = drawn("sturmian").pattern;
  const std::size_t size = *rc::gen::inRange<std::size_t>(1, word.size());
  std::set<std::ptrdiff_t> counts;
  for (std::size_t at = 0; at + size <= word.size(); ++at)
    counts.insert(std::count(&word[at], &word[at + size], word[0]));
  RC_ASSERT(*counts.rbegin() - *counts.begin() <= 1);
}

RC_GTEST_PROP(Generators, DeBruijnWordsRepeatNoFactor, ()) {
  const Case input = drawn("de-bruijn");
  const std::size_t order = lg(input.n());
  std::set<std::string> factors;
  for (std::size_t at = 0; at + order <= input.m(); ++at)
    RC_ASSERT(factors.insert(input.pattern.substr(at, order)).second);
  RC_ASSERT(distinct_bytes(input.pattern) <= 2U);
}

RC_GTEST_PROP(Generators, RunsAreOneLetterButForOnePlace, ()) {
  const std::string word = drawn("runs").pattern;
  const char letter = word[0] == word[1] ? word[0] : word[2];
  RC_ASSERT(differences(word, std::string(word.size(), letter)) <= 1U);
}

RC_GTEST_PROP(Generators, ZeroBytePatternsAreNulButForOnePlace, ()) {
  const std::string word = drawn("zero-bytes").pattern;
  RC_ASSERT(differences(word, std::string(word.size(), '\0')) <= 1U);
}

RC_GTEST_PROP(Generators, LateMatchesOccur, ()) {
  RC_ASSERT(!occurrences(drawn("late-match")).empty());
}

TEST(Generators, SeamsPutAMatchAtTheEndsAndAtEachKindOfBoundary) {
  std::multiset<Offset> firsts;
  for (std::uint64_t seed = 0; seed < 4000; ++seed)
    firsts.insert(occurrences(built("seams", 10, 1100, seed)).at(0));
  for (const Offset at :
       {0, 1090, 1024 - 1, 1024 - 9, 900 - 1, 1100 / 2 - 1, 768 - 1, 1100 - 1024 - 1})
    EXPECT_GT(firsts.count(at), 10) << at;
}

RC_GTEST_PROP(Generators, NearMissesDifferInOneByte, (std::uint64_t seed)) {
  const Case input = built("near-miss", 20, 20, seed);
  RC_ASSERT(differences(input.pattern, input.text) == 1U);
}

RC_GTEST_PROP(Generators, OverhangsNeedTheBytesOutside, (std::uint64_t seed)) {
  const Case input = built("overhang", 20, 60, seed);
  RC_ASSERT(occurrences(input).empty());
  const auto overlap = borders(input.pattern + input.text).back();
  RC_ASSERT(overlap > 0U || input.pattern.find(input.text.back()) == std::string::npos);
}

RC_GTEST_PROP(Generators, UserTextComesFromTheSamples, (std::uint64_t seed)) {
  const std::vector<std::string> samples{"the quick brown fox jumps over the lazy dog"};
  RC_ASSERT(samples[0].find(built("user-text", 4, 20, seed, samples).text) != std::string::npos);
}

RC_GTEST_PROP(Generators, RenamedCopiesMatchAndSwappedKindsDoNot, (std::uint64_t seed)) {
  RC_ASSERT(occurrences(built("renamed", 12, 12, seed)) == Offsets{0});
  RC_ASSERT(occurrences(built("huge-alphabet", 12, 12, seed)) == Offsets{0});
  RC_ASSERT(occurrences(built("window-edge", 12, 13, seed)).back() == 1U);
  RC_ASSERT(occurrences(built("static-swap", 12, 12, seed)).empty());
}

TEST(Generators, MergingAndSplittingChangeTheNumberOfParameters) {
  const auto distinct = [](const std::string& bytes) {
    const auto symbols = symbols_of(bytes);
    return static_cast<int>(std::set(symbols.begin(), symbols.end()).size());
  };
  for (const auto& [family, change] : {std::pair("merged", -1), {"split", 1}}) {
    std::multiset<int> changes;
    for (std::uint64_t seed = 0; seed < 200; ++seed) {
      const Case input = built(family, 30, 30, seed);
      changes.insert(distinct(input.text) - distinct(input.pattern));
    }
    EXPECT_GT(changes.count(change), 50);
    EXPECT_EQ(changes.count(change) + changes.count(0), 200);
  }
}

TEST(Generators, ClassicWordsStartAsTheyShould) {
  Rng rng(1);
  const ByteSet allowed("abcd");
  Letters letters(allowed, 4, rng);
  for (const char letter : {'d', 'c', 'b', 'a'}) letters.lead_with(letter);
  const auto plain = [&](std::string word) {
    for (char& byte : word) {
      std::size_t rank = 0;
      while (letters[rank] != byte) ++rank;
      byte = static_cast<char>('a' + rank);
    }
    return word;
  };
  EXPECT_EQ(plain(words::zimin(15, letters, rng)), "abacabadabacaba");
  EXPECT_EQ(plain(words::thue_morse(16, letters, rng)), "abbabaabbaababba");
}

TEST(Generators, NestedWordsRepeatAndWideAlphabetsAreWide) {
  std::size_t repetitive = 0;
  std::size_t widest = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    repetitive += max_repetition_factor(built("nested", 300, 0, seed).pattern) > 2 ? 1 : 0;
    widest = std::max(widest, distinct_bytes(built("wide-alphabet", 10, 3000, seed).text));
  }
  EXPECT_GT(repetitive, 60);
  EXPECT_GT(widest, 200);
}

RC_GTEST_PROP(Generators, KeepEveryContractAndSoDoMutations, (std::uint64_t seed)) {
  Rng rng(seed);
  Contract contract{.interface = {.streaming = rng.one_in(2), .parameterized = rng.one_in(4)},
                    .min_pattern = rng.skewed(0, 300),
                    .no_nul = rng.one_in(2),
                    .alphabet = std::string("x\x80y").substr(rng.below(4)),
                    .pattern_fits = rng.one_in(2)};
  contract.max_pattern = contract.min_pattern + rng.skewed(0, 300);
  contract.max_text = contract.min_pattern + rng.skewed(0, 3000);
  const Mutator mutator(contract);
  Case input = mutator.fresh(rng);
  for (int step = 0; step < 50; ++step) {
    RC_ASSERT(contract.admits(input));
    const Case other = mutator.fresh(rng);
    RC_ASSERT(contract.admits(other));
    step % 5 == 0 ? mutator.cross(input, other, rng) : mutator.mutate(input, rng);
  }
}

TEST(Generators, DrawAndShrinkWithinEveryMeaning) {
  for (const char* words : {"units=utf8 ignore-case=unicode", "units=utf16 range=start-end",
                            "units=u32 patterns=set", "patterns=unit", "patterns=many"}) {
    const Contract contract{.interface = Stated::from_words(words).over({}), .max_text = 200};
    const auto matches_twice = [&](const Case& input) {
      EXPECT_TRUE(contract.admits(input)) << words;
      return !input.has_empty_pattern() && matches_of(input, contract.interface).size() > 1;
    };
    rc::Random random;
    auto start = gen::any_case(contract)(random.split(), 40);
    while (!matches_twice(start.value())) start = gen::any_case(contract)(random.split(), 40);
    EXPECT_LE(rc::shrinkable::findLocalMin(start, matches_twice).first.n(), 8) << words;
  }
}

TEST(Generators, ShrinkOnTheConcreteBytes) {
  const auto has_overlap = [](const Case& input) {
    const Offsets offsets = occurrences(input);
    return input.m() > 1 && offsets.size() > 1 && offsets[1] - offsets[0] < input.m();
  };
  rc::Random random;
  auto start = gen::periodic()(random.split(), 40);
  while (!has_overlap(start.value())) start = gen::periodic()(random.split(), 40);
  const Case smallest = rc::shrinkable::findLocalMin(start, has_overlap).first;
  EXPECT_EQ(smallest, (Case{"aa", "aaa"}));
}

}  // namespace
}  // namespace haycheck
