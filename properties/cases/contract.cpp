#include "haycheck/properties/cases/contract.hpp"

#include <algorithm>
#include <bit>

#include "haycheck/properties/cases/folding.hpp"
#include "haycheck/properties/cases/repertoire.hpp"
#include "haycheck/properties/support/error.hpp"

namespace haycheck {
namespace {

bool allows_word(const Contract& contract, const Repertoire& repertoire, std::string_view word) {
  const Meaning& meaning = contract.interface;
  if (meaning.parameterized) return true;
  if (meaning.units == Units::u8 && contract.alphabet.empty() && !contract.ascii)
    return repertoire.contains(0) || word.find('\0') == std::string_view::npos;
  const Characters characters = characters_of(word, meaning.units);
  return units_of(characters, meaning.units) == word &&
         std::all_of(characters.begin(), characters.end(),
                     [&](char32_t character) { return repertoire.contains(character); });
}

bool has_equal_members(const Case& input, const Meaning& meaning) {
  std::vector<Characters> members;
  for (const std::string_view member : input.members()) {
    for (char32_t& character : members.emplace_back(characters_of(member, meaning.units)))
      character = folded(character, meaning.ignore_case);
  }
  std::sort(members.begin(), members.end());
  return std::adjacent_find(members.begin(), members.end()) != members.end();
}

bool admits_pattern(const Contract& contract, const Repertoire& repertoire, const Case& input) {
  const Meaning& meaning = contract.interface;
  if (input.member_ends.empty() == (meaning.patterns == Patterns::many)) return false;
  if (meaning.patterns == Patterns::unit) {
    const Characters unit = characters_of(input.pattern, meaning.units);
    const bool seeks_terminator =
        meaning.unit_as_int && !contract.no_nul && unit == Characters(1, 0);
    return unit.size() == 1 && contract.admits_sizes(input.m(), input.n()) &&
           (seeks_terminator || allows_word(contract, repertoire, input.pattern));
  }
  const auto is_admitted = [&](std::string_view member) {
    return contract.admits_sizes(member.size() / input.width, input.n()) &&
           allows_word(contract, repertoire, member);
  };
  if (input.member_ends.empty()) return is_admitted(input.pattern);
  const auto members = input.members();
  return std::all_of(members.begin(), members.end(), is_admitted) &&
         input.member_ends.size() <= contract.max_patterns &&
         !(contract.distinct && has_equal_members(input, meaning));
}

bool admits_range(const Contract& contract, const Case& input) {
  const Meaning& meaning = contract.interface;
  const auto splits_character = [&](std::optional<std::int64_t> bound) {
    const auto offset = static_cast<std::size_t>(bound.value_or(0));
    return character_start(input.text, offset, meaning.units) != offset;
  };
  // Arguments are left out from the right, so an end never comes without its start.
  const bool fits_start = input.start
                              ? meaning.has_start()
                              : !meaning.has_start() || (contract.optional_bounds && !input.end);
  const bool fits_end =
      input.end ? meaning.has_end() : !meaning.has_end() || contract.optional_bounds;
  return fits_start && fits_end && (contract.wild_ranges || !input.has_wild_range()) &&
         !splits_character(input.start) && !splits_character(input.end);
}

/// The liberties that the C library's functions allow their callers.
bool admits_liberties(const Meaning& meaning, const Case& input) {
  const auto has_match = [&] { return input.text.find(input.pattern) != std::string::npos; };
  if (input.unit_excess != 0 && (!meaning.unit_as_int || input.width != 1)) return false;
  if (meaning.length == Length::untold && !has_match()) return false;
  if (input.claimed_size == 0) return true;
  return meaning.length == Length::overstated && input.gap == 0 &&
         (meaning.nul_terminated ? input.end == input.n() : has_match());
}

bool admits_handling(const Contract& contract, const Case& input) {
  const auto splits_character = [&](std::size_t cut) {
    return character_start(input.text, cut, contract.interface.units) != cut;
  };
  return (input.object == 0 || contract.keeps != Keeps::no_object) &&
         (!input.leaves_defaults || contract.optional_output) &&
         allows(contract.text_types, input.text_at.holder) &&
         allows(contract.pattern_types, input.pattern_at.holder) &&
         !(contract.whole_characters &&
           std::any_of(input.cuts.begin(), input.cuts.end(), splits_character));
}

}  // namespace

bool shares_object(const Case& earlier, const Case& later, Keeps keeps) {
  if (later.object == 0 || later.object != earlier.object || keeps == Keeps::one_stream)
    return false;
  if (keeps == Keeps::text) return earlier.text == later.text && earlier.text_at == later.text_at;
  return keeps != Keeps::pattern ||
         (earlier.pattern == later.pattern && earlier.member_ends == later.member_ends &&
          earlier.pattern_at == later.pattern_at);
}

std::size_t Contract::alignment() const {
  if (align != 0) return align;
  return interface.any_address ? 1 : interface.width();
}

std::string Contract::allowed_bytes() const {
  const Repertoire repertoire(*this);
  const std::size_t letters = interface.units == Units::u8 ? 0 : repertoire.plainest(256).size();
  std::string bytes;
  for (char32_t byte = 0; byte < 256; ++byte) {
    if (interface.units == Units::u8 ? repertoire.contains(byte) : (byte - U'a') % 256 < letters)
      bytes += static_cast<char>(byte);
  }
  return bytes;
}

bool Contract::admits_sizes(std::size_t m, std::size_t n) const {
  return min_pattern <= m && m <= max_pattern && n <= max_text && (!pattern_fits || m <= n);
}

bool Contract::admits(const Case& input) const {
  if (!input.well_formed() || input.width != interface.width()) return false;
  const Repertoire repertoire(*this);
  if (input.gap != 0 &&
      (!interface.allows_gap() || !allows_word(*this, repertoire, {&input.gap_byte, 1}))) {
    return false;
  }
  if (interface.splits_on_empty_pattern() && input.has_empty_pattern() &&
      characters_of(input.text, interface.units).size() != input.n()) {
    return false;
  }
  return admits_range(*this, input) && admits_liberties(interface, input) &&
         admits_handling(*this, input) && admits_pattern(*this, repertoire, input) &&
         allows_word(*this, repertoire, input.text);
}

void Contract::validate() const {
  constexpr std::size_t largest_minimum = std::size_t{1} << 16U;
  interface.validate();
  if (min_pattern > max_pattern) {
    throw Error("--min-pattern {} is above --max-pattern {}", min_pattern, max_pattern);
  }
  if (min_pattern > largest_minimum) throw Error("--min-pattern is at most {}", largest_minimum);
  if (pattern_fits && min_pattern > max_text) {
    throw Error("no pattern of {} symbols fits in --max-text {}", min_pattern, max_text);
  }
  if (interface.patterns == Patterns::unit && (min_pattern > 1 || max_pattern == 0)) {
    throw Error("--patterns unit does not go with --{}-pattern {}",
                max_pattern == 0 ? "max" : "min", std::min(min_pattern, max_pattern));
  }
  if (interface.length == Length::untold && max_text == 0)
    throw Error("--max-text 0 leaves no room for the match that this search needs");
  if (padding > max_padding) throw Error("--padding is at most {}", max_padding);
  if (overread > max_overread) throw Error("--overread is at most {}", max_overread);
  if (align != 0 && (align > max_align || !std::has_single_bit(align)))
    throw Error("--align takes a power of two up to {}, not {}", max_align, align);
  if (max_patterns == 0 || max_patterns > max_members)
    throw Error("--max-patterns is from 1 to {}", max_members);
  if (interface.units != Units::u8 && !is_well_formed(alphabet, Units::utf8))
    throw Error("with {}, --alphabet must be UTF-8", flag_of(interface, "units"));
  if (allowed_bytes().empty()) throw Error("--alphabet leaves no byte to draw from");
}

}  // namespace haycheck
