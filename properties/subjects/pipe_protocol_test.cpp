#include "haycheck/properties/subjects/pipe_protocol.hpp"

#include <gtest/gtest.h>

#include "haycheck/properties/support/error.hpp"

namespace haycheck::pipe_protocol {
namespace {

Answer reply_of(std::string_view line, Reports reports) {
  Answer answer;
  parse_reply(line, reports, answer);
  return answer;
}

TEST(PipeProtocol, SpellsRequests) {
  std::string out;
  append_request({"a", "\xff"}, {}, out);
  append_request({.pattern = "", .text = "abc", .cuts = {1, 1}}, {.streaming = true}, out);
  append_request({bytes_of(std::vector{parameter(1)}), bytes_of(std::vector<Symbol>{7, 8}), 4},
                 {.parameterized = true}, out);
  append_request({.pattern = "ab", .text = "c", .start = 0, .end = 1, .member_ends = {1, 1, 2}}, {},
                 out);
  EXPECT_EQ(out, "61,ff\n,61,,6263\n2147483649,7 8\n0,1,61;;62,63\n");
}

TEST(PipeProtocol, ReadsGreetings) {
  const Interface interface = parse_greeting("haycheck 1 find-disjoint streaming\r");
  EXPECT_TRUE(interface.reports == Reports::disjoint && interface.streaming &&
              !interface.parameterized);
  for (const char* line :
       {"", "hello", "haycheck 3 find-all", "haycheck 1 any", "haycheck 1 count units=u16",
        "haycheck 2 any odd=1", "haycheck 1 find", "haycheck 1 count fast"}) {
    EXPECT_THROW(parse_greeting(line), Error) << line;
  }
}

TEST(PipeProtocol, ReadsReplies) {
  EXPECT_EQ(reply_of("0  2\r", Reports::all).offsets, (Offsets{0, 2}));
  EXPECT_EQ(reply_of("-1", Reports::first).offsets, Offsets{});
  EXPECT_EQ(reply_of("3", Reports::count).count, 3);
  EXPECT_TRUE(reply_of("skip", Reports::all).declined);
  EXPECT_THROW(reply_of("1 2", Reports::first), Error);
  EXPECT_THROW(reply_of("1x", Reports::all), Error);
  EXPECT_THROW(reply_of("", Reports::count), Error);
}

}  // namespace
}  // namespace haycheck::pipe_protocol
