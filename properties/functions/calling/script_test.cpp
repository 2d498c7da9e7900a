#include "haycheck/properties/functions/calling/script.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

namespace haycheck::functions {
namespace {

/// Such as "make0 ask0:ab".
std::string steps_for(const std::vector<Case>& inputs, const Calling& calling,
                      const Contract& contract) {
  constexpr std::array<std::string_view, 7> actions{"whole",  "make",   "ask",  "feed",
                                                    "review", "finish", "reset"};
  std::vector<Step> script;
  write_script(inputs, calling, contract, script);
  std::string words;
  for (const Step& step : script) {
    words += fmt::format("{}{}{}{}{}", words.empty() ? "" : " ", actions.at(step.action + 1),
                         step.object, step.asks() ? ":" : "", step.asks() ? step.text : "");
  }
  return words;
}

Case on_object(std::uint32_t object, std::string pattern, std::string text,
               std::vector<std::uint32_t> cuts = {}) {
  return {.pattern = std::move(pattern),
          .text = std::move(text),
          .cuts = std::move(cuts),
          .object = object};
}

TEST(Script, CasesWithoutALastingObjectAreWholeCalls) {
  EXPECT_EQ(steps_for({{"a", "b"}, {"a", "c"}}, Calling::from_arguments("pattern,text"), {}),
            "whole0 whole0");
}

TEST(Script, AnObjectLastsWhileItsMakerIsGivenTheSame) {
  const Contract contract{.keeps = Keeps::pattern, .results_last = true};
  EXPECT_EQ(steps_for({on_object(1, "a", "x"), on_object(2, "b", "y"), on_object(1, "a", "z"),
                       on_object(1, "c", "z")},
                      Calling::from_arguments("pattern,text"), contract),
            "make0 ask0:x make1 ask1:y ask0:z review0 make0 ask0:z");
}

TEST(Script, TheNextSequenceHasObjectsOfItsOwn) {
  EXPECT_EQ(steps_for({on_object(1, "a", "x"), on_object(3, "a", "y")},
                      Calling::from_arguments("pattern,text"), {.keeps = Keeps::pattern}),
            "make0 ask0:x make0 ask0:y");
}

TEST(Script, TwoStreamsAreFedInTurnsAndOneIsResetBeforeItsNextText) {
  Calling calling = Calling::from_arguments("pattern,chunk");
  calling.stream->closer = 0;
  calling.reset = 1;
  EXPECT_EQ(
      steps_for({on_object(1, "a", "xy", {0, 1}), on_object(2, "b", "z"), on_object(1, "a", "w")},
                calling,
                {.keeps = Keeps::pattern, .results_last = true, .overwrites_chunks = true}),
      "make0 make1 feed0: feed1:z feed0:x feed0:y finish0 finish1 reset0 feed0:w finish0");
}

}  // namespace
}  // namespace haycheck::functions
