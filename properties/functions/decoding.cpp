#include "haycheck/properties/functions/decoding.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <unordered_map>

#include "haycheck/properties/cases/characters.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::functions {
namespace {

/// Calls `visit(name, member, values)` for each word of --answer. One without values is a switch.
template <class Visit>
void visit_words(const Visit& visit) {
  constexpr std::string_view digits = "0 1 2 3 4 5 6 7 8";
  visit("none", &Decoding::none, "-1 null 0 n end max32 raised false words");
  visit("from", &Decoding::from, "0 1");
  visit("edge", &Decoding::edge, "start end last");
  visit("result", &Decoding::result, "whole int32 uint32 pointer bool");
  visit("part", &Decoding::part, digits);
  visit("field", &Decoding::field, digits);
  visit("member", &Decoding::member, digits);
  visit("member-from", &Decoding::member_from, "0 1");
  visit("with-end", &Decoding::has_end, "");
  visit("delivered", &Decoding::delivered, "");
  visit("expands", &Decoding::expands, "");
  visit("by-member", &Decoding::by_member, "");
  visit("declines", &Decoding::declines, "");
}

bool is_list(Value value) { return value[0].type == Token::Type::open && value.size() > 1; }

template <class Visit>
void for_each_value(Value values, const Visit& visit) {
  while (!values.empty()) {
    const Value value = first_value(values);
    visit(value);
    values = values.subspan(value.size());
  }
}

class Decoder {
 public:
  Decoder(const RawAnswer& raw, const Decoding& decoding, const Calling& calling,
          const Meaning& meaning, const Case& input, Answer& answer)
      : raw_(raw),
        decoding_(decoding),
        calling_(calling),
        meaning_(meaning),
        input_(input),
        answer_(answer) {}

  void run() {
    if (const Token* error = raw_.error()) return take_error(raw_.text_of(*error));
    const Value returned = chosen_part();
    is_sound_ = !returned.empty();
    if (!is_sound_) {
      // Refused below.
    } else if (decoding_.delivered) {
      take_delivered(returned[0]);
    } else if (meaning_.reports == Reports::any) {
      take_yes_or_no(returned);
    } else if (meaning_.counts()) {
      take_count(returned[0]);
    } else if (meaning_.reports_one()) {
      const Value first = is_list(returned) && returned.size() > 2 ? returned.subspan(1) : returned;
      if (!is_none(first[0]) && returned.size() != 2) take_item(returned, 0);
    } else if (is_list(returned)) {
      const bool holds_only_none = returned.size() == 3 &&
                                   decoding_.none == Decoding::None::minus_one &&
                                   is_none(returned[1]);
      if (!holds_only_none) take_items(inside(returned));
    } else if (!is_none(returned[0]) || decoding_.none == Decoding::None::n) {
      is_sound_ = false;
    }
    if (is_sound_) return;
    answer_.failure = {
        .kind = meaning_.counts() ? Kind::wrong_count : Kind::false_match,
        .detail = fmt::format("got {}, which does not fit its Reading", raw_.shown())};
  }

 private:
  [[nodiscard]] Value chosen_part() const {
    const Value whole = raw_.returned();
    if (decoding_.part == 0) return whole;
    return is_list(whole) ? nth_value(inside(whole), decoding_.part) : Value();
  }

  void take_error(std::string_view text) {
    if (decoding_.none == Decoding::None::raised && says_not_found(text)) return;
    const std::size_t tab = std::min(text.rfind('\t'), text.size());
    answer_.failure = {
        .kind = Kind::crash,
        .detail = fmt::format("it raised {}", text.substr(0, std::min<std::size_t>(tab, 300))),
        .code_address = std::string(text.substr(std::min(tab + 1, text.size()))),
        .survived = true};
  }

