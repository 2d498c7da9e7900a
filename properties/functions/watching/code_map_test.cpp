#include "haycheck/properties/functions/watching/code_map.hpp"

#include <gtest/gtest.h>

#include "haycheck/properties/functions/watching/suspect.hpp"

namespace haycheck::functions {
namespace {

using Ranges = std::vector<std::string>;

CodeMap map_of_three_functions() {
  CodeMap map([](const std::string&) {
    return "if (rare) {\n"
           "  helper();\n"
           "} else {\n"
           "  elsewhere();\n"
           "}  // done\n"
           "in_helper();\n"
           "unrelated();\n";
  });
  const std::vector<std::vector<std::string>> records{
      {"counter", "10", "find", "/a.c", "1"},
      {"counter", "20", "find", "/a.c", "2"},
      {"counter", "30", "find", "/a.c", "3", "4", "5"},
      {"counter", "40", "helper", "/a.c", "6"},
      {"counter", "50", "other", "/a.c", "7"},
      {"calls", "find", "helper", "kernel"},
      {"unseen", "kernel", "/kernel.S"}};
  for (const auto& record : records) map.add(record);
  return map;
}

Footprint footprint_of(const CodeMap& map, std::initializer_list<std::uint64_t> hits) {
  Footprint footprint;
  for (const std::uint64_t hit : hits) map.mark(hit, footprint);
  return footprint;
}

TEST(CodeMap, CountsCalleesThatNeverRanButNoOtherFunctionNorBraces) {
  const CodeMap map = map_of_three_functions();
  EXPECT_EQ(map.lines(footprint_of(map, {10, 35}), footprint_of(map, {50})).summary(),
            "2 of 4 lines ran; never: /a.c:2, 6; not seen: code in /kernel.S");
}

TEST(CodeMap, WhatLoadingRanHasRun) {
  const CodeMap map = map_of_three_functions();
  const Lines lines = map.lines(footprint_of(map, {10}), footprint_of(map, {40}));
  EXPECT_EQ(lines.never_ran(), Ranges{"/a.c:2-4"});
  EXPECT_EQ(lines.lcov(),
            "TN:\nSF:/a.c\nDA:1,1\nDA:2,0\nDA:4,0\nDA:6,1\nLF:4\nLH:2\nend_of_record\n");
}

TEST(CodeMap, ASuspectRanInEveryFailureAndInNoPass) {
  const CodeMap map = map_of_three_functions();
  const std::vector failures{footprint_of(map, {10, 20, 40}), footprint_of(map, {10, 20})};
  EXPECT_EQ(only_in_failures(failures, footprint_of(map, {10, 30})),
            (std::set<SourceLine>{{"/a.c", 2}}));
  EXPECT_TRUE(only_in_failures(failures, footprint_of(map, {10, 20})).empty());
}

TEST(LineRanges, ShardsKeepWhatNeitherRan) {
  EXPECT_EQ(common_ranges({"a.c:2-9", "a.c:20", "b.c:3"}, {"a.c:4", "a.c:8-12", "c.c:3"}),
            (Ranges{"a.c:4", "a.c:8-9"}));
}

}  // namespace
}  // namespace haycheck::functions
