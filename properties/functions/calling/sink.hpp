// Takes the tokens that an adapter in the worker puts, and makes a raw answer of them.
#pragma once

#include "haycheck/adapters/call.h"
#include "haycheck/properties/functions/answers/raw_answer.hpp"
#include "haycheck/properties/support/error.hpp"

namespace haycheck::functions {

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

}  // namespace haycheck::functions
