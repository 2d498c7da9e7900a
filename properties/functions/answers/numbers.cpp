#include "haycheck/properties/functions/answers/numbers.hpp"

#include <algorithm>
#include <cctype>

#include "haycheck/properties/cases/characters.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::functions {

Token AnswerContext::as_number(Token token) const {
  if (token.type == Token::Type::string && token.place >= 0)
    return {.type = Token::Type::address, .number = token.place};
  if (token.type == Token::Type::string && token.size == 0) return {};
  switch (token.type == Token::Type::integer ? decoding.result : Decoding::Register::whole) {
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

std::optional<std::int64_t> AnswerContext::number_of(const Token& given) const {
  const Token token = as_number(given);
  if (token.type != Token::Type::integer && token.type != Token::Type::address) return std::nullopt;
  const bool in_bytes =
      token.type == Token::Type::address || (calling.counts_bytes && token.number > 0);
  const std::int64_t width =
      in_bytes ? width_of(calling.transcodes() ? calling.encoding : calling.units) : 1;
  if (width == 1) return token.number;
  return token.number % width == 0 ? std::optional(token.number / width) : std::nullopt;
}

std::optional<std::int64_t> AnswerContext::offset_of(const Token& given) const {
  const std::optional<std::int64_t> number = number_of(given);
  const bool is_relative = decoding.from_chunk && given.type == Token::Type::integer &&
                           number.value_or(INT64_MAX) < INT64_MAX / 2;
  return is_relative ? *number + std::max<std::int64_t>(given.place, 0) : number;
}

bool AnswerContext::is_none(const Token& given) const {
  const Token token = as_number(given);
  const auto n = static_cast<std::int64_t>(input.gap + input.n());
  // The terminator and the empty pattern do occur at the end.
  const bool may_match_at_end = meaning.unit_as_int
                                    ? input.pattern[0] == 0
                                    : input.pattern.empty() && meaning.patterns == Patterns::one;
  switch (decoding.none) {
    case Decoding::None::minus_one:
      return token.type == Token::Type::integer && token.number == -1;
    case Decoding::None::null:
      return token.type == Token::Type::none;
    case Decoding::None::zero:
      return token.type == Token::Type::integer && token.number == 0;
    case Decoding::None::n:
      return number_of(given) == n && !may_match_at_end;
    case Decoding::None::end:
      return number_of(given) == input.end.value_or(n) && !may_match_at_end;
    case Decoding::None::max8:
    case Decoding::None::max16:
    case Decoding::None::max32:
      return token.type == Token::Type::integer && token.number == all_ones_of(decoding.none);
    case Decoding::None::no:
      return token.type == Token::Type::boolean && token.number == 0;
    case Decoding::None::words:
      return given.type == Token::Type::string && says_not_found(raw.text_of(given));
    case Decoding::None::raised:
    case Decoding::None::plain:
      break;
  }
  return false;
}

Value AnswerContext::field_of(Value item, std::size_t wanted) const {
  if (decoding.expands) return nth_value(inside(item), wanted);
  Value found;
  std::size_t number = 0;
  for (const Token& token : item) {
    if (token.type != Token::Type::open && token.type != Token::Type::close && ++number == wanted)
      found = {&token, 1};
  }
  return found;
}

std::string AnswerContext::string_of(const Token& token) const {
  const std::string_view given = raw.text_of(token);
  return calling.transcodes() ? transcoded(given, calling.encoding, calling.units)
                              : std::string(given);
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

}  // namespace haycheck::functions
