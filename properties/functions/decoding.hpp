// What a function's raw answer means.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "haycheck/properties/functions/calling.hpp"
#include "haycheck/properties/functions/raw_answer.hpp"
#include "haycheck/properties/judge/judge.hpp"

namespace haycheck::functions {

/// Plain data. Each field is a word of --answer, and 0 is its default.
struct Decoding {
  /// The sign for no match. `end` is the range's end, and `max32` an unsigned int's -1.
  /// `words` is a string such as "not found".
  enum class None : std::uint8_t { minus_one, null, zero, n, end, max32, raised, no, words };
  /// Which place of a match its offset gives: its start, just past it, or its last unit.
  enum class Edge : std::uint8_t { start, end, last };
  /// How a bare function's result register is read.
  enum class Register : std::uint8_t { whole, int32, uint32, pointer, boolean };

  None none = None::minus_one;
  /// The offset of the text's first unit.
  std::uint8_t from = 0;
  Edge edge = Edge::start;
  Register result = Register::whole;
  /// Where the function returns more, such as statistics: which value is the answer, counted
  /// from 1.
  std::uint8_t part = 0;
  /// Where a match has several fields: which are the offset and the member, counted from 1.
  std::uint8_t field = 0;
  std::uint8_t member = 0;
  std::uint8_t member_from = 0;
  /// The field after the offset is the match's end or its length.
  bool has_end = false;
  /// Matches went to a callback or an output.
  bool delivered = false;
  /// A field that is a list gives a match for each of its items.
  bool expands = false;
  /// Item i of the answer lists the offsets of member i.
  bool by_member = false;
  /// A count of -1 declines the case.
  bool declines = false;

  /// The value of --answer.
  [[nodiscard]] std::string words() const;
  /// Throws an Error for a word that it does not know.
  static Decoding from_words(std::string_view words);

  bool operator==(const Decoding&) const = default;
};

/// Whether an error says "not found", rather than that the search went wrong.
bool says_not_found(std::string_view error);

/// Fills an answer that was reset for its case. What does not have the decoding's form is a
/// failure.
void decode(const RawAnswer& raw, const Decoding& decoding, const Calling& calling,
            const Meaning& meaning, const Case& input, Answer& answer);

}  // namespace haycheck::functions
