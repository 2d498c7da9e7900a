#include "haycheck/properties/functions/answers/raw_answer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <utility>

#include "haycheck/properties/judge/notation.hpp"
#include "haycheck/properties/subjects/pipe_protocol.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/random.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::functions {
namespace {

using TokenType = Token::Type;

bool has_text(const Token& token) {
  return token.type == TokenType::string || token.type == TokenType::other ||
         token.type == TokenType::opaque || token.type == TokenType::error;
}

std::string shown_string(std::string_view bytes, std::uint8_t width) {
  const Units text = width == 1 ? Units::utf8 : width == 2 ? Units::utf16 : Units::utf32;
  const Units any = width == 1 ? Units::u8 : width == 2 ? Units::u16 : Units::u32;
  const Meaning meaning{.units = is_well_formed(bytes, text) ? text : any};
  const Characters word = characters_of(bytes, meaning.units);
  return fmt::format("'{}'",
                     word.size() <= 40 ? spelled(word, meaning) : with_powers(word, meaning, 80));
}

std::string shown_token(const RawAnswer& answer, const Token& token) {
  constexpr std::int64_t far = std::int64_t{1} << 34U;
  switch (token.type) {
    case TokenType::none:
      return "none";
    case TokenType::boolean:
      return token.number != 0 ? "true" : "false";
    case TokenType::integer:
      return fmt::to_string(token.number);
    case TokenType::address:
      return token.number > -far && token.number < far ? fmt::format("text{:+}", token.number)
                                                       : "a pointer outside the text";
    case TokenType::string:
      return shown_string(answer.text_of(token), token.width);
    case TokenType::open:
      return "[";
    case TokenType::close:
      return "]";
    case TokenType::other:
    case TokenType::opaque:
      return std::string(answer.text_of(token));
    case TokenType::error:
      break;
  }
  return fmt::format("the error {}", split(answer.text_of(token), '\t')[0]);
}

bool parse_text_token(std::string_view word, RawAnswer& answer) {
  const bool is_string = word[0] == 's' && word.size() > 1;
  const auto text = from_hex(word.substr(is_string ? 2 : 1));
  const auto width = static_cast<std::uint8_t>(is_string ? word[1] - '0' : 1);
  if (word[0] == 'n') {
    answer.name_next_list(text.value_or(""));
  } else if (word[0] == 'p') {
    answer.printed = text.value_or("");
  } else {
    answer.add_text(is_string        ? TokenType::string
                    : word[0] == 'e' ? TokenType::error
                    : word[0] == 'u' ? TokenType::opaque
                                     : TokenType::other,
                    text.value_or(""), width);
  }
  return text && (width == 1 || width == 2 || width == 4);
}

bool parse_change(std::string_view word, RawAnswer& answer) {
  const auto numbers = split(word.substr(1), ',');
  const auto read = [](std::string_view digits, auto& number) {
    return std::from_chars(digits.data(), digits.data() + digits.size(), number).ec == std::errc();
  };
  RawAnswer::Change& change = answer.change.emplace(RawAnswer::Change{});
  return numbers.size() == 2 && read(numbers[0], change.parameter) &&
         read(numbers[1], change.offset);
}

bool parse_token(std::string_view word, RawAnswer& answer) {
  if (word[0] == 'm') return parse_change(word, answer);
  if (word == "[") {
    answer.open_list();
    return true;
  }
  if (const std::size_t mark = std::string_view("NFT]").find(word[0]); mark != std::string::npos) {
    constexpr std::array types{TokenType::none, TokenType::boolean, TokenType::boolean,
                               TokenType::close};
    answer.tokens.push_back({.type = types[mark], .number = word[0] == 'T' ? 1 : 0});
    return word.size() == 1;
  }
  if (word[0] >= 'a' && std::string_view("seounp").find(word[0]) != std::string::npos)
    return parse_text_token(word, answer);
  Token& token = answer.tokens.emplace_back(Token{TokenType::integer});
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), token.number);
  if (error == std::errc::result_out_of_range) {
    answer.tokens.pop_back();
    answer.add_text(TokenType::other, word);
  }
  return end == word.data() + word.size();
}

/// `distance` counts back among the strings that were spelled out. The copy shares their text.
bool repeat_string(std::string_view distance, const std::vector<Token>& strings,
                   RawAnswer& answer) {
  std::size_t back = 0;
  std::from_chars(distance.data(), distance.data() + distance.size(), back);
  if (back == 0 || back > strings.size()) return false;
  answer.tokens.push_back(strings[strings.size() - back]);
  return true;
}

}  // namespace

void RawAnswer::add_text(Token::Type type, std::string_view text, std::uint8_t width) {
  tokens.push_back({type, width, static_cast<std::int64_t>(texts.size()), text.size()});
  texts += text;
}

