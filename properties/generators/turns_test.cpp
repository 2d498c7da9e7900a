#include "haycheck/properties/generators/turns.hpp"

#include <gtest/gtest.h>

#include "haycheck/properties/generators/schedule.hpp"

namespace haycheck {
namespace {

TEST(Turns, AreAdmittedAndAskAnObjectAgain) {
  const std::vector<Meaning> meanings{
      {}, {.units = Units::utf8, .range = Range::start}, {.patterns = Patterns::many}};
  for (const Meaning& meaning : meanings) {
    for (const Keeps keeps : {Keeps::pattern, Keeps::text, Keeps::no_string}) {
      const Contract contract{.interface = meaning,
                              .max_pattern = 40,
                              .max_text = 200,
                              .keeps = keeps,
                              .text_types = {"", "view", "builder", "mapped"}};
      const Schedule schedule(contract, {.seed = 1});
      const TurnMaker maker(contract);
      std::size_t asked_again = 0;
      std::size_t held = 0;
      for (std::uint64_t index = 0; index < 400; ++index) {
        const std::vector<Case> turns = maker.turns_of(schedule.at(index));
        for (const Case& turn : turns) ASSERT_TRUE(contract.admits(turn));
        const auto is_again = [&](const Case& turn) {
          return turn != turns[0] && shares_object(turns[0], turn, keeps);
        };
        asked_again += std::any_of(turns.begin(), turns.end(), is_again) ? 1 : 0;
        held += turns[0].is_plainly_held() ? 0 : 1;
      }
      EXPECT_GT(asked_again, 40U);
      EXPECT_GT(held, 100U);
    }
  }
}

TEST(Turns, ASubjectWithoutObjectsHasNone) {
  EXPECT_TRUE(TurnMaker({}).turns_of({"a", "aa"}).empty());
  EXPECT_FALSE(Contract{}.admits({.pattern = "a", .object = 1}));
}

}  // namespace
}  // namespace haycheck
