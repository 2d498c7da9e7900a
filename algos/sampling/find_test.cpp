#include <sys/resource.h>

#include "haycheck/algos/core/lg.hpp"
#include "haycheck/algos/memmem.h"
#include "haycheck/algos/testing.hpp"

namespace haycheck::testing_support {
namespace {

void expect_both_ends(std::string_view text, std::string_view pattern) {
  for (const VectorKernel& kernel : vector_kernels()) {
    ASSERT_EQ(find(text, pattern, &kernel).value_or(text.npos), text.find(pattern))
        << kernel.target << ' ' << pattern << " in " << text;
    ASSERT_EQ(rfind(text, pattern, &kernel).value_or(text.npos), text.rfind(pattern))
        << kernel.target << ' ' << pattern << " in " << text;
  }
}

/// Only compiling a pattern counts steps.
bool compiled(const CountingProbe& probe) { return probe.counts().steps > 0; }

/// No test at an eighth of the pattern sees its 'b'.
std::string hidden_flaw(std::size_t m) {
  std::string pattern(m, 'a');
  pattern[m * 11 / 16] = 'b';
  return pattern;
}

TEST(OneCall, FindsKnownOffsets) {
  EXPECT_EQ(find("bananas", "ana"), 1);
  EXPECT_EQ(rfind("bananas", "ana"), 3);
  EXPECT_EQ(find("bananas", ""), 0);
  EXPECT_EQ(rfind("bananas", ""), 7);
  EXPECT_EQ(find("ana", "bananas"), std::nullopt);
  EXPECT_EQ(rfind("bananas", "x"), std::nullopt);
}

TEST(OneCall, TheCFunctionReturnsAPointer) {
  const char* const text = "bananas";
  EXPECT_EQ(haycheck_memmem(text, 7, "nas", 3), text + 4);
  EXPECT_EQ(haycheck_memmem(text, 6, "nas", 3), nullptr);
  EXPECT_EQ(haycheck_memmem(text, 7, nullptr, 0), text);
  EXPECT_EQ(haycheck_memmem(nullptr, 0, "a", 1), nullptr);
}

/// Exits with 0 if `find` runs out of memory where the C function still finds the match.
[[noreturn]] void search_without_memory() {
  const std::string pattern = hidden_flaw(std::size_t{1} << 23U);
  const std::string text = std::string(60, 'a') + pattern;
  const rlimit nothing{};
  ::setrlimit(RLIMIT_AS, &nothing);
  try {
    find(text, pattern);
  } catch (const std::bad_alloc&) {
    const void* match = haycheck_memmem(text.data(), text.size(), pattern.data(), pattern.size());
    std::_Exit(match == &text[60] ? 0 : 1);
  }
  std::_Exit(2);
}

TEST(OneCall, TheCFunctionAnswersWithoutMemory) {
  if (instrumented) GTEST_SKIP() << "a sanitizer cannot run in so little";
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  EXPECT_EXIT(search_without_memory(), testing::ExitedWithCode(0), "");
}

TEST(OneCall, AgreesWithTheStandardLibraryOnKnottyPairs) {
  for (const auto& [pattern, text] : knotty_pairs(instrumented ? 200 : 3000, 200, 3000))
    ASSERT_NO_FATAL_FAILURE(expect_both_ends(text, pattern));
}

TEST(OneCall, EveryByteOfThePatternCountsAtEveryPlaceInAShortText) {
  const std::string letters = "abcdefghijklmnopq";
  for (std::size_t m = 1; m <= letters.size(); ++m) {
    const std::string pattern = letters.substr(0, m);
    for (const std::size_t spare : {0, 1, 7, 15, 16, 31, 32, 63, 64, 65, 330}) {
      for (std::size_t at = 0; at <= spare; at += instrumented ? 13 : 1) {
        // Of its own size, so that a sanitizer sees a read outside.
        std::vector<char> text(m + spare, '.');
        for (std::size_t copy = 0; copy + m <= text.size(); copy += m) {
          pattern.copy(&text[copy], m);
          text[copy + (at + copy / m) % m] = '.';
        }
        ASSERT_NO_FATAL_FAILURE(expect_both_ends({text.data(), text.size()}, pattern));
        pattern.copy(&text[at], m);
        ASSERT_NO_FATAL_FAILURE(expect_both_ends({text.data(), text.size()}, pattern));
      }
    }
  }
}

TEST(OneCall, LosesNoOffsetWhereTheSampleTakesOver) {
  const std::string pattern = hidden_flaw(64);
  for (std::size_t near = 0; near < 400; near += instrumented ? 7 : 1) {
    // The second place is where rfind's first two pieces meet.
    for (const std::size_t at : {near, near + 4000}) {
      const std::string before(at, 'a');
      const std::string after(100, 'a');
      ASSERT_NO_FATAL_FAILURE(
          expect_both_ends(std::string(before).append(pattern).append(after), pattern));
      ASSERT_NO_FATAL_FAILURE(
          expect_both_ends(std::string(after).append(pattern).append(before), pattern));
    }
  }
}

TEST(OneCall, PreparesNothingWhileTheFilterRejects) {
  CountingProbe probe;
  const std::string text(100'000, 'c');
  EXPECT_EQ(find(text, hidden_flaw(1000), nullptr, probe), std::nullopt);
  EXPECT_EQ(rfind(text, hidden_flaw(1000), nullptr, probe), std::nullopt);
  EXPECT_FALSE(compiled(probe));
  EXPECT_EQ(probe.counts().comparisons, 2 * 3 * (text.size() - 999));
}

TEST(OneCall, WorkStaysWithinTheBoundWhenEveryOffsetPassesTheFirstFilter) {
  const std::string text(200'000, 'a');
  for (const std::size_t m : {16, 256, 4096, 50'000}) {
    CountingProbe forward;
    CountingProbe backward;
    EXPECT_EQ(find(text, hidden_flaw(m), nullptr, forward), std::nullopt);
    EXPECT_EQ(rfind(text, hidden_flaw(m), nullptr, backward), std::nullopt);
    for (const CountingProbe& probe : {forward, backward}) {
      EXPECT_TRUE(compiled(probe));
      EXPECT_LE(probe.counts().work(), lg(m) * text.size()) << m;
    }
  }
}

TEST(OneCall, RfindDoesNotReadFarBeforeItsMatch) {
  const std::string pattern = hidden_flaw(64);
  const std::string text = std::string(1'000'000, 'a') + pattern + std::string(10'000, 'a');
  CountingProbe probe;
  EXPECT_EQ(rfind(text, pattern, nullptr, probe), 1'000'000);
  EXPECT_TRUE(compiled(probe));
  EXPECT_LT(probe.counts().work(), 200'000);
}

}  // namespace
}  // namespace haycheck::testing_support
