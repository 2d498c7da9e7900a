// haycheck's inputs in a RapidCheck property of your own.
#include <gtest/gtest.h>
#include <haycheck/properties/cases/oracle.hpp>
#include <haycheck/properties/generators/gen.hpp>
#include <rapidcheck/gtest.h>

namespace {

/// With a `step` above 1 it skips overlapping matches.
haycheck::Offsets my_find_all(std::string_view pattern, std::string_view text, std::size_t step) {
  haycheck::Offsets offsets;
  for (auto at = text.find(pattern); at != std::string_view::npos;
       at = text.find(pattern, at + step))
    offsets.push_back(at);
  return offsets;
}

const haycheck::Contract contract{.min_pattern = 1, .max_pattern = 64, .max_text = 1000};

RC_GTEST_PROP(MyFindAll, FindsEveryOccurrence, ()) {
  const haycheck::Case input = *haycheck::gen::any_case(contract);
  RC_ASSERT(my_find_all(input.pattern, input.text, 1) == occurrences(input));
}

TEST(MyFindAll, MustNotGoOnFromTheEndOfAMatch) {
  EXPECT_FALSE(rc::check([] {
    const haycheck::Case input = *haycheck::gen::cases("periodic", contract);
    RC_ASSERT(my_find_all(input.pattern, input.text, input.m()) == occurrences(input));
  }));
}

}  // namespace
