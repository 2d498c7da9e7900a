#include "haycheck/properties/functions/declaring/declaration.hpp"

#include <gtest/gtest.h>

#include "haycheck/properties/functions/declaring/names.hpp"
#include "haycheck/properties/functions/testing.hpp"

namespace haycheck::functions {
namespace {

using testing::declared;
using testing::function_from;

TEST(Phrases, FollowTheirGrammar) {
  const Clause clause = words_of_name("findLastIndexOf_UTF8Text");
  EXPECT_EQ(clause, (Clause{"find", "last", "index", "of", "utf", "text"}));
  for (const char* said : {"^ find (the) last", "find .. text $", "first, ind*|x", "text & find"})
    EXPECT_TRUE(says(clause, said)) << said;
  for (const char* unsaid : {"^ last", "last $", "find index", "text & first", "ind"})
    EXPECT_FALSE(says(clause, unsaid)) << unsaid;
}

TEST(Phrases, ProseIsCutIntoClausesWithoutItsExamples) {
  EXPECT_EQ(clauses_of("Gives (a, b), or -1.\n>>> f(last)\n3\n\nSee my_rfind"),
            (std::vector<Clause>{{"gives", "a", "b"}, {"or", "minus1"}, {"see", "my_rfind"}}));
}

TEST(Declarations, NamesDeclare) {
  using enum Trait;
  for (const auto& [name, trait] :
       std::vector<std::pair<std::string, Trait>>{{"find", first},
                                                  {"kmp_search", first},
                                                  {"indexOf", first},
                                                  {"rfind", last},
                                                  {"lastIndexOf", last},

                                                  {"count_occurrences", count},
                                                  {"contains", yes_or_no},
                                                  {"find_non_overlapping", disjoint},
                                                  {"findOverlapping", overlapping},
                                                  {"find_case_sensitive", exact},
                                                  {"find_first_of", set},
                                                  {"find_first_not_of", outside_set},
                                                  {"find_longest", longest}}) {
    EXPECT_TRUE(declared(name + "(text pattern)").demands(trait)) << name;
  }
  EXPECT_FALSE(declared("find_ignore_case(text pattern)").allows(exact));
  EXPECT_FALSE(declared("find_all(text pattern)").allows(one_match));
}

TEST(Declarations, CommentsDeclare) {
  using enum Trait;
  for (const auto& [doc, trait] : std::vector<std::pair<std::string, Trait>>{
           {"Returns the index of the last occurrence.", last},
           {"Every occurrence, overlapping ones too.", overlapping},
           {"Matches do not overlap.", disjoint},
           {"Unlike str.count, counts overlapping matches.", overlapping},
           {"0-based offsets.", from_0},
           {"Returns the number of occurrences", result_counts},
           {"(start, end), end exclusive", span_end},
           {"The offset, or -1 if there is none.", none_minus_one},
           {"The pattern must not be empty.", empty_excluded},
           {"Raises ValueError if the pattern is empty.", empty_refused},
           {"An empty needle matches everywhere.", empty_occurs},
           {"Leftmost-longest matches.", longest}}) {
    EXPECT_TRUE(declared("scan(text pattern)", doc).demands(trait)) << doc;
  }
}

TEST(Declarations, APhraseThatCouldGoEitherWayDeclaresNothing) {
  for (const auto& [doc, aspect] : std::vector<std::pair<std::string, Aspect>>{
           {"Shifts by the last occurrence of the bad character.", Aspect::side},
           {"Finds the first occurrence. Finds the last occurrence.", Aspect::side},
           {"For a case-insensitive search, use ifind.", Aspect::equality},
           {"Case-insensitive if asked.", Aspect::equality},
           {"The table holds the overlap of each prefix.", Aspect::overlaps},
           {"Returns an empty list if the pattern is not found.", Aspect::empty},
           {"Line numbers are 1-based.", Aspect::origin}}) {
    EXPECT_FALSE(declared("scan(text pattern)", doc).declares(aspect)) << doc;
  }
  EXPECT_TRUE(declared("reverse_factor_search(text pattern)").demands(Trait::first));
}

TEST(Declarations, FlagsOutrankNamesWhichOutrankComments) {
  const std::string says_first = "Returns the first occurrence.";
  EXPECT_TRUE(declared("rfind(text pattern)", says_first).demands(Trait::last));
  EXPECT_TRUE(declared("find(text pattern)", "Returns the last occurrence.").demands(Trait::last));
  Pins pins;
  pins.contract.stated.set("finds", "first");
  EXPECT_TRUE(declared("rfind(text pattern)", "", pins).demands(Trait::first));
}

TEST(Declarations, WhatIsUndeclaredFollowsTheTable) {
  const Declaration silent = declared("kmp(a b)");
  for (const Trait trait : {Trait::last, Trait::disjoint, Trait::from_1_or_0, Trait::span_length,
                            Trait::ascii_case, Trait::set, Trait::empty_refused}) {
    EXPECT_TRUE(silent.allows(trait) && silent.must_assume(trait)) << facts_of(trait).clause;
  }
  for (const Trait trait : {Trait::any_order, Trait::from_1, Trait::at_end, Trait::bound_renamed}) {
    EXPECT_FALSE(silent.allows(trait)) << facts_of(trait).clause;
    EXPECT_TRUE(silent.lifted().allows(trait)) << facts_of(trait).clause;
  }
}

TEST(Declarations, EachSettingOfTheFlagsIsOne) {
  const auto all = declarations_of(
      function_from("find(text pattern case_sensitive/flag/optional/default=1 "
                    "reverse/flag/optional/default=0 verbose/flag/optional/default=0)"),
      {});
  ASSERT_EQ(all.size(), 4U);
  EXPECT_EQ(all[0].settings, "");
  EXPECT_TRUE(all[0].demands(Trait::exact) && all[0].demands(Trait::first));
  EXPECT_EQ(all[3].settings, "case_sensitive=false,reverse=true");
  EXPECT_TRUE(!all[3].allows(Trait::exact) && all[3].demands(Trait::last));
}

TEST(Purposes, AreReadFromNamesAndParameters) {
  using enum Purpose;
  for (const auto& [signature, purpose] : std::vector<std::pair<std::string, Purpose>>{
           {"find(s t)", search},
           {"kmp(s p)", search},
           {"find_in_file_contents(text pattern)", search},
           {"bf(main pattern)", search_by_parameters},
           {"find(parent i)", possible},
           {"search(data key)", possible},
           {"find_user(db name)", possible},
           {"starts_with(text pattern)", possible},
           {"compare_match_positions(a/pointer:u8 b/pointer:u8)", possible},
           {"edit_distance(text pattern)", other_matching},
           {"search(path pattern)", unknown},
           {"encrypt(text key)", unknown},
           {"find_and_delete(text pattern)", changes}}) {
    EXPECT_EQ(purpose_of(function_from(signature)), purpose) << signature;
  }
  EXPECT_EQ(purpose_of(function_from("find(text pattern)", "Exact, no fuzzy matching.")), search);
  for (const char* listed : {"replace(text pattern)", "Trie.search(text)"})
    EXPECT_TRUE(has_text_and_pattern(function_from(listed))) << listed;
  for (const char* other : {"main(argc argv)", "get_pattern()", "build_table(pattern m)"})
    EXPECT_FALSE(has_text_and_pattern(function_from(other))) << other;
}

}  // namespace
}  // namespace haycheck::functions
