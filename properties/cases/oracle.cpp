#include "haycheck/properties/cases/oracle.hpp"

#include <algorithm>
#include <cstring>
#include <map>
#include <unordered_map>

#include "haycheck/properties/cases/folding.hpp"

namespace haycheck {
namespace {

constexpr std::size_t stride = 64;

/// Written so that the compiler tests all of them at once, which makes long quiet texts cheap.
bool stride_holds(const char* bytes, char wanted) {
  std::uint8_t found = 0;
  for (std::size_t i = 0; i < stride; ++i) found |= static_cast<std::uint8_t>(bytes[i] == wanted);
  return found != 0;
}

void append_exact(std::string_view pattern, std::string_view text, Offset base, Offsets& offsets) {
  const std::size_t m = pattern.size();
  for (std::size_t block = 0; block + m <= text.size(); block += stride) {
    if (m > 0 && block + stride <= text.size() && !stride_holds(&text[block], pattern[0])) continue;
    for (std::size_t i = block; i < std::min(block + stride, text.size() - m + 1); ++i) {
      const bool ends_agree =
          m == 0 || (text[i] == pattern[0] && text[i + m - 1] == pattern[m - 1]);
      if (ends_agree && text.substr(i, m) == pattern) offsets.push_back(base + i);
    }
  }
}

Characters folded_characters(std::string_view bytes, const Meaning& meaning,
                             std::vector<std::uint32_t>* starts = nullptr) {
  Characters characters = characters_of(bytes, meaning.units, starts);
  if (meaning.ignore_case == IgnoreCase::no) return characters;
  // Texts repeat themselves, and a look-up in the table is dear.
  std::array<std::pair<char32_t, char32_t>, 64> recent{};
  for (char32_t& character : characters) {
    auto& [seen, its_fold] = recent[character % 61];
    if (seen != character)
      std::tie(seen, its_fold) = std::pair(character, folded(character, meaning.ignore_case));
    character = its_fold;
  }
  return characters;
}

/// Here and below, offsets count characters.
void append_matches(const Characters& pattern, std::uint32_t member, std::u32string_view text,
                    Matches& matches) {
  const std::size_t m = pattern.size();
  for (std::size_t i = 0; i + m <= text.size(); ++i) {
    if (m == 0 || (text[i] == pattern[0] && text[i + m - 1] == pattern[m - 1] &&
                   std::memcmp(&text[i], pattern.data(), m * sizeof(char32_t)) == 0)) {
      matches.push_back({i, i + m, member});
    }
  }
}

Matches string_matches(const Case& input, const Meaning& meaning, std::u32string_view text) {
  std::vector<Characters> members;
  std::map<std::size_t, std::vector<std::uint32_t>> by_size;
  for (const std::string_view bytes : input.members()) {
    members.push_back(folded_characters(bytes, meaning));
    by_size[members.back().size()].push_back(static_cast<std::uint32_t>(members.size() - 1));
  }
  Matches matches;
  for (const auto& [m, group] : by_size) {
    // Where many members have one size, each window is looked up in place of trying each member.
    std::unordered_multimap<std::u32string_view, std::uint32_t> table;
    for (const std::uint32_t member : group) {
      if (group.size() > 32) table.emplace(members[member], member);
      if (table.empty()) append_matches(members[member], member, text, matches);
    }
    for (std::size_t i = 0; !table.empty() && i + m <= text.size(); ++i) {
      const auto [first, last] = table.equal_range(text.substr(i, m));
      for (auto found = first; found != last; ++found) matches.push_back({i, i + m, found->second});
    }
  }
  if (members.size() > 1) {
    std::sort(matches.begin(), matches.end(), [](const Match& left, const Match& right) {
      return std::pair(left.start, left.member) < std::pair(right.start, right.member);
    });
  }
  return matches;
}

Matches character_matches(const Case& input, const Meaning& meaning, const Characters& text) {
  Characters set = folded_characters(input.pattern, meaning);
  std::sort(set.begin(), set.end());
  std::array<bool, 256> holds_byte{};
  for (const char32_t member : set) {
    if (member < holds_byte.size()) holds_byte[member] = true;
  }
  Matches matches;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool in_set = text[i] < holds_byte.size()
                            ? holds_byte[text[i]]
                            : std::binary_search(set.begin(), set.end(), text[i]);
    if (in_set != (meaning.patterns == Patterns::outside_set)) matches.push_back({i, i + 1});
  }
  if (meaning.unit_as_int && meaning.nul_terminated && set == Characters(1, 0))
    matches.push_back({text.size(), text.size()});
  return matches;
}

bool is_in_range(const Match& match, const Case& input, const Meaning& meaning) {
  const auto start = static_cast<Offset>(input.start.value_or(0));
  if (meaning.range == Range::latest_start) return !input.start || match.start <= start;
  return match.start >= start && (!input.end || match.end <= static_cast<Offset>(*input.end));
}

/// Whether a search from the left reports `match` rather than `other`.
bool comes_before(const Match& match, const Match& other, Prefer prefer) {
  if (prefer == Prefer::earliest && match.end != other.end) return match.end < other.end;
  if (match.start != other.start) return match.start < other.start;
  if (prefer == Prefer::longest && match.end != other.end) return match.end > other.end;
  return match.member < other.member;
}

/// Numbers a word's distinct symbols from 0, so that a map from them can be an array.
std::vector<std::size_t> numbered(Symbols word) {
  std::unordered_map<Symbol, std::size_t> numbers;
  std::vector<std::size_t> result;
  result.reserve(word.size());
  for (const Symbol symbol : word) {
    result.push_back(numbers.try_emplace(symbol, numbers.size()).first->second);
  }
  return result;
}

}  // namespace