  [[nodiscard]] Token as_number(Token token) const {
    if (token.type == Token::Type::string && token.place >= 0)
      return {.type = Token::Type::address, .number = token.place};
    if (token.type == Token::Type::string && token.size == 0) return {};
    switch (token.type == Token::Type::integer ? decoding_.result : Decoding::Register::whole) {
      case Decoding::Register::int32:
        token.number = static_cast<std::int32_t>(token.number);
        break;
      case Decoding::Register::uint32:
        token.number = static_cast<std::uint32_t>(token.number);
        break;
      case Decoding::Register::boolean:
        token.number &= 0xff;
        break;
      case Decoding::Register::pointer:
        if (token.number == 0) return {};
        return {.type = Token::Type::address,
                .number = token.number - static_cast<std::int64_t>(token.size)};
      case Decoding::Register::whole:
        break;
    }
    return token;
  }

  /// In the Meaning's units, and counted as the function counts.
  [[nodiscard]] std::optional<std::int64_t> number_of(const Token& given) const {
    const Token token = as_number(given);
    if (token.type != Token::Type::integer && token.type != Token::Type::address)
      return std::nullopt;
    const bool in_bytes =
        token.type == Token::Type::address || (calling_.counts_bytes && token.number > 0);
    const std::int64_t width =
        in_bytes ? width_of(calling_.transcodes() ? calling_.encoding : calling_.units) : 1;
    if (width == 1) return token.number;
    return token.number % width == 0 ? std::optional(token.number / width) : std::nullopt;
  }

  [[nodiscard]] bool is_none(const Token& given) const {
    const Token token = as_number(given);
    const auto n = static_cast<std::int64_t>(input_.gap + input_.n());
    // The terminator and the empty pattern do occur at the end.
    const bool may_match_at_end =
        meaning_.unit_as_int ? input_.pattern[0] == 0
                             : input_.pattern.empty() && meaning_.patterns == Patterns::one;
    switch (decoding_.none) {
      case Decoding::None::minus_one:
        return token.type == Token::Type::integer && token.number == -1;
      case Decoding::None::null:
        return token.type == Token::Type::none;
      case Decoding::None::zero:
        return token.type == Token::Type::integer && token.number == 0;
      case Decoding::None::n:
        return number_of(given) == n && !may_match_at_end;
      case Decoding::None::end:
        return number_of(given) == input_.end.value_or(n) && !may_match_at_end;
      case Decoding::None::max32:
        return token.type == Token::Type::integer && token.number == UINT32_MAX;
      case Decoding::None::no:
        return token.type == Token::Type::boolean && token.number == 0;
      case Decoding::None::words:
        return given.type == Token::Type::string && says_not_found(raw_.text_of(given));
      case Decoding::None::raised:
        break;
    }
    return false;
  }

  /// Offsets are no yes or no, or one that is wrong could pass as a yes.
  void take_yes_or_no(Value returned) {
    const Token token = as_number(returned[0]);
    const bool is_flag = token.type == Token::Type::boolean ||
                         (token.type == Token::Type::integer && (token.number & ~1) == 0);
    if (is_flag) {
      answer_.count = token.number;
    } else if (!is_none(returned[0])) {
      answer_.count = 1;
      is_sound_ = token.type == Token::Type::other && decoding_.none == Decoding::None::null;
    }
  }

  void take_count(const Token& given) {
    const Token token = as_number(given);
    answer_.declined =
        decoding_.declines && token.type == Token::Type::integer && token.number == -1;
    if (decoding_.none <= Decoding::None::null && is_none(given)) return;
    answer_.count = token.number;
    is_sound_ = token.type == Token::Type::integer;
  }

  void take_delivered(const Token& returned) {
    // An output that is written even when nothing matches comes with a false.
    if (returned.type == Token::Type::boolean && returned.number == 0 && calling_.has(Role::output))
      return;
    const Value delivered = raw_.delivered();
    if (meaning_.reports_one() && delivered.size() == 1 && is_none(delivered[0])) return;
    take_items(delivered);
    answer_.count = static_cast<std::int64_t>(answer_.offsets.size());
  }

  void take_items(Value items) {
    std::uint32_t index = 0;
    for_each_value(items, [&](Value item) { take_item(item, index++); });
  }

