#include "haycheck/properties/functions/answers/decoding.hpp"

#include <gtest/gtest.h>

#include "haycheck/properties/functions/answers/raw_answer.hpp"
#include "haycheck/properties/support/error.hpp"

namespace haycheck::functions {
namespace {

TEST(AnswerWords, ComeBackAsTheyWereWritten) {
  for (const char* words :
       {"none=-1", "none=0,from=1", "none=max16,edge=last,result=int32",
        "none=null,field=1,member=3,member-from=1,with-end,delivered,expands",
        "none=false,part=2,part1=found,part3=ignored,field2=length,returned=count,full=total"})
    EXPECT_EQ(Decoding::from_words(words).words(), words);
  for (const char* wrong : {"none=2", "field9=end", "delivered=1", "nothing"})
    EXPECT_THROW(Decoding::from_words(wrong), Error) << wrong;
}

TEST(RawAnswers, KeepTheNamesOfFieldsApartFromTheirValues) {
  RawAnswer named;
  RawAnswer plain;
  RawAnswer other;
  parse_raw_answer("n612c62 [ 1 [ 2 ] ]", named);
  parse_raw_answer("[ 1 [ 2 ] ]", plain);
  parse_raw_answer("[ 1 [ 3 ] ]", other);
  EXPECT_EQ(named.field_name(named.returned(), 2), "b");
  EXPECT_EQ(named.field_name(nth_value(inside(named.returned()), 2), 1), "");
  EXPECT_TRUE(same_value(named, plain));
  EXPECT_EQ(digest_of(named), digest_of(plain));
  EXPECT_NE(digest_of(named), digest_of(other));
}

}  // namespace
}  // namespace haycheck::functions
