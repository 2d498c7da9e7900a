#include "haycheck/properties/functions/choosing/choice.hpp"

#include <gtest/gtest.h>

#include <functional>

#include "haycheck/properties/functions/assumptions.hpp"
#include "haycheck/properties/functions/choosing/plain_calls.hpp"
#include "haycheck/properties/functions/testing.hpp"

namespace haycheck::functions {
namespace {

/// Gives the reply line that an adapter would send.
using Recorded = std::function<std::string(const std::string& text, const std::string& pattern)>;

/// Chooses a Reading for recorded answers, with no process and no file.
class Chosen {
 public:
  Chosen(std::string_view signature, const std::string& doc, const Recorded& answer_to)
      : declaration_(testing::declared(signature, doc)),
        transcript_{candidates_for(declaration_).at(0)} {
    for (Case& input : plain_calls({.interface = transcript_.candidate.meaning({})})) {
      Observation& seen =
          transcript_.observations.emplace_back(Observation{std::move(input), RawAnswer()});
      parse_raw_answer(answer_to(seen.input.text, seen.input.pattern), *seen.answer);
    }
    option = best_option(declaration_, transcript_).value();
    lifted = best_option(declaration_.lifted(), transcript_);
  }

  /// "pass", "assuming", "fail" or "not checked".
  [[nodiscard]] std::string verdict() const {
    if (doubt_about(declaration_, *option, lifted) != Doubt::none) return "not checked";
    if (!option->fit.misfits.empty()) return "fail";
    return assumed().empty() ? "pass" : "assuming";
  }
  [[nodiscard]] std::vector<std::string> assumed() const {
    return assumptions_of(declaration_, *option);
  }
  [[nodiscard]] std::string words() const { return option->fit.sense.decoding.words(); }

  std::optional<Option> option;
  std::optional<Option> lifted;

