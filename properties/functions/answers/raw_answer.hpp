// What a function gave, before anyone has decided what it means.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "haycheck/properties/memory/stray_access.hpp"
#include "haycheck/properties/support/archive.hpp"

namespace haycheck::functions {

struct Token {
  enum class Type : std::uint8_t {
    none,
    boolean,
    integer,
    address,
    string,
    open,
    close,
    other,
    /// A value that does not show what it holds.
    opaque,
    error
  };

  Type type = Type::none;
  /// A string's bytes to a unit.
  std::uint8_t width = 1;
  /// For an address, its distance in bytes from the text's start. For what has text, where that
  /// begins in `RawAnswer::texts`.
  std::int64_t number = 0;
  /// The text's size. For a bare function's register, which may hold a pointer: the text's address.
  std::size_t size = 0;
  /// For a string that is a view of the text: its distance in bytes from the start. For an integer
  /// that a stream gave: where its chunk begins.
  std::int64_t place = -1;
};

/// One value: a single token, or a list with its brackets.
using Value = std::span<const Token>;

struct RawAnswer {
  /// The returned value, and then each one that went to a callback or an output.
  std::vector<Token> tokens;
  std::string texts;
  /// For each record, its fields' names apart by commas. The number of a list's opening bracket
  /// counts these from 1.
  std::vector<std::string> field_names;
  /// What the call wrote to its standard output, if that was asked for.
  std::string printed;
  /// What is wrong with the calls that it was gathered from, whatever its matches.
  std::string complaint;
  /// A buffer that the call left changed: its parameter, and the unit, counted from the string.
  struct Change {
    std::size_t parameter;
    std::int64_t offset;
  };
  std::optional<Change> change;
  /// The same, against the case's strings.
  std::optional<StrayAccess> damage;

  void clear() {
    complaint.clear();
    change.reset();
    damage.reset();
    tokens.clear();
    texts.clear();
    field_names.clear();
    printed.clear();
    is_named = false;
  }
  void name_next_list(std::string_view names);
  void open_list();
  void add_text(Token::Type type, std::string_view text, std::uint8_t width = 1);
  /// Copies values of the answer to a chunk that begins `base` units into the text.
  void append(const RawAnswer& other, Value values, std::size_t base, std::size_t width);

  [[nodiscard]] Value returned() const;
  /// Any number of values.
  [[nodiscard]] Value delivered() const { return Value(tokens).subspan(returned().size()); }
  [[nodiscard]] std::string_view text_of(const Token& token) const {
    return std::string_view(texts).substr(static_cast<std::size_t>(token.number), token.size);
  }
  /// The error that the call raised, if any.
  [[nodiscard]] const Token* error() const { return find(Token::Type::error); }
  [[nodiscard]] const Token* find(Token::Type type) const;
  /// Much as the user's language would print it. A long one is cut.
  [[nodiscard]] std::string shown() const;
  /// Counted from 1. Empty if the list is no record.
  [[nodiscard]] std::string_view field_name(Value list, std::size_t number) const;

  /// The last of `field_names` waits for its list.
  bool is_named = false;
};

template <class Visit>
void visit_fields(const RawAnswer* /*tag*/, const Visit& visit) {
  archive::visit_each(visit, &RawAnswer::tokens, &RawAnswer::texts, &RawAnswer::field_names,
                      &RawAnswer::printed, &RawAnswer::complaint);
}

/// The first of several values.
Value first_value(Value values);
/// Counted from 1. Empty if there are fewer.
Value nth_value(Value values, std::size_t number);
inline bool is_list(Value value) { return value.size() > 1 && value[0].type == Token::Type::open; }
/// The values inside a list.
inline Value inside(Value list) { return list.subspan(1, list.size() - 2); }

std::vector<Value> each_value(Value values);

/// Two errors are the same whatever they say, and true is 1.
bool same_value(const RawAnswer& left, const RawAnswer& right);
bool same_value(const RawAnswer& left, Value ours, const RawAnswer& right, Value theirs);
/// Equal for the same values.
std::uint64_t digest_of(const RawAnswer& answer);

/// Reads a reply line of the batch protocol. Throws an Error for a garbled one.
void parse_raw_answer(std::string_view line, RawAnswer& answer);

}  // namespace haycheck::functions
