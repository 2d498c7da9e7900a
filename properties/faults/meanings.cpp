// Matchers for one pattern with a range, with folding, in wide units, or with another answer.
#include <algorithm>
#include <cstring>
#include <vector>

#include "haycheck/properties/cases/folding.hpp"
#include "haycheck/properties/faults/kinds.hpp"

namespace haycheck::faults {
namespace {

std::size_t first_of(std::string_view pattern, std::string_view text) {
  return two_way({pattern, text}, Slip::none);
}

std::size_t shifted(std::size_t offset, std::size_t by) {
  return offset == npos ? npos : offset + by;
}

/// The first occurrence in whole units of `width` bytes.
std::size_t first_unit_of(std::string_view pattern, std::string_view text, std::size_t width) {
  for (std::size_t at = 0; (at = shifted(first_of(pattern, text.substr(at)), at)) != npos; ++at) {
    if (at % width == 0) return at / width;
  }
  return npos;
}

std::string_view bytes_at(const void* units, std::size_t count, std::size_t width) {
  return {static_cast<const char*>(units), count * width};
}

}  // namespace

std::int64_t folding(const Query& query, Slip slip) {
  std::vector<std::uint32_t> starts;
  const Input in = query.bytes();
  Characters pattern = characters_of(in.pattern(), Units::utf8);
  Characters text = characters_of(in.text(), Units::utf8, &starts);
  for (Characters* word : {&pattern, &text}) {
    for (char32_t& character : *word) {
      if (slip == Slip::ascii_only && word == &text && in.n < 8 && character >= 0x80) continue;
      if (slip != Slip::plane_zero || character <= 0xffff)
        character = folded(character, IgnoreCase::unicode);
    }
  }
  const std::string lowered_text = units_of(text, Units::utf8);
  const std::size_t in_copy = first_of(units_of(pattern, Units::utf8), lowered_text);
  if (in_copy == npos || slip == Slip::lowered_copy) return query.report(in_copy);
  const std::size_t at =
      starts[characters_of(std::string_view(lowered_text).substr(0, in_copy), Units::utf8).size()];
  return query.report(slip == Slip::same_length && at + in.m > in.n ? npos : at);
}

std::int64_t ranged(const Query& query, Slip slip) {
  const Input in = query.bytes();
  auto start = static_cast<std::size_t>(query.start);
  const auto end = static_cast<std::size_t>(query.end);
  if (slip == Slip::empty_pattern && start == end) return HAYCHECK_OK;
  if (slip == Slip::aligns_start && end - start >= 32) start -= start % 16;
  const std::size_t at = first_of(
      in.pattern(), in.text().substr(start, slip == Slip::passes_end ? npos : end - start));
  if (at == npos || (in.m > 0 && start + at >= end)) return HAYCHECK_OK;
  return query.report(slip == Slip::relative_offset ? at : start + at);
}

std::int64_t ranged_backward(const Query& query, Slip slip) {
  const Input in = query.bytes();
  const auto start = static_cast<std::size_t>(query.start);
  const std::size_t slack = in.m - std::min<std::size_t>(in.m, 1);
  const std::size_t from = slip == Slip::ignores_start ? start - std::min(start, slack) : start;
  const std::size_t end =
      static_cast<std::size_t>(query.end) + (slip == Slip::passes_end ? slack : 0);
  return query.report(shifted(in.text().substr(from, end - from).rfind(in.pattern()), from));
}

std::int64_t last_index(const Query& query, Slip slip) {
  const Input in = query.bytes();
  const auto latest = static_cast<std::size_t>(query.start);
  if (slip == Slip::zero_is_no_limit && latest == 0)
    return query.report(in.text().rfind(in.pattern()));
  if (slip == Slip::start_as_end)
    return query.report(
        in.text().substr(0, latest + std::min<std::size_t>(in.m, 1)).rfind(in.pattern()));
  return query.report(in.text().rfind(in.pattern(), latest));
}

std::int64_t wide(const Query& query, Slip slip) {
  const std::string_view pattern = bytes_at(query.pattern, query.m, 2);
  const std::string_view text = bytes_at(query.text, query.n, 2);
  // It steps by whole units toward an aligned address, which an odd one never reaches.
  for (volatile auto address = reinterpret_cast<std::uintptr_t>(query.text);
       slip == Slip::odd_address && query.m > 0 && query.m <= query.n && address % 2 != 0;)
    address = address + 2;
  if (slip == Slip::byte_search)
    return query.report(first_of(pattern, text) == npos ? npos : first_of(pattern, text) / 2);
  for (std::size_t at = 0; slip == Slip::low_byte && query.m > 0 && at + query.m <= query.n; ++at) {
    if (text[2 * at] == pattern[0] && text.substr(2 * at + 2).starts_with(pattern.substr(2)))
      return query.report(at);
  }
  const std::size_t at = first_unit_of(pattern, text, 2);
  if (at == npos || slip != Slip::splits_pair) return query.report(at);
  return query.report(characters_of(text.substr(0, 2 * at), Units::utf16).size());
}

std::int64_t code_points(const Query& query, Slip slip) {
  constexpr std::size_t longest_indexed = 243;
  const std::string_view text = bytes_at(query.text, query.n, 4);
  const std::size_t at = first_unit_of(bytes_at(query.pattern, query.m, 4), text, 4);
  if (at == npos || slip != Slip::byte_index || query.n <= longest_indexed) return query.report(at);
  return query.report(transcoded(text.substr(0, 4 * at), Units::utf32, Units::utf8).size());
}

std::int64_t contains(const Query& query, Slip slip) {
  const std::size_t at = two_way(query.bytes(), Slip::none);
  return at != npos && (at > 0 || slip != Slip::offset_zero || query.m == 0) ? 1 : 0;
}

std::int64_t tally(const Query& query, Slip slip) {
  const Input in = query.bytes();
  if (in.m == 0) return static_cast<std::int64_t>(in.n + 1);
  const std::size_t step =
      slip == Slip::counts_overlaps ? 1 : in.m + (slip == Slip::long_skip ? 1 : 0);
  std::int64_t count = 0;
  for (std::size_t at = 0; (at = in.text().find(in.pattern(), at)) != npos; at += step) ++count;
  return count;
}

}  // namespace haycheck::faults