void RawAnswer::append(const RawAnswer& other, Value values, std::size_t base, std::size_t width) {
  for (const Token& token : values) {
    if (token.type == TokenType::open) {
      if (token.number != 0)
        name_next_list(other.field_names.at(static_cast<std::size_t>(token.number) - 1));
      open_list();
    } else if (has_text(token)) {
      add_text(token.type, other.text_of(token), token.width);
      if (token.place >= 0)
        tokens.back().place = token.place + static_cast<std::int64_t>(base * width);
    } else {
      Token& copy = tokens.emplace_back(token);
      if (token.type == TokenType::integer) copy.place = static_cast<std::int64_t>(base);
      if (token.type == TokenType::address) copy.number += static_cast<std::int64_t>(base * width);
    }
  }
}

void RawAnswer::name_next_list(std::string_view names) {
  if (field_names.empty() || field_names.back() != names) field_names.emplace_back(names);
  is_named = true;
}

void RawAnswer::open_list() {
  const std::size_t names = std::exchange(is_named, false) ? field_names.size() : 0;
  tokens.push_back({.type = TokenType::open, .number = static_cast<std::int64_t>(names)});
}

std::string_view RawAnswer::field_name(Value list, std::size_t number) const {
  if (list[0].type != TokenType::open || list[0].number == 0) return {};
  const auto names = split(field_names.at(static_cast<std::size_t>(list[0].number) - 1), ',');
  return number <= names.size() ? names[number - 1] : std::string_view();
}

Value first_value(Value values) {
  std::size_t size = 0;
  for (std::ptrdiff_t depth = 0; size < values.size() && (size == 0 || depth > 0); ++size) {
    if (values[size].type == TokenType::open) ++depth;
    if (values[size].type == TokenType::close) --depth;
  }
  return values.first(size);
}

Value nth_value(Value values, std::size_t number) {
  for (; number > 1; --number) values = values.subspan(first_value(values).size());
  return number == 0 ? Value() : first_value(values);
}

Value RawAnswer::returned() const { return first_value(tokens); }

std::vector<Value> each_value(Value values) {
  std::vector<Value> all;
  for (; !values.empty(); values = values.subspan(all.back().size()))
    all.push_back(first_value(values));
  return all;
}

const Token* RawAnswer::find(TokenType type) const {
  const auto found = std::find_if(tokens.begin(), tokens.end(),
                                  [&](const Token& token) { return token.type == type; });
  return found == tokens.end() ? nullptr : &*found;
}

std::string RawAnswer::shown() const {
  constexpr std::size_t longest = 200;
  std::string text;
  const std::size_t returned_size = returned().size();
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    if (text.size() > longest) return text + " ..";
    const bool is_joined =
        i == 0 || tokens[i - 1].type == TokenType::open || tokens[i].type == TokenType::close;
    text += i == returned_size ? " after delivering " : is_joined ? "" : ", ";
    text += shown_token(*this, tokens[i]);
  }
  return text;
}

bool same_value(const RawAnswer& left, Value ours, const RawAnswer& right, Value theirs) {
  const auto type_of = [](const Token& token) {
    return token.type == TokenType::boolean ? TokenType::integer : token.type;
  };
  const auto is_same = [&](const Token& our, const Token& their) {
    if (type_of(our) != type_of(their)) return false;
    if (!has_text(our)) return our.type == TokenType::open || our.number == their.number;
    return our.width == their.width && left.text_of(our) == right.text_of(their);
  };
  return std::equal(ours.begin(), ours.end(), theirs.begin(), theirs.end(), is_same);
}

bool same_value(const RawAnswer& left, const RawAnswer& right) {
  if (left.error() != nullptr || right.error() != nullptr)
    return left.error() != nullptr && right.error() != nullptr;
  return same_value(left, left.tokens, right, right.tokens);
}

std::uint64_t digest_of(const RawAnswer& answer) {
  if (answer.error() != nullptr) return 0;
  std::string bytes;
  for (const Token& token : answer.tokens) {
    bytes += has_text(token) ? std::string(answer.text_of(token)) : shown_token(answer, token);
    bytes += ',';
  }
  return stable_hash(bytes);
}

void parse_raw_answer(std::string_view line, RawAnswer& answer) {
  answer.clear();
  std::ptrdiff_t depth = 0;
  std::vector<Token> strings;
  bool is_sound = !line.empty();
  for (std::string_view rest = line; is_sound && !rest.empty();) {
    const std::string_view word = rest.substr(0, rest.find(' '));
    rest.remove_prefix(std::min(word.size() + 1, rest.size()));
    if (word.empty()) continue;
    depth += (word[0] == '[' ? 1 : 0) - (word[0] == ']' ? 1 : 0);
    is_sound = (word[0] == 'r' ? repeat_string(word.substr(1), strings, answer)
                               : parse_token(word, answer)) &&
               depth >= 0;
    if (is_sound && word[0] == 's') strings.push_back(answer.tokens.back());
  }
  if (!is_sound || depth != 0 || answer.tokens.empty())
    throw Error("garbled reply {} from the adapter: does the function write to descriptor 4?",
                pipe_protocol::quote(line));
}

}  // namespace haycheck::functions