  /// A field, counted from 1 over the item's own values or, unless lists expand, over all leaves.
  [[nodiscard]] Value field_of(Value item, std::size_t wanted) const {
    if (decoding_.expands) return nth_value(inside(item), wanted);
    Value found;
    std::size_t number = 0;
    for (const Token& token : item) {
      if (token.type != Token::Type::open && token.type != Token::Type::close && ++number == wanted)
        found = {&token, 1};
    }
    return found;
  }

  void take_item(Value item, std::uint32_t index) {
    if (is_list(item) != (decoding_.field != 0 || decoding_.by_member)) {
      is_sound_ = false;
    } else if (decoding_.by_member) {
      for (const Token& offset : inside(item)) take_match(offset, index);
    } else if (decoding_.field == 0) {
      take_match(item[0], std::nullopt);
    } else {
      take_fields(field_of(item, decoding_.field), field_of(item, decoding_.member));
      if (is_sound_ && decoding_.has_end) check_end(field_of(item, decoding_.field + 1U));
    }
  }

  /// A number after a match's start is its end, its last offset or its length.
  void check_end(Value field) {
    const auto end = field.empty() ? std::nullopt : number_of(field[0]);
    is_sound_ = end.has_value();
    if (!end || answer_.offsets.empty() || meaning_.ignore_case == IgnoreCase::unicode) return;
    const auto m = static_cast<std::int64_t>(input_.m());
    const auto size = static_cast<std::int64_t>(static_cast<Offset>(*end) - answer_.offsets.back());
    is_sound_ =
        *end == m || size == m || size == m - 1 + decoding_.from || size == m + decoding_.from;
  }

  void take_fields(Value offsets, Value members) {
    is_sound_ &= !offsets.empty() && members.empty() == (decoding_.member == 0);
    if (!is_sound_) return;
    for (const Token& offset : is_list(offsets) ? inside(offsets) : offsets) {
      if (members.empty()) take_match(offset, std::nullopt);
      for (const Token& member : !members.empty() && is_list(members) ? inside(members) : members)
        take_match(offset, index_of_member(member));
    }
  }

  std::uint32_t index_of_member(const Token& token) {
    constexpr auto unknown = static_cast<std::uint32_t>(max_members);
    if (token.type == Token::Type::integer) {
      const std::int64_t index = token.number - decoding_.member_from;
      return index >= 0 && index < unknown ? static_cast<std::uint32_t>(index) : unknown;
    }
    is_sound_ &= token.type == Token::Type::string;
    if (!is_sound_) return unknown;
    answer_.members_by_value = true;
    if (indices_.empty()) {
      for (std::size_t i = 0; i < members().size(); ++i) indices_.try_emplace(members()[i], i);
    }
    // A long pattern's many matches share one text, which is looked up once.
    const std::string_view given = raw_.text_of(token);
    if (given.size() < 64) return index_of_value(given);
    const auto [entry, is_new] = long_indices_.try_emplace(token.number);
    if (is_new) entry->second = index_of_value(given);
    return entry->second;
  }

  [[nodiscard]] std::uint32_t index_of_value(std::string_view given) const {
    const auto found = calling_.transcodes()
                           ? indices_.find(transcoded(given, calling_.encoding, calling_.units))
                           : indices_.find(given);
    return found == indices_.end() ? static_cast<std::uint32_t>(max_members) : found->second;
  }

  const std::vector<std::string_view>& members() {
    if (members_.empty()) members_ = input_.members();
    return members_;
  }

  /// Under folding a match may be longer or shorter than its member, but has as many characters.
  std::int64_t start_before(std::int64_t end, std::uint32_t member) {
    const std::string_view word = members()[std::min<std::size_t>(member, members().size() - 1)];
    if (meaning_.ignore_case != IgnoreCase::unicode || end < 0 ||
        end > static_cast<std::int64_t>(input_.n()))
      return end - static_cast<std::int64_t>(
                       meaning_.seeks_characters() ? 1 : word.size() / input_.width);
    for (std::size_t left = characters_of(word, meaning_.units).size(); left > 0; --left)
      end = end <= 0 ? end - 1
                     : static_cast<std::int64_t>(character_start(
                           input_.text, static_cast<std::size_t>(end - 1), meaning_.units));
    return end;
  }