 private:
  Declaration declaration_;
  Transcript transcript_;
};

std::string verdict_on(std::string_view signature, const Recorded& answers,
                       const std::string& doc = "") {
  return Chosen(signature, doc, answers).verdict();
}

std::string number(std::size_t value) { return std::to_string(static_cast<std::int64_t>(value)); }
std::string first(const std::string& text, const std::string& pattern) {
  return number(text.find(pattern));
}
std::string last(const std::string& text, const std::string& pattern) {
  return number(text.rfind(pattern));
}

std::string listed(const std::string& text, const std::string& pattern, std::size_t step = 1,
                   std::size_t shift = 0) {
  std::string line = "[ ";
  for (std::size_t at = text.find(pattern); at != std::string::npos;
       at = text.find(pattern, at + step))
    line += number(at + shift) + ' ';
  return line + ']';
}

std::string disjoint(const std::string& text, const std::string& pattern) {
  return listed(text, pattern, std::max<std::size_t>(pattern.size(), 1));
}

Recorded span(
    const std::function<std::size_t(std::size_t start, std::size_t m, std::size_t n)>& second) {
  return [=](const std::string& text, const std::string& pattern) {
    const std::size_t at = text.find(pattern);
    return at == std::string::npos
               ? "N"
               : fmt::format("[ {} {} ]", at, number(second(at, pattern.size(), text.size())));
  };
}

Recorded list_with(const std::function<std::string(std::size_t matches, std::size_t n)>& beside,
                   const std::string& names = "") {
  return [=](const std::string& text, const std::string& pattern) {
    return fmt::format("{} [ {} {} ]", names.empty() ? "" : 'n' + to_hex(names),
                       listed(text, pattern),
                       beside(occurrences(pattern, text).size(), text.size()));
  };
}

TEST(Choice, TheSameAnswersPassAssumeOrFailByWhatIsDeclared) {
  EXPECT_EQ(verdict_on("rfind(text pattern)", last), "pass");
  EXPECT_EQ(verdict_on("kmp(text pattern)", last), "assuming");
  EXPECT_EQ(verdict_on("find(text pattern)", last), "fail");
  EXPECT_EQ(verdict_on("find_all(text pattern)", disjoint, "Non-overlapping."), "pass");
  EXPECT_EQ(verdict_on("find_all(text pattern)", disjoint), "assuming");
  EXPECT_EQ(verdict_on("find_all(text pattern)", disjoint, "Overlaps too."), "fail");
}

TEST(Choice, AnAssumptionHasItsSmallestCaseAndItsFlag) {
  EXPECT_EQ(Chosen("kmp(text pattern)", "", last).assumed(),
            std::vector<std::string>{"that it finds the last match: for pattern 'a', text 'aa' it "
                                     "gave 1; --finds last settles it"});
}

TEST(Choice, WhatIsOnlyAllowedIfDeclaredFailsAndHasAConvention) {
  const auto from_1 = [](const std::string& text, const std::string& pattern) {
    return listed(text, pattern, 1, 1);
  };
  const Chosen chosen("find_all(text pattern)", "", from_1);
  EXPECT_EQ(chosen.verdict(), "fail");
  EXPECT_TRUE(chosen.lifted->fit.is_perfect());
  EXPECT_EQ(chosen.lifted->fit.sense.decoding.words(), "none=plain,from=1");
  EXPECT_EQ(verdict_on("find_all(text pattern)", from_1, "1-based positions."), "pass");
}

TEST(Choice, TheEmptyPatternMayBeRefusedUnlessDeclaredOtherwise) {
  const auto refusing = [](const std::string& text, const std::string& pattern) {
    return pattern.empty() ? "-1" : first(text, pattern);
  };
  EXPECT_EQ(verdict_on("find(text pattern)", refusing), "assuming");
  EXPECT_EQ(verdict_on("find(text pattern)", refusing, "Returns -1 if the pattern is empty."),
            "pass");
  EXPECT_EQ(verdict_on("find(text pattern)", refusing, "Returns 0 if the pattern is empty."),
            "fail");
  EXPECT_EQ(verdict_on("find(text pattern)", first, "An empty pattern never matches."), "fail");
}

TEST(Choice, ASpansEndIsJudged) {
  const char* name = "find(text pattern)";
  EXPECT_EQ(verdict_on(name, span([](auto at, auto m, auto) { return at + m; })), "pass");
  EXPECT_EQ(verdict_on(name, span([](auto, auto m, auto) { return m; })), "assuming");
  EXPECT_EQ(verdict_on(name, span([](auto, auto m, auto) { return m; }), "Returns (start, end)."),
            "fail");
  EXPECT_EQ(verdict_on(name, span([](auto at, auto m, auto) { return at + m + 1; })), "fail");
  EXPECT_EQ(verdict_on(name, span([](auto at, auto, auto) { return at; })), "fail");
  EXPECT_EQ(verdict_on(name, span([](auto at, auto m, auto n) { return std::min(at + m, n - 1); })),
            "fail");
}

TEST(Choice, AValueBesideAListIsJudgedUnlessItIsAStatistic) {
  const char* name = "search(text pattern)";
  const auto work = [](std::size_t /*matches*/, std::size_t n) { return number(3 * n); };
  const auto zero = [](std::size_t /*matches*/, std::size_t /*n*/) { return number(0); };
  const Chosen counted(name, "", list_with([](auto k, auto) { return number(k); }));
  EXPECT_EQ(counted.verdict() + ' ' + counted.words(), "pass none=plain,part=1,part2=count");
  EXPECT_EQ(verdict_on(name, list_with([](auto k, auto) { return number(k + 1); })), "fail");
  EXPECT_EQ(verdict_on(name, list_with([](auto k, auto) { return k > 1 ? "T" : "F"; })), "fail");
  EXPECT_EQ(verdict_on(name, list_with(work)), "assuming");
  EXPECT_EQ(verdict_on(name, list_with(work, "positions,comparisons")), "pass");
  EXPECT_EQ(verdict_on(name, list_with(zero)), "assuming");
  EXPECT_EQ(verdict_on(name, list_with(zero, "positions,count")), "fail");
}

TEST(Choice, ASignInPlaceOfAnEmptyListOrANoIsAnAssumption) {
  const auto or_null = [](const std::string& text, const std::string& pattern) {
    return text.find(pattern) == std::string::npos ? "N" : listed(text, pattern);
  };
  const auto or_minus_1 = [](const std::string& text, const std::string& pattern) {
    return text.find(pattern) == std::string::npos ? "-1" : "1";
  };
  EXPECT_EQ(verdict_on("find_all(text pattern)", or_null), "assuming");
  EXPECT_EQ(verdict_on("find_all(text pattern)", or_null, "The offsets, or None."), "pass");
  EXPECT_EQ(verdict_on("find_all(text pattern)", or_null, "An empty list if there are none."),
            "fail");
  EXPECT_EQ(verdict_on("contains(text pattern)", or_minus_1, "1 if found, 0 otherwise."), "fail");
}

TEST(Choice, TheDeclaredSignForNoMatchIsHeldTo) {
  for (const char* doc : {"The first index, or None.", "Raises ValueError if it is not found."}) {
    const Chosen chosen("find(text pattern)", doc, first);
    EXPECT_EQ(chosen.verdict(), "fail");
    EXPECT_EQ(chosen.option->fit.sense.meaning.reports, Reports::first);
  }
}

TEST(Choice, AnOutputMayHoldACountOrEndInASign) {
  const auto counted = [](const std::string& text, const std::string& pattern) {
    return "N " + number(occurrences(pattern, text).size());
  };
  const auto terminated = [](const std::string& text, const std::string& pattern) {
    const std::string list = listed(text, pattern);
    return "N" + list.substr(1, list.size() - 2) + "-1";
  };
  EXPECT_EQ(verdict_on("count_matches(text pattern count/output)", counted), "pass");
  EXPECT_EQ(Chosen("find_all(text pattern out/output)", "", terminated).words(),
            "none=-1,delivered,terminated");
}

TEST(Choice, ARightPartDoesNotExcuseAWrongList) {
  const auto never_lists = [](const std::string& text, const std::string& pattern) {
    return fmt::format("[ {} [ ] ]", text.find(pattern) == std::string::npos ? 'F' : 'T');
  };
  EXPECT_EQ(verdict_on("search(text pattern)", never_lists), "fail");
}

TEST(Choice, OnlyADeclaredSearchIsBlamedForFittingNothing) {
  const auto nonsense = [](const std::string& text, const std::string&) {
    return number(text.size() + 5);
  };
  const auto raises = [](const std::string&, const std::string&) {
    return 'e' + to_hex("IndexError");
  };
  for (const Recorded& answers : {Recorded(nonsense), Recorded(raises)}) {
    EXPECT_EQ(verdict_on("find(text pattern)", answers), "fail");
    EXPECT_EQ(verdict_on("solve(text pattern)", answers), "fail");
    EXPECT_EQ(verdict_on("find_user(a b)", answers), "not checked");
  }
  EXPECT_EQ(verdict_on("search(text pattern)", [](auto&, auto&) { return "N"; }), "not checked");
  const auto starts = [](const std::string& text, const std::string& pattern) {
    return text.starts_with(pattern) ? "T" : "F";
  };
  EXPECT_EQ(verdict_on("match(text pattern)", starts), "not checked");
  EXPECT_EQ(verdict_on("contains(text pattern)", starts), "fail");
}

TEST(Choice, NearReadingsAreRivalsOnlyIfACallIsWrongUnderAll) {
  const auto misses_the_end = [](const std::string& text, const std::string& pattern) {
    return disjoint(text == "abcd" ? "abc" : text, pattern);
  };
  const Chosen faulty("find_all(text pattern)", "", misses_the_end);
  EXPECT_EQ(faulty.option->fit.sense.meaning.reports, Reports::disjoint);
  EXPECT_TRUE(
      std::any_of(faulty.option->rivals.begin(), faulty.option->rivals.end(),
                  [](const Sense& rival) { return rival.meaning.reports == Reports::all; }));
  const auto mixes = [](const std::string& text, const std::string& pattern) {
    return text == "aaa" ? disjoint(text, pattern) : listed(text, pattern);
  };
  const Chosen mixed("find_all(text pattern)", "", mixes);
  EXPECT_EQ(mixed.verdict(), "fail");
  EXPECT_TRUE(mixed.option->rivals.empty());
}

}  // namespace
}  // namespace haycheck::functions
