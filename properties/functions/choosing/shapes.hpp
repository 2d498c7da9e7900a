// The forms that a function's answers take. In a language without types they stand in for them.
#pragma once

#include <set>
#include <vector>

#include "haycheck/properties/functions/choosing/transcript.hpp"

namespace haycheck::functions {

/// Where in an answer its matches are sought.
struct Channel {
  bool delivered = false;
  /// 0 for all that is returned.
  std::uint8_t part = 0;

  /// For what is delivered, any number of values.
  [[nodiscard]] Value of(const RawAnswer& raw) const;
};

struct Shape {
  Shape(const Transcript& transcript, Channel its_channel);

  Channel channel;
  std::set<Token::Type> types;
  std::set<std::int64_t> numbers;
  bool has_errors = false;
  bool has_lists = false;
  /// Some answer has no item, as a list of matches has not when there is none.
  bool is_ever_empty = false;
  bool has_field_names = false;
  /// The sizes in tokens of the lists that are not empty. One match with its fields has one size.
  std::set<std::size_t> list_sizes;
  /// How many values each answer holds, and 0 for one that is no list.
  std::set<std::size_t> value_counts;
  /// The most tokens in any list, up to the most fields that a match is taken to have.
  std::size_t fields = 0;

  /// How many values it has, if it is a list that always has the same few.
  [[nodiscard]] std::size_t parts() const;

 private:
  void add(const RawAnswer& raw);
};

}  // namespace haycheck::functions
