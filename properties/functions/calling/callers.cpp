#include "haycheck/properties/functions/calling/callers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "haycheck/adapters/call.h"
#include "haycheck/properties/functions/answers/printed.hpp"
#include "haycheck/properties/functions/calling/standard_output.hpp"
#include "haycheck/properties/subjects/loader.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::functions {
namespace {

constexpr std::size_t most_arguments = 16;
/// Longer than any right answer to the largest case.
constexpr std::size_t longest_reply = std::size_t{1} << 30U;

struct Sink {
  RawAnswer& answer;
  std::string_view text;
  std::size_t limit;
  /// A callback's values come before the returned one, and are put after it at the end.
  std::vector<Token> delivered{};
  bool is_delivering = false;
  std::size_t depth = 0;
  std::size_t values = 0;
  /// Why the call could not be made, through no fault of the function.
  std::string refusal{};

  void take(int token, std::int64_t number, const void* data) {
    const std::string_view bytes(
        static_cast<const char*>(data),
        token >= HAYCHECK_STRING_1 && data != nullptr ? static_cast<std::size_t>(number) : 0);
    const std::size_t place =
        reinterpret_cast<std::uintptr_t>(data) - reinterpret_cast<std::uintptr_t>(text.data());
    switch (token) {
      case HAYCHECK_BOOLEAN:
        return answer.tokens.push_back(
            {.type = Token::Type::boolean, .number = number != 0 ? 1 : 0});
      case HAYCHECK_INTEGER:
        return answer.tokens.push_back({.type = Token::Type::integer, .number = number});
      case HAYCHECK_ADDRESS:
        if (data == nullptr) break;
        return answer.tokens.push_back(
            {.type = Token::Type::address, .number = static_cast<std::int64_t>(place)});
      case HAYCHECK_STRING_1:
      case HAYCHECK_STRING_2:
      case HAYCHECK_STRING_4: {
        const auto width =
            static_cast<std::uint8_t>(1U << static_cast<unsigned>(token - HAYCHECK_STRING_1));
        answer.add_text(Token::Type::string, {bytes.data(), bytes.size() * width}, width);
        if (place <= text.size()) answer.tokens.back().place = static_cast<std::int64_t>(place);
        return;
      }
      case HAYCHECK_OPEN:
        ++depth;
        return answer.open_list();
      case HAYCHECK_CLOSE:
        --depth;
        return answer.tokens.push_back({Token::Type::close});
      case HAYCHECK_OTHER:
        return answer.add_text(Token::Type::other, bytes);
      case HAYCHECK_OPAQUE:
        return answer.add_text(Token::Type::opaque, bytes);
      case HAYCHECK_ERROR:
        return answer.add_text(Token::Type::error, bytes);
      default:
        break;
    }
    answer.tokens.emplace_back();
  }

  static int put(void* self, int token, std::int64_t number, const void* data) {
    Sink& sink = *static_cast<Sink*>(self);
    if (token == HAYCHECK_DELIVERED) {
      sink.is_delivering = true;
    } else if (token == HAYCHECK_REFUSAL) {
      sink.refusal.assign(static_cast<const char*>(data), static_cast<std::size_t>(number));
      return 0;
    } else if (token == HAYCHECK_FIELDS) {
      sink.answer.name_next_list(
          {static_cast<const char*>(data), static_cast<std::size_t>(number)});
      return 1;
    } else {
      sink.take(token, number, data);
      if (sink.is_delivering) {
        sink.delivered.push_back(sink.answer.tokens.back());
        sink.answer.tokens.pop_back();
      }
      sink.is_delivering &= sink.depth > 0;
    }
    return ++sink.values < 16 * sink.limit ? 1 : 0;
  }