  void take_match(const Token& token, std::optional<std::uint32_t> member) {
    const auto number = number_of(token);
    is_sound_ &= number.has_value();
    if (!number) return;
    std::int64_t offset = *number == INT64_MIN ? *number + 1 : *number - decoding_.from;
    if (decoding_.edge != Decoding::Edge::start && offset > INT32_MIN && offset < INT64_MAX)
      offset = start_before(offset + (decoding_.edge == Decoding::Edge::last ? 1 : 0),
                            member.value_or(0));
    member ? answer_.report(static_cast<Offset>(offset), *member)
           : answer_.report(static_cast<Offset>(offset));
  }

  const RawAnswer& raw_;
  const Decoding& decoding_;
  const Calling& calling_;
  const Meaning& meaning_;
  const Case& input_;
  Answer& answer_;
  bool is_sound_ = true;
  std::vector<std::string_view> members_;
  std::unordered_map<std::string_view, std::uint32_t> indices_;
  std::unordered_map<std::int64_t, std::uint32_t> long_indices_;
};

}  // namespace

std::string Decoding::words() const {
  std::vector<std::string> words;
  visit_words([&](std::string_view name, auto word, std::string_view values) {
    const auto value = static_cast<std::size_t>(this->*word);
    if (value == 0 && name != "none") return;
    words.push_back(values.empty() ? std::string(name)
                                   : fmt::format("{}={}", name, words_of(values)[value]));
  });
  return fmt::to_string(fmt::join(words, ","));
}

Decoding Decoding::from_words(std::string_view words) {
  Decoding decoding;
  for (const std::string_view given : split(words, ',')) {
    std::vector<std::string_view> names;
    bool is_known = false;
    visit_words([&](std::string_view name, auto word, std::string_view values) {
      names.push_back(name);
      if (given.substr(0, given.find('=')) != name) return;
      const auto choices = words_of(values);
      const auto found = std::find(choices.begin(), choices.end(),
                                   given.substr(std::min(given.size(), name.size() + 1)));
      if (values.empty() ? given != name : found == choices.end())
        throw Error("in --answer, {} takes {}", name,
                    values.empty() ? "no value" : fmt::format("one of {}", values));
      decoding.*word = static_cast<std::decay_t<decltype(decoding.*word)>>(
          values.empty() ? 1 : found - choices.begin());
      is_known = true;
    });
    if (!is_known)
      throw Error("--answer takes some of {}, not '{}'", fmt::join(names, ", "), given);
  }
  return decoding;
}

bool says_not_found(std::string_view error) {
  std::string letters;
  for (const char symbol : error.substr(0, error.find('\t'))) {
    if (std::isalpha(static_cast<unsigned char>(symbol)) != 0)
      letters += static_cast<char>(std::tolower(symbol));
  }
  const auto holds = [&](std::string_view list) {
    const auto phrases = words_of(list);
    return std::any_of(phrases.begin(), phrases.end(), [&](std::string_view phrase) {
      return letters.find(phrase) != std::string::npos;
    });
  };
  const bool is_bare = letters == "valueerror" || letters.starts_with("lookuperror") ||
                       letters.starts_with("stopiteration");
  return (is_bare || holds("notfound nomatch nosuch notin notpresent absent nooccurrence notoccur "
                           "notasubstring")) &&
         !holds("importerror modulenotfound classnotfound filenotfound nosuchfile nosuchmethod");
}

void decode(const RawAnswer& raw, const Decoding& decoding, const Calling& calling,
            const Meaning& meaning, const Case& input, Answer& answer) {
  Decoder(raw, decoding, calling, meaning, input, answer).run();
}

}  // namespace haycheck::functions
