// What a function's raw answer means.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "haycheck/properties/cases/meaning.hpp"
#include "haycheck/properties/functions/lists.hpp"

namespace haycheck::functions {

/// What a value beside the matches says about them.
enum class Extra : std::uint8_t {
  /// There is no such value, or nothing is settled about it yet.
  unread,
  ignored,
  /// Whether there is a match, and a status that is 0 only if there is.
  found,
  status,
  count,
  /// Of the match that it is a field of, or else of the first.
  start,
  end,
  last,
  length,
  text,
  /// The matches once more.
  matches,
};

/// Plain data. Each field is a word of --answer.
struct Decoding {
  static constexpr std::size_t most_values = 8;

  /// The sign for no match. `end` is the range's end, and `max32` an unsigned int's -1.
  /// `words` is a string such as "not found". `plain` is no sign, but an empty list, 0 or false.
  enum class None : std::uint8_t {
    minus_one,
    null,
    zero,
    n,
    end,
    max8,
    max16,
    max32,
    raised,
    no,
    words,
    plain
  };
  /// Which place of a match its offset gives: its start, just past it, or its last unit.
  enum class Edge : std::uint8_t { start, end, last };
  /// How a bare function's result register is read.
  enum class Register : std::uint8_t { whole, int32, uint32, pointer, boolean };
  /// What the count says when there are more matches than the capacity.
  enum class Full : std::uint8_t { unread, written, total, error };

  None none = None::minus_one;
  /// The offset of the text's first unit.
  std::uint8_t from = 0;
  Edge edge = Edge::start;
  Register result = Register::whole;
  /// Where the function returns several values: which has the matches, counted from 1.
  std::uint8_t part = 0;
  /// Where a match has several fields: which are the offset and the member, counted from 1.
  std::uint8_t field = 0;
  std::uint8_t member = 0;
  std::uint8_t member_from = 0;
  /// The field after the offset is the match's end, its last offset or its length.
  bool has_end = false;
  /// Matches went to a callback or an output.
  bool delivered = false;
  /// A field that is a list gives a match for each of its items.
  bool expands = false;
  /// Item i of the answer lists the offsets of member i.
  bool by_member = false;
  /// The sign for no match follows the last match.
  bool terminated = false;
  /// A count of -1 declines the case.
  bool declines = false;
  /// The other parts, and the other fields of a match.
  std::array<Extra, most_values> parts{};
  std::array<Extra, most_values> fields{};
  /// What is returned where matches are delivered, and what is delivered where they are returned.
  Extra returned = Extra::unread;
  Extra output = Extra::unread;
  Full full = Full::unread;
  /// The empty pattern must give no match or an error.
  bool refuses_empty = false;
  /// A stream's offsets count from the start of the chunk that they are given for.
  bool from_chunk = false;

  /// The value of --answer.
  [[nodiscard]] std::string words() const;
  /// Throws an Error for a word that it does not know.
  static Decoding from_words(std::string_view words);

  bool operator==(const Decoding&) const = default;
};

/// 0 for a sign that is no unsigned number.
std::int64_t all_ones_of(Decoding::None none);

}  // namespace haycheck::functions
