#include "haycheck/fuzz/campaign/campaign.hpp"

#include <gtest/gtest.h>

#include <set>

#include "haycheck/fuzz/engine/encoding.hpp"
#include "haycheck/properties/generators/mutate.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::fuzz {
namespace {

TEST(Campaigns, ShardsNeverShareAFuzzerSeed) {
  std::set<std::uint32_t> seeds;
  for (std::size_t index = 1; index <= 4; ++index) {
    for (std::uint64_t job = 0; job < 1000; ++job)
      seeds.insert(job_seed(index % 2, {index, 4}, job));
  }
  EXPECT_EQ(seeds.size(), 4000);
  EXPECT_GT(*seeds.begin(), 0);
  EXPECT_LE(*seeds.rbegin(), INT32_MAX);
}

TEST(Campaigns, CorpusFilesOfFormatOneStillDecode) {
  const Case input{"ab", "cab", 1, {Placement::Guard::before, 3}, {Placement::Guard::after, 256},
                   true, {2}};
  const std::string stored = *from_hex("0106030000010200000100000200006162636162");
  EXPECT_EQ(decode(stored), input);
  EXPECT_EQ(encode(input), stored);
}

TEST(Campaigns, CasesSurviveEncodingAndAnyBytesGiveACase) {
  for (const Meaning& meaning :
       {Meaning{.streaming = true}, Meaning{.streaming = true, .parameterized = true},
        Meaning{.units = Units::utf8, .range = Range::start_end, .patterns = Patterns::many},
        convention_of(Abi::memchr).meaning}) {
    const Contract contract{.interface = meaning,
                            .min_pattern = 1,
                            .optional_output = true,
                            .text_types = {"", "view", "builder", "mapped"},
                            .pattern_types = {"", "view"}};
    const Mutator mutator(contract);
    Rng rng(1);
    for (int i = 0; i < 500; ++i) {
      const Case input = mutator.fresh(rng);
      const std::string bytes = encode(input);
      Case whole = decode(bytes);
      Case garbage = decode(bytes.substr(rng.below(bytes.size())));
      mutator.fit(whole);
      mutator.fit(garbage);
      ASSERT_EQ(whole, input);
      ASSERT_TRUE(contract.admits(garbage));
    }
  }
}

}  // namespace
}  // namespace haycheck::fuzz
