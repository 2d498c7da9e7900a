#include "haycheck/properties/functions/choosing/candidates.hpp"

#include <gtest/gtest.h>

#include "haycheck/properties/functions/testing.hpp"

namespace haycheck::functions {
namespace {

/// An unusual one has a question mark. Guesses count only if every answer bears them out.
std::string callings_of(std::string_view signature) {
  std::string all;
  for (const Candidate& candidate : candidates_for(testing::declared(signature)))
    if (candidate.guesses.empty())
      all += (all.empty() ? "" : " ") + candidate.calling.arguments() +
             (candidate.is_unusual ? "?" : "");
  return all;
}

TEST(Callings, AParameterWithARoleIsNeverDroppedRenamedOrSwapped) {
  EXPECT_EQ(callings_of("find(needle haystack)"), "pattern,text");
  EXPECT_EQ(callings_of("find(text pattern offset/integer/optional)"), "text,pattern,start");
  EXPECT_EQ(callings_of("find(text pattern pos/integer/optional end/any:u8/optional)"),
            "text,pattern,start,end");
  EXPECT_EQ(callings_of("find(text keywords)"), "text,patterns");
  EXPECT_EQ(callings_of("find(pattern/string:u8 data/string:u8 offset/integer length/integer)"),
            "pattern,text,start,length");
}

TEST(Callings, ADefaultWithNoRoleIsLeftAlone) {
  EXPECT_EQ(callings_of("find(text pattern m/integer/optional)"), "text,pattern");
  EXPECT_EQ(callings_of("find(text pattern verbose/flag/optional start/integer/optional)"),
            "text,pattern,default,start");
  EXPECT_EQ(callings_of("find(text/string:u8 pattern/string:u8 verbose/flag/optional/default=1 "
                        "start/integer/optional)"),
            "text,pattern,true,start");
}

TEST(Callings, ALoneLengthBoundsACString) {
  EXPECT_EQ(callings_of("f(text/pointer:u8 pat/pointer:u8 len/integer)"), "text,pattern,end");
  EXPECT_EQ(callings_of("f(text/pointer:u8 m/integer pat/pointer:u8 n/integer)").substr(0, 16),
            "text,n,pattern,m");
}

TEST(Callings, AnOrderThatNamesDoNotSettleIsUnusual) {
  EXPECT_EQ(callings_of("find(s p)"), "text,pattern pattern,text?");
  EXPECT_EQ(callings_of("find(word string)"), "pattern,text text,pattern?");
}

TEST(Callings, TypesLimitWhatIsPassed) {
  const Function function = testing::function_from(
      "f(text/pointer:u8 n/integer/most=65535 pat/pointer:u8 m/integer/most=255 "
      "start/integer/optional)");
  Calling calling = Calling::from_arguments("text,n,pattern,m,start");
  Contract contract;
  apply_types(function, calling, contract);
  EXPECT_EQ(contract.max_text, 65534U);
  EXPECT_EQ(contract.max_pattern, 255U);
  EXPECT_TRUE(contract.optional_bounds);
  EXPECT_EQ(calling.first_optional, 4U);
}

}  // namespace
}  // namespace haycheck::functions
