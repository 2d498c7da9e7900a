// Reads one token of an answer as a number in the Meaning's units, or as the sign for no match.
#pragma once

#include <optional>
#include <string_view>

#include "haycheck/properties/functions/answers/decoding.hpp"
#include "haycheck/properties/functions/answers/raw_answer.hpp"
#include "haycheck/properties/functions/calling/calling.hpp"

namespace haycheck::functions {

/// One call, with the Reading under which its answer is read.
struct AnswerContext {
  const RawAnswer& raw;
  const Decoding& decoding;
  const Calling& calling;
  const Meaning& meaning;
  const Case& input;

  /// A register as its type, and a view of the text as its address.
  [[nodiscard]] Token as_number(Token token) const;
  /// Counted as the function counts.
  [[nodiscard]] std::optional<std::int64_t> number_of(const Token& given) const;
  /// The same, from the start of the whole text.
  [[nodiscard]] std::optional<std::int64_t> offset_of(const Token& given) const;
  [[nodiscard]] bool is_none(const Token& given) const;
  /// A string of the answer, in the Meaning's units.
  [[nodiscard]] std::string string_of(const Token& token) const;
  /// A field, counted from 1 over the item's own values or, unless lists expand, over all leaves.
  [[nodiscard]] Value field_of(Value item, std::size_t wanted) const;
};

/// Whether an error says "not found", rather than that the search went wrong.
bool says_not_found(std::string_view error);

}  // namespace haycheck::functions
