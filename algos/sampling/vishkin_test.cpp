#include "haycheck/algos/core/lg.hpp"
#include "haycheck/algos/testing.hpp"

namespace haycheck::testing_support {
namespace {

TEST(Sampling, EveryKernelAgreesWithNaiveOnBothSidesOfTheWholePatternLimit) {
  for (const auto& [pattern, text] : knotty_pairs(instrumented ? 150 : 1500, 100, 20'000)) {
    const OffsetList expected = naive_offsets(pattern, text);
    for (const VectorKernel& kernel : vector_kernels()) {
      for (const std::size_t limit : {0, 48}) {
        ASSERT_EQ(find_all(Vishkin(pattern, {&kernel, limit}), text), expected)
            << kernel.target << ' ' << pattern;
      }
    }
  }
}

TEST(Sampling, EveryKernelAgreesWithNaiveOnEveryShortLength) {
  for (const auto& [pattern, text] : knotty_pairs(instrumented ? 6 : 60, 70, 600)) {
    for (const VectorKernel& kernel : vector_kernels()) {
      const Vishkin matcher(pattern, {&kernel});
      for (std::size_t n = 0; n <= text.size(); ++n) {
        // A copy of its own size, so that a sanitizer sees a read outside.
        const std::vector<char> copy(text.data(), text.data() + n);
        const std::string_view prefix(copy.data(), n);
        ASSERT_EQ(find_all(matcher, prefix), naive_offsets(pattern, prefix))
            << kernel.target << ' ' << pattern << " in " << prefix;
      }
    }
  }
}

TEST(Sampling, ABreakInThePeriodCostsNoMatchAndFewCandidates) {
  for (const std::size_t m : {50, 66, 67, 96, 130, 131, 700}) {
    const auto run = [](std::size_t size) {
      std::string letters(size, 'a');
      for (std::size_t i = 1; i < size; i += 2) letters[i] = 'b';
      return letters;
    };
    std::string too_short;
    std::string mixed;
    for (std::size_t i = 0; i < 150; ++i) {
      too_short += run(m - 1) + 'c';
      mixed += run(m - 75 + std::max<std::size_t>(i, 26)) + 'c';
    }
    const Vishkin matcher(run(m));
    EXPECT_EQ(find_all(matcher, mixed), naive_offsets(run(m), mixed)) << m;
    // Only the text's two ends are left to verify.
    EXPECT_LT(search_counts(matcher, too_short).candidates, 10) << m;
  }
}

TEST(Sampling, WindowsThatDiffer) {
  const std::string left(128, 'a');
  for (const VectorKernel& kernel : vector_kernels()) {
    for (std::size_t flaw = 0; flaw < left.size(); ++flaw) {
      std::string right = left;
      right[flaw] = 'b';
      for (std::size_t size = 1; size <= 64; ++size) {
        std::uint64_t expected = 0;
        for (std::size_t at = 0; at < 64; ++at)
          expected |= std::uint64_t{at <= flaw && flaw < at + size} << at;
        ASSERT_EQ(kernel.differing_windows(left.data(), right.data(), size), expected)
            << kernel.target << ' ' << flaw << ' ' << size;
      }
    }
  }
}

TEST(Sampling, ATextPastTheCachesGetsNarrowVectors) {
  const std::string text = std::string(std::size_t{64} << 20U, 'a') + 'b';
  EXPECT_EQ(&kernel_for(1000), &vector_kernels().front());
  EXPECT_LE(kernel_for(text.size()).vector_bytes, 32);
  EXPECT_EQ(find_all(Vishkin("ab"), text), OffsetList{text.size() - 2});
}

TEST(Sampling, APeriodicPatternIsSampledThroughItsCore) {
  const Sample sample = deterministic_sample("abcdabcdabcdab");
  EXPECT_EQ(sample.period, 4);
  EXPECT_EQ(sample.core_size, 7);
  EXPECT_EQ(sample.window, 3);
  EXPECT_EQ(sample.positions.size(), 1);
}

TEST(Sampling, WorkStaysWithinTheBoundWhenNoFixedFilterHelps) {
  std::mt19937 engine(1);
  for (const std::size_t m : {50, 256, 4096}) {
    const std::string pattern = std::string(m / 2, 'a') + 'b' + std::string(m / 2, 'a');
    std::string text;
    while (text.size() < 200'000) {
      text += pattern;
      text[text.size() - 1 - engine() % m] = 'c';
    }
    EXPECT_EQ(count_matches(Vishkin(pattern), text), 0);
    EXPECT_LE(search_counts(Vishkin(pattern), text).work(), (lg(m) + 26) * text.size());
  }
}

TEST(Sampling, StoppingAtAnEarlyMatchDoesNotReadTheRest) {
  for (const std::string& pattern :
       {std::string("ab"), std::string(60, 'a'), std::string(60, 'a') + 'b'}) {
    CountingProbe probe;
    const auto stop = [](Offset) { return false; };
    EXPECT_FALSE(Vishkin(pattern).search(pattern + std::string(1'000'000, 'a'), stop, probe));
    EXPECT_LT(probe.counts().work(), 200'000);
  }
}

TEST(Sampling, FollowsARunLongerThanItsLookahead) {
  EXPECT_EQ(count_matches(Vishkin(std::string(100, 'a')), std::string(20'000, 'a')), 19'901);
}

TEST(Sampling, MatchersCanBeAssigned) {
  Vishkin matcher("first");
  const Vishkin other("another pattern, which is long enough to need a sample");
  matcher = other;
  EXPECT_EQ(find_first(matcher, "first, another pattern, which is long enough to need a sample"),
            7);
}

TEST(Sampling, DuelsAreLinear) {
  for (const auto& [pattern, text] : knotty_pairs(200, 700, 3000)) {
    EXPECT_LE(search_counts(Duel(pattern), text).comparisons, 3 * text.size());
  }
}

}  // namespace
}  // namespace haycheck::testing_support