Offsets parameterized_occurrences(Symbols pattern, Symbols text) {
  struct Image {
    std::size_t set_at_offset = SIZE_MAX;
    Symbol symbol = 0;

    bool maps_to(Symbol target, std::size_t offset) {
      if (set_at_offset != offset) *this = {offset, target};
      return symbol == target;
    }
  };
  const auto pattern_numbers = numbered(pattern);
  const auto text_numbers = numbered(text);
  std::vector<Image> forward(pattern.size());
  std::vector<Image> backward(text.size());
  const auto agrees = [&](std::size_t offset, std::size_t i) {
    const Symbol ours = pattern[i];
    const Symbol theirs = text[offset + i];
    if (!is_parameter(ours) || !is_parameter(theirs)) return ours == theirs;
    return forward[pattern_numbers[i]].maps_to(theirs, offset) &&
           backward[text_numbers[offset + i]].maps_to(ours, offset);
  };
  Offsets offsets;
  for (std::size_t offset = 0; offset + pattern.size() <= text.size(); ++offset) {
    std::size_t i = 0;
    while (i < pattern.size() && agrees(offset, i)) ++i;
    if (i == pattern.size()) offsets.push_back(offset);
  }
  return offsets;
}

Matches matches_of(const Case& input, const Meaning& meaning) {
  Matches matches;
  if (meaning.is_plain()) {
    Offsets offsets;
    find_occurrences(input, meaning, offsets);
    for (const Offset offset : offsets) matches.push_back({offset, offset + input.m()});
    return matches;
  }
  std::vector<std::uint32_t> starts;
  const bool sizes_vary = meaning.units == Units::utf8 || meaning.units == Units::utf16;
  const Characters text = folded_characters(input.text, meaning, sizes_vary ? &starts : nullptr);
  const auto offset_of = [&](Offset index) {
    return input.gap + (sizes_vary ? starts[index] : index);
  };
  matches = meaning.seeks_characters() ? character_matches(input, meaning, text)
                                       : string_matches(input, meaning, text);
  for (Match& match : matches) match = {offset_of(match.start), offset_of(match.end), match.member};
  if (!input.has_wild_range())
    std::erase_if(matches, [&](const Match& match) { return !is_in_range(match, input, meaning); });
  return matches;
}

Matches reported(const Matches& all, const Meaning& meaning) {
  if (all.empty() || meaning.reports == Reports::all || meaning.reports == Reports::count)
    return all;
  if (meaning.reports == Reports::last) return {all.back()};
  const auto by_preference = [&](const Match& left, const Match& right) {
    return comes_before(left, right, meaning.prefer);
  };
  if (meaning.reports == Reports::first || meaning.reports == Reports::any)
    return {*std::min_element(all.begin(), all.end(), by_preference)};
  Matches ordered = all;
  if (meaning.prefer != Prefer::first) std::sort(ordered.begin(), ordered.end(), by_preference);
  Matches chosen;
  for (const Match& match : ordered) {
    // After an empty match the search moves on by one.
    if (chosen.empty() || match.start >= std::max(chosen.back().end, chosen.back().start + 1))
      chosen.push_back(match);
  }
  return chosen;
}

void find_occurrences(const Case& input, const Meaning& meaning, Offsets& offsets) {
  offsets.clear();
  if (!meaning.is_plain()) {
    for (const Match& match : matches_of(input, meaning)) offsets.push_back(match.start);
  } else if (meaning.parameterized) {
    offsets = parameterized_occurrences(symbols_of(input.pattern), symbols_of(input.text));
  } else {
    append_exact(input.pattern, input.text, input.gap, offsets);
  }
}

void find_occurrences(const Case& input, Offsets& offsets) {
  find_occurrences(input, Meaning::implied_by(input), offsets);
}

Offsets occurrences(const Case& input) {
  Offsets offsets;
  find_occurrences(input, offsets);
  return offsets;
}

Offsets occurrences(std::string_view pattern, std::string_view text) {
  Offsets offsets;
  append_exact(pattern, text, 0, offsets);
  return offsets;
}

}  // namespace haycheck
