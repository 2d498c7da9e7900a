#include "haycheck/properties/cases/case.hpp"

#include <algorithm>
#include <cstring>

namespace haycheck {

std::vector<std::string_view> Case::chunks() const {
  std::vector<std::string_view> pieces;
  pieces.reserve(cuts.size() + 1);
  std::size_t begin = 0;
  for (const std::size_t cut : cuts) {
    pieces.push_back(std::string_view(text).substr(begin, cut * width - begin));
    begin = cut * width;
  }
  pieces.push_back(std::string_view(text).substr(begin));
  return pieces;
}

std::vector<std::string_view> Case::members() const {
  if (member_ends.empty()) return {pattern};
  std::vector<std::string_view> pieces;
  pieces.reserve(member_ends.size());
  std::size_t begin = 0;
  for (const std::size_t member_end : member_ends) {
    pieces.push_back(std::string_view(pattern).substr(begin, member_end * width - begin));
    begin = member_end * width;
  }
  return pieces;
}

bool Case::has_empty_pattern() const {
  return pattern.empty() || (!member_ends.empty() && member_ends[0] == 0) ||
         std::adjacent_find(member_ends.begin(), member_ends.end()) != member_ends.end();
}

bool Case::has_wild_range() const {
  if (!start && !end) return false;
  const auto size = static_cast<std::int64_t>(n());
  return start.value_or(0) < 0 || start.value_or(0) > end.value_or(size) || end.value_or(0) > size;
}

bool Case::well_formed() const {
  if (width != 1 && width != 2 && width != 4) return false;
  if (!member_ends.empty() && (member_ends.size() > max_members || member_ends.back() != m() ||
                               !std::is_sorted(member_ends.begin(), member_ends.end()))) {
    return false;
  }
  if ((claimed_size != 0 && claimed_size <= n()) || unit_excess % 256 != 0 ||
      unit_excess != static_cast<std::int32_t>(unit_excess)) {
    return false;
  }
  const auto fits = [&](const std::string& bytes, Placement at) {
    return bytes.size() <= max_case_bytes && bytes.size() % width == 0 &&
           at.slack <= Placement::max_slack;
  };
  const bool gap_holds_no_match = width == 1 && !pattern.empty() &&
                                  gap <= std::uint64_t{1} << 33U &&
                                  pattern.find(gap_byte) == std::string::npos;
  return fits(pattern, pattern_at) && fits(text, text_at) && (gap == 0 || gap_holds_no_match) &&
         std::is_sorted(cuts.begin(), cuts.end()) && (cuts.empty() || cuts.back() <= n());
}

std::vector<Symbol> symbols_of(std::string_view bytes) {
  std::vector<Symbol> symbols(bytes.size() / sizeof(Symbol));
  if (!symbols.empty()) std::memcpy(symbols.data(), bytes.data(), symbols.size() * sizeof(Symbol));
  return symbols;
}

std::string bytes_of(Symbols symbols) {
  const auto* first = reinterpret_cast<const char*>(symbols.data());
  return {first, first + symbols.size_bytes()};
}

}  // namespace haycheck
