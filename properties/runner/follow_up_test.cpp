#include <cctype>

#include "haycheck/properties/gtest.hpp"

namespace haycheck {
namespace {

using Word = std::string_view;
using Sentences = std::vector<std::string>;

const Contract brief_cases{.max_pattern = 12, .max_text = 40};

CheckResult followed_up(const Subject& subject) {
  return check(subject, {.schedule = {.seed = 1}, .cases = 6000, .shrink_seconds = 30});
}

template <class Callable>
Sentences hints_on(Callable callable, const Contract& contract = brief_cases) {
  return followed_up(callable_subject(callable, contract)).discoveries.at(0).finding.hints;
}

Subject::Rereading finding(Reports reports, const std::string& name) {
  return {"it finds the " + name, "--finds " + name, [=](Subject subject) {
            subject.contract.interface.reports = reports;
            return subject;
          }};
}

TEST(Hinting, ARereadingIsNamedOnlyIfNothingFailsUnderIt) {
  const auto result_for = [](auto callable) {
    Subject subject = callable_subject(callable, brief_cases);
    subject.rereadings = {finding(Reports::all, "all"), finding(Reports::last, "last")};
    return followed_up(subject);
  };
  for (const Discovery& each :
       result_for([](Word pattern, Word text) { return text.rfind(pattern); }).discoveries)
    EXPECT_EQ(each.finding.hints,
              Sentences{"if it is meant that it finds the last, pass --finds last"});
  const CheckResult combined = result_for(
      [](Word pattern, Word text) { return pattern.empty() ? Word::npos : text.rfind(pattern); });
  EXPECT_EQ(combined.discoveries.at(0).finding.hints,
            Sentences{"if it is meant that it finds the last, and empty patterns are outside its "
                      "contract, pass --finds last --min-pattern 1"});
  const CheckResult wrong = result_for([](Word pattern, Word text) {
    return pattern.size() == 5 ? Word::npos : text.rfind(pattern);
  });
  for (const Discovery& each : wrong.discoveries) {
    EXPECT_EQ(each.finding.hints, Sentences{});
    EXPECT_EQ(each.finding.meaning->reports, Reports::first);
  }
}

TEST(Hinting, ARereadingComesBeforeACorner) {
  Subject subject = callable_subject(
      [](Word pattern, Word text) { return pattern.empty() ? Word::npos : text.find(pattern); },
      brief_cases);
  subject.rereadings = {{"it is so", "--so", [](Subject same) {
                           same.contract.min_pattern = 1;
                           return same;
                         }}};
  EXPECT_EQ(followed_up(subject).discoveries.at(0).finding.hints,
            (Sentences{"if it is meant that it is so, pass --so",
                       "if empty patterns are outside its contract, pass --min-pattern 1"}));
}

TEST(Hinting, AnyOrderExcusesDisorderButNoDuplicate) {
  const auto backward = [](Word pattern, Word text) {
    const Offsets offsets = occurrences(pattern, text);
    return Offsets(offsets.rbegin(), offsets.rend());
  };
  const auto repeats = [=](Word pattern, Word text) {
    Offsets offsets = backward(pattern, text);
    if (offsets.size() == 3) offsets.push_back(offsets[0]);
    return offsets;
  };
  EXPECT_EQ(hints_on(backward),
            Sentences{"if it is meant that its matches come in any order, pass --any-order"});
  EXPECT_EQ(hints_on(repeats), Sentences{});
  Contract unordered = brief_cases;
  unordered.any_order = true;
  EXPECT_TRUE(passes(backward, unordered, {.cases = 2000}));
  EXPECT_FALSE(passes(repeats, unordered, {.cases = 2000, .try_hints = false}));
  const Meaning set{.reports = Reports::disjoint, .patterns = Patterns::many};
  const Case input{.pattern = "ab", .text = "ba", .member_ends = {1, 2}};
  EXPECT_TRUE(Judge(set)(input, {.offsets = {1, 0}, .members = {0, 1}}));
  EXPECT_FALSE(Judge(set, true)(input, {.offsets = {1, 0}, .members = {0, 1}}));
  EXPECT_TRUE(Judge(set, true)(input, {.offsets = {1, 0}, .members = {1, 0}}));
}

TEST(Hinting, TheAlphabetIsForCodeThatKnowsOnlyAToZ) {
  const auto blind_to = [](bool (*is_unknown)(unsigned char)) {
    return hints_on([=](Word pattern, Word text) {
      const bool gives_up = !pattern.empty() && std::any_of(text.begin(), text.end(), is_unknown);
      return gives_up ? Word::npos : text.find(pattern);
    });
  };
  EXPECT_EQ(blind_to([](unsigned char byte) { return byte < 'a' || byte > 'z'; }),
            Sentences{"if characters other than a to z are outside its contract, pass --alphabet "
                      "abcdefghijklmnopqrstuvwxyz"});
  EXPECT_EQ(blind_to([](unsigned char byte) { return byte >= 0x80; }),
            Sentences{"if characters from 0x80 are outside its contract, pass --ascii"});
  EXPECT_EQ(blind_to([](unsigned char byte) { return byte == '$'; }), Sentences{});
  const auto folds = [](Word pattern, Word text) {
    std::array words{std::string(pattern), std::string(text)};
    for (std::string& word : words) {
      for (char& byte : word)
        byte = byte >= 'A' && byte <= 'Z' ? static_cast<char>(byte + 32) : byte;
    }
    return words[1].find(words[0]);
  };
  EXPECT_EQ(hints_on(folds), Sentences{});
}

TEST(Hinting, OnlyARecursionLimitGetsAShorterText) {
  const auto raising = [](const char* error, std::size_t longest) {
    return hints_on(
        [=](Word pattern, Word text) {
          if (text.size() > longest) throw std::runtime_error(error);
          return text.find(pattern);
        },
        {.max_pattern = 12, .max_text = 400});
  };
  EXPECT_EQ(
      raising("RecursionError", 300),
      Sentences{
          "if texts too long for its recursion are outside its contract, pass --max-text 200"});
  EXPECT_EQ(raising("IndexError", 300), Sentences{});
  EXPECT_EQ(raising("RecursionError", 20), Sentences{});
}

}  // namespace
}  // namespace haycheck
