#include "haycheck/properties/functions/declaring/objects.hpp"

#include <gtest/gtest.h>

#include "haycheck/properties/functions/testing.hpp"

namespace haycheck::functions {
namespace {

/// Its first parameter goes to making its object.
Function method_from(std::string_view signature, std::string doc = "") {
  Function method = testing::function_from(signature, std::move(doc));
  method.made_from = 1;
  return method;
}

Allowances allowed_by(std::string doc, std::string_view signature = "M.find(pattern text)") {
  return declarations_of(method_from(signature, std::move(doc)), {})[0].allowances;
}

TEST(Objects, NamesAndCommentsDeclareAStream) {
  for (const char* signature : {"M.feed(pattern data)", "M.kmp_feed_byte(pattern c)",
                                "M.write(needle text)", "M.process(pattern chunk)",
                                "M.scan_chunk(pattern data)", "StreamMatcher.search(pattern data)"})
    EXPECT_TRUE(is_stream(method_from(signature))) << signature;
  EXPECT_TRUE(is_stream(method_from("M.search(pattern data)", "Searches the next chunk.")));
}

TEST(Objects, ASearchThatSpeaksOfChunksIsNoStream) {
  for (const char* signature :
       {"M.search(pattern chunk)", "M.find_in_chunk(pattern data)", "M.feed_all(pattern chunks)",
        "M.update(text pattern)", "StreamMatcher.find_all(pattern text)", "M._feed(pattern data)"})
    EXPECT_FALSE(is_stream(method_from(signature))) << signature;
  for (const char* doc : {"Compares one chunk at a time.", "The table is shared across calls."})
    EXPECT_FALSE(is_stream(method_from("M.search(pattern data)", doc))) << doc;
}

TEST(Objects, OnlyPlainWordsSpareAnObject) {
  EXPECT_TRUE(allowed_by("A one-shot search.").fresh_objects);
  EXPECT_TRUE(allowed_by("", "M.find_next(text pattern)").fresh_objects);
  EXPECT_TRUE(allowed_by("The list is valid until the next call.").lends_results);
  EXPECT_TRUE(allowed_by("Keeps a reference to the chunk.", "M.feed(pattern chunk)").keeps_chunks);
  EXPECT_FALSE(allowed_by("Advances by the shift to the next match.").fresh_objects);
  EXPECT_FALSE(allowed_by("The matcher can be reused.").lends_results);
  EXPECT_FALSE(
      allowed_by("Keeps the last bytes in a buffer.", "M.feed(pattern chunk)").keeps_chunks);
}

}  // namespace
}  // namespace haycheck::functions