  void finish() {
    if (!refusal.empty()) throw Error("{}", refusal);
    if (answer.tokens.empty()) answer.tokens.emplace_back();
    answer.tokens.insert(answer.tokens.end(), delivered.begin(), delivered.end());
  }
};

haycheck_argument argument_for(std::size_t index, const Calling& calling, const Case& input,
                               std::string_view pattern, std::string_view text,
                               const std::vector<std::uint32_t>& ends, Capacity capacity) {
  const std::size_t width = width_of(calling.encoding);
  switch (calling.roles[index]) {
    case Role::text:
      return {text.data(), text.size() / width};
    case Role::pattern:
      return {pattern.data(), pattern.size() / width};
    case Role::text_end:
      return {text.data() + text.size()};
    case Role::pattern_end:
      return {pattern.data() + pattern.size()};
    case Role::patterns:
    case Role::pattern_sizes:
      return {pattern.data(), pattern.size() / width, 0, ends.data(), ends.size()};
    default:
      return {.number = number_for(index, calling, input, capacity)};
  }
}

/// Pointers and integers travel in the same registers, so one call serves every such signature.
std::uintptr_t call_bare(void* function, std::span<const haycheck_argument> arguments) {
  using Word = std::uintptr_t;
  std::array<Word, 6> words{};
  for (std::size_t i = 0; i < std::min(arguments.size(), words.size()); ++i)
    words[i] = arguments[i].data != nullptr ? reinterpret_cast<Word>(arguments[i].data)
                                            : static_cast<Word>(arguments[i].number);
  return call_as<Word>(function, words[0], words[1], words[2], words[3], words[4], words[5]);
}

template <class Number>
void append_number(std::string& bytes, Number number) {
  bytes.append(reinterpret_cast<const char*>(&number), sizeof(number));
}

/// Appends a parameter's column for all the cases, and returns its form.
std::string append_column(std::string& bytes, std::size_t index, std::span<const Case> inputs,
                          const Calling& calling, Capacity capacity) {
  const Role role = calling.roles[index];
  const std::size_t width = width_of(calling.encoding);
  const std::string_view encoding = name_of(calling.encoding);
  if (role == Role::output) return "output";
  if (role == Role::callback || role == Role::callback_true)
    return role == Role::callback ? "callback:0" : "callback:1";
  if (role != Role::text && role != Role::pattern && role != Role::patterns) {
    for (const Case& input : inputs)
      append_number(bytes, number_for(index, calling, input, capacity));
    if (role == Role::yes || role == Role::no) return "flag";
    return role == Role::unit ? fmt::format("unit:{}", encoding) : "integer";
  }
  const std::string Case::*word = role == Role::text ? &Case::text : &Case::pattern;
  const bool is_set = role == Role::patterns;
  for (const Case& input : inputs)
    append_number(bytes, static_cast<std::uint32_t>(is_set ? input.member_ends.size()
                                                           : (input.*word).size() / width));
  for (const Case& input : is_set ? inputs : inputs.first(0)) {
    for (const std::string_view member : input.members())
      append_number(bytes, static_cast<std::uint32_t>(member.size() / width));
  }
  for (const Case& input : inputs) bytes += input.*word;
  return fmt::format("{}:{}", is_set ? "strings" : "string", encoding);
}

/// What is loaded only when a call needs it may be missing here, and that is no fault of the code.
void refuse_missing_dependency(const RawAnswer& answer) {
  if (answer.tokens.empty() || answer.tokens[0].type != Token::Type::error) return;
  std::string_view text = answer.text_of(answer.tokens[0]);
  text = text.substr(0, text.find_first_of("\t\n"));
  if (text.starts_with("ModuleNotFoundError") || text.starts_with("Error: Cannot find module") ||
      (text.starts_with("NoClassDefFoundError") &&
       text.find("Could not initialize") == std::string_view::npos))
    throw Error("it needs something that is missing: {}", printable(text));
}

}  // namespace

NativeCaller::NativeCaller(const Runner& runner, std::size_t id, const std::string& name)
    : function_(load_function(runner.library,
                              runner.is_bare ? name : fmt::format("haycheck_call_{}", id))),
      is_bare_(runner.is_bare) {}

void NativeCaller::call(const Stage& stage, const Calling& calling, RawAnswer& answer,
                        Capacity capacity) const {
  const std::optional<Case> converted =
      calling.transcodes() ? std::optional(in_encoding(stage.input(), calling)) : std::nullopt;
  const Case& input = converted ? *converted : stage.input();
  const std::string_view pattern = converted ? converted->pattern : stage.pattern();
  const std::string_view text = converted ? converted->text : stage.text();
  std::vector<std::uint32_t> ends = input.member_ends;
  for (std::uint32_t& end : ends) end *= input.width / width_of(calling.encoding);
  std::array<haycheck_argument, most_arguments> all;
  auto arguments = std::span(all).first(std::min(calling.roles.size(), most_arguments));
  for (std::size_t i = 0; i < arguments.size(); ++i)
    arguments[i] = argument_for(i, calling, input, pattern, text, ends, capacity);
  while (arguments.size() > calling.first_optional && arguments.back().number == no_argument)
    arguments = arguments.first(arguments.size() - 1);
  answer.clear();
  if (calling.prints) capture_standard_output();
  if (is_bare_) {
    const auto result = static_cast<std::int64_t>(call_bare(function_, arguments));
    answer.tokens.push_back(
        {Token::Type::integer, 1, result, reinterpret_cast<std::uintptr_t>(text.data())});
  } else {
    Sink sink{answer, text, item_limit(input)};
    call_as<void>(function_, static_cast<const haycheck_argument*>(arguments.data()),
                  arguments.size(), &Sink::put, static_cast<void*>(&sink));
    sink.finish();
  }
  if (!calling.prints) return;
  answer.printed = take_standard_output();
  deliver_printed(*calling.prints, answer);
}

PipedCaller::PipedCaller(const Runner& runner, bool with_names)
    : child_(runner.command, Conversation::Channel::descriptors_3_and_4), with_names_(with_names) {
  const std::string_view greeting = child_.read_line(longest_reply);
  if (greeting == "ready") return;
  RawAnswer complaint;
  parse_raw_answer(greeting, complaint);
  std::string text = complaint.texts;
  std::replace(text.begin(), text.end(), '\t', ' ');
  throw Error("cannot load it: {}", text);
}

void PipedCaller::call(std::span<const Case> inputs, std::size_t id, const Calling& calling,
                       std::span<RawAnswer> answers, Capacity capacity) {
  std::vector<Case> converted;
  std::size_t limit = 0;
  for (const Case& input : inputs) {
    limit = std::max(limit, item_limit(input));
    if (calling.transcodes()) converted.push_back(in_encoding(input, calling));
  }
  columns_.clear();
  std::string forms;
  for (std::size_t i = 0; i < calling.roles.size(); ++i)
    forms.append(" ").append(
        append_column(columns_, i, converted.empty() ? inputs : converted, calling, capacity));
  if (calling.prints) forms += " prints";
  if (with_names_) forms += " names";
  child_.outgoing()
      .append(fmt::format("{} {} {} {}{}\n", id, inputs.size(), limit, columns_.size(), forms))
      .append(columns_);
  for (RawAnswer& answer : answers.first(inputs.size())) {
    parse_raw_answer(child_.read_line(longest_reply), answer);
    refuse_missing_dependency(answer);
    if (calling.prints) deliver_printed(*calling.prints, answer);
  }
}

}  // namespace haycheck::functions
