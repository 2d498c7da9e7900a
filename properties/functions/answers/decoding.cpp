#include "haycheck/properties/functions/answers/decoding.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <functional>

#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::functions {
namespace {

struct AnswerWord {
  std::string name;
  /// Empty for a switch.
  std::string value;
  std::function<void(Decoding&)> apply;

  [[nodiscard]] std::string text() const { return value.empty() ? name : name + '=' + value; }
  [[nodiscard]] bool holds_for(const Decoding& decoding) const {
    Decoding applied = decoding;
    apply(applied);
    return applied == decoding;
  }
};

class AnswerWords {
 public:
  template <class Value>
  using Values = std::vector<std::pair<std::string, Value>>;

  AnswerWords() {
    using None = Decoding::None;
    using Edge = Decoding::Edge;
    using Register = Decoding::Register;
    using Full = Decoding::Full;
    Values<std::uint8_t> digits;
    for (std::uint8_t digit = 0; digit <= Decoding::most_values; ++digit)
      digits.emplace_back(std::to_string(digit), digit);
    const Values<Extra> extras{{"ignored", Extra::ignored}, {"found", Extra::found},
                               {"status", Extra::status},   {"count", Extra::count},
                               {"start", Extra::start},     {"end", Extra::end},
                               {"last", Extra::last},       {"length", Extra::length},
                               {"text", Extra::text},       {"matches", Extra::matches}};
    add("none", &Decoding::none,
        {{"-1", None::minus_one},
         {"null", None::null},
         {"0", None::zero},
         {"n", None::n},
         {"end", None::end},
         {"max8", None::max8},
         {"max16", None::max16},
         {"max32", None::max32},
         {"raised", None::raised},
         {"false", None::no},
         {"words", None::words},
         {"plain", None::plain}});
    add("from", &Decoding::from, {digits[0], digits[1]});
    add("edge", &Decoding::edge,
        {{"start", Edge::start}, {"end", Edge::end}, {"last", Edge::last}});
    add("result", &Decoding::result,
        {{"whole", Register::whole},
         {"int32", Register::int32},
         {"uint32", Register::uint32},
         {"pointer", Register::pointer},
         {"bool", Register::boolean}});
    add("part", &Decoding::part, digits);
    add("field", &Decoding::field, digits);
    add("member", &Decoding::member, digits);
    add("member-from", &Decoding::member_from, {digits[0], digits[1]});
    add("with-end", &Decoding::has_end, {{"", true}});
    add("delivered", &Decoding::delivered, {{"", true}});
    add("expands", &Decoding::expands, {{"", true}});
    add("by-member", &Decoding::by_member, {{"", true}});
    add("terminated", &Decoding::terminated, {{"", true}});
    add("declines", &Decoding::declines, {{"", true}});
    add_each("part", &Decoding::parts, extras);
    add_each("field", &Decoding::fields, extras);
    add("returned", &Decoding::returned, extras);
    add("output", &Decoding::output, extras);
    add("full", &Decoding::full,
        {{"written", Full::written}, {"total", Full::total}, {"error", Full::error}});
    add("from-chunk", &Decoding::from_chunk, {{"", true}});
    add("refuses-empty", &Decoding::refuses_empty, {{"", true}});
  }

  static const std::vector<AnswerWord>& all() {
    static const AnswerWords words;
    return words.all_;
  }

 private:
  template <class Value>
  void add(const std::string& name, Value Decoding::*member, const Values<Value>& values) {
    for (const auto& entry : values)
      all_.push_back({name, entry.first, [=](Decoding& each) { each.*member = entry.second; }});
  }

  void add_each(std::string_view name, std::array<Extra, Decoding::most_values> Decoding::*member,
                const Values<Extra>& values) {
    for (std::size_t i = 0; i < Decoding::most_values; ++i) {
      for (const auto& entry : values) {
        all_.push_back({fmt::format("{}{}", name, i + 1), entry.first,
                        [=](Decoding& each) { (each.*member)[i] = entry.second; }});
      }
    }
  }

  std::vector<AnswerWord> all_;
};

[[noreturn]] void refuse_word(std::string_view given) {
  const std::string_view name = given.substr(0, given.find('='));
  std::vector<std::string> names;
  std::vector<std::string> values;
  for (const AnswerWord& word : AnswerWords::all()) {
    if (!is_among(word.name, names)) names.push_back(word.name);
    if (word.name == name) values.push_back(word.value);
  }
  if (values.empty())
    throw Error("--answer takes some of {}, not '{}'", fmt::join(names, ", "), given);
  throw Error("in --answer, {} takes {}", name,
              values[0].empty() ? "no value" : fmt::format("one of {}", fmt::join(values, " ")));
}

}  // namespace

std::string Decoding::words() const {
  std::vector<std::string> words;
  for (const AnswerWord& word : AnswerWords::all()) {
    if (word.holds_for(*this) && (word.name == "none" || !word.holds_for({})))
      words.push_back(word.text());
  }
  return fmt::to_string(fmt::join(words, ","));
}

Decoding Decoding::from_words(std::string_view words) {
  Decoding decoding;
  const std::vector<AnswerWord>& all = AnswerWords::all();
  for (const std::string_view given : split(words, ',')) {
    const auto found = std::find_if(all.begin(), all.end(),
                                    [&](const AnswerWord& word) { return word.text() == given; });
    if (found == all.end()) refuse_word(given);
    found->apply(decoding);
  }
  return decoding;
}

std::int64_t all_ones_of(Decoding::None none) {
  if (none == Decoding::None::max8) return UINT8_MAX;
  if (none == Decoding::None::max16) return UINT16_MAX;
  return none == Decoding::None::max32 ? UINT32_MAX : 0;
}

}  // namespace haycheck::functions
