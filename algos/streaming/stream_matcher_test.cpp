#include <algorithm>

#include "haycheck/algos/core/lg.hpp"
#include "haycheck/algos/testing.hpp"

namespace haycheck::testing_support {
namespace {

template <class Matcher>
struct Streams : testing::Test {};
using StreamingMatchers =
    testing::Types<KarpRabin, PoratPorat, PoratPoratUnitSlide, BreslauerGalil>;
TYPED_TEST_SUITE(Streams, StreamingMatchers);

TYPED_TEST(Streams, ReportEachMatchAtItsLastSymbol) {
  for (const auto& pair : knotty_pairs(200, 300, 1500)) {
    const TypeParam matcher(std::string(pair.pattern), {.seed = pair.text.size()});
    auto stream = matcher.stream();
    OffsetList offsets;
    for (std::size_t read = 1; read <= pair.text.size(); ++read) {
      stream.feed("", [](Offset) { ADD_FAILURE() << "an empty chunk ended a match"; });
      stream.feed(pair.text.substr(read - 1, 1), [&](Offset offset) {
        EXPECT_EQ(offset + pair.pattern.size(), read);
        offsets.push_back(offset);
      });
    }
    ASSERT_EQ(offsets, naive_offsets(pair.pattern, pair.text));
  }
}

TYPED_TEST(Streams, GoOnFromWhereTheyStopped) {
  const std::string_view text = "abababxabab";
  for (const std::string_view pattern : {"abab", ""}) {
    const TypeParam matcher(pattern);
    auto stream = matcher.stream();
    OffsetList offsets;
    const auto take_one = [&](Offset offset) {
      offsets.push_back(offset);
      return false;
    };
    while (!stream.feed(text.substr(stream.position()), take_one)) {
    }
    EXPECT_EQ(offsets, naive_offsets(pattern, text));
  }
}

template <class Matcher>
void expect_superset_with_false_positives() {
  std::size_t false_positives = 0;
  for (const auto& [pattern, text] : knotty_pairs(instrumented ? 300 : 3000, 500, 3000)) {
    const OffsetList truth = naive_offsets(pattern, text);
    for (const std::uint32_t prime : {2, 5, 13}) {
      const OffsetList reported =
          find_all(Matcher(pattern, {text.size(), SmallPrime(prime)}), text);
      ASSERT_TRUE(std::includes(reported.begin(), reported.end(), truth.begin(), truth.end()))
          << pattern;
      ASSERT_TRUE(reported.empty() || reported.back() + pattern.size() <= text.size());
      false_positives += reported.size() - truth.size();
    }
  }
  EXPECT_GT(false_positives, 0);
}

TEST(Collisions, NeverMakeKarpRabinMiss) {
  expect_superset_with_false_positives<BasicKarpRabin<SmallPrime>>();
}
TEST(Collisions, NeverMakeBreslauerGalilMiss) {
  expect_superset_with_false_positives<BasicBreslauerGalil<SmallPrime>>();
}
TEST(Collisions, NeverMakeTheUnitSlideMiss) {
  expect_superset_with_false_positives<BasicPoratPorat<SmallPrime, Slide::by_one>>();
}

TEST(Collisions, NeedAField) { EXPECT_THROW(SmallPrime(1), std::invalid_argument); }

TEST(Fingerprints, AreTheSameWithoutWideProducts) {
  constexpr std::uint64_t top = Mersenne61::modulus() - 1;
  std::vector<std::uint64_t> values{0, 1, 0xffffffff, 0x100000000, top / 2, top - 1, top};
  while (values.size() < 40)
    values.push_back(Mersenne61::mul_add(values.back(), 0x1234567890abcdef, 7));
  for (const std::uint64_t a : values) {
    for (const std::uint64_t b : values) {
      for (const std::uint64_t c : values)
        ASSERT_EQ(Mersenne61::mul_add_by_halves(a, b, c), Mersenne61::mul_add(a, b, c));
    }
  }
}

TEST(StreamBounds, HoldOnTheDensestText) {
  const std::string pattern(4096, 'a');
  const std::string text(20'000, 'a');
  const Counts processes = search_counts(PoratPorat(pattern), text);
  EXPECT_LE(processes.peak_processes, 3 * lg(pattern.size()));
  EXPECT_GE(processes.peak_processes, lg(pattern.size()));
  EXPECT_LE(search_counts(BreslauerGalil(pattern), text).peak_work_per_symbol, 7);
  EXPECT_GE(search_counts(KarpRabin(pattern), text).peak_space, pattern.size());
}

TEST(StreamBounds, IdleLevelsCostNothing) {
  const std::string pattern = "x" + std::string(4095, 'a');
  const std::string text(20'000, 'a');
  EXPECT_EQ(search_counts(PoratPorat(pattern), text).work(), text.size());
  EXPECT_EQ(search_counts(BreslauerGalil(pattern), text).work(), text.size());
}

}  // namespace
}  // namespace haycheck::testing_support
