// What a match is, said once. The oracle, the generators, the shrinker and the printing of a
// finding all follow from a Meaning.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "haycheck/properties/cases/case.hpp"

namespace haycheck {

enum class Reports : std::uint8_t {
  all,
  /// Leftmost first, each starting where the one before ends or later.
  disjoint,
  first,
  last,
  count,
  count_disjoint,
  /// Yes or no.
  any,
};

/// What offsets count. The first three hold any values, and the others only well-formed text.
enum class Units : std::uint8_t { u8, u16, u32, utf8, utf16, utf32 };

enum class IgnoreCase : std::uint8_t { no, ascii, unicode };

/// Which part of the text is searched. Offsets always count from the text's start.
enum class Range : std::uint8_t {
  whole,
  start,
  end,
  start_end,
  /// Only the match's start is limited, from above, as in C++'s rfind.
  latest_start,
};

enum class Patterns : std::uint8_t {
  one,
  /// A single character.
  unit,
  /// Any one character of the pattern.
  set,
  /// Any one character that the pattern lacks, as in strspn.
  outside_set,
  /// Several strings, called members.
  many,
};

/// Which match of several members comes first.
enum class Prefer : std::uint8_t {
  /// The leftmost, and there the earliest in the list.
  first,
  /// The leftmost, and there the longest.
  longest,
  /// One that ends first.
  earliest,
};

/// What a call says of the text's length.
enum class Length : std::uint8_t {
  exact,
  /// It may be too large if the search ends first: memchr's at a match, strnstr's at the NUL.
  overstated,
  /// Nothing, so there must be a match, as for rawmemchr.
  untold,
};

struct Meaning {
  Reports reports = Reports::all;
  bool streaming = false;
  /// Equality up to a renaming of parameters, on symbols of 32 bits.
  bool parameterized = false;
  bool nul_terminated = false;
  Units units = Units::u8;
  IgnoreCase ignore_case = IgnoreCase::no;
  Range range = Range::whole;
  Patterns patterns = Patterns::one;
  Prefer prefer = Prefer::first;
  Length length = Length::exact;
  /// The unit is passed as to strchr: its high bits do not matter, and NUL finds the terminator.
  bool unit_as_int = false;
  /// Wide units may lie at any address, because the call takes bytes.
  bool any_address = false;

  /// The Meaning of a case that comes with none.
  static Meaning implied_by(const Case& input) {
    return {.parameterized = input.width == sizeof(Symbol),
            .units = input.width == 2 ? Units::u16 : Units::u8};
  }

  /// The units in which its strings are stored.
  [[nodiscard]] Units storage() const { return parameterized ? Units::u32 : units; }
  /// Bytes to a unit.
  [[nodiscard]] std::uint8_t width() const;
  /// One pattern in the whole text, compared byte for byte or up to renaming.
  [[nodiscard]] bool is_plain() const {
    return units == Units::u8 && ignore_case == IgnoreCase::no && range == Range::whole &&
           patterns == Patterns::one;
  }
  [[nodiscard]] bool has_start() const { return range != Range::whole && range != Range::end; }
  [[nodiscard]] bool has_end() const { return range == Range::end || range == Range::start_end; }
  [[nodiscard]] bool counts() const {
    return reports == Reports::count || reports == Reports::count_disjoint;
  }
  [[nodiscard]] bool reports_list() const {
    return reports == Reports::all || reports == Reports::disjoint;
  }
  [[nodiscard]] bool reports_one() const {
    return reports == Reports::first || reports == Reports::last;
  }
  /// Whether a pattern is made of single characters, each of which matches by itself.
  [[nodiscard]] bool seeks_characters() const {
    return patterns != Patterns::one && patterns != Patterns::many;
  }
  /// Whether its answer for an empty pattern depends on that occurring inside a character, on which
  /// libraries differ.
  [[nodiscard]] bool splits_on_empty_pattern() const {
    return (units == Units::utf8 || units == Units::utf16) && !reports_one() &&
           reports != Reports::any && !seeks_characters();
  }
  /// Whether the case's text has no NUL after it. A search like strnstr may not read past its
  /// bound, so the NUL is left out where that is the text's end and an unreadable page follows.
  [[nodiscard]] bool omits_terminator(const Case& input) const;
  /// Whether a text may begin with a gap of gigabytes.
  [[nodiscard]] bool allows_gap() const;
  /// Whether reversal, renaming and concatenation keep its occurrences.
  [[nodiscard]] bool keeps_relations() const;
  /// Whether every case has the same occurrences under both.
  [[nodiscard]] bool matches_like(const Meaning& other) const;
  [[nodiscard]] bool makes_sense() const;
  /// Throws an Error that names two flags if they make no sense together.
  void validate() const;

  bool operator==(const Meaning&) const = default;
};

/// How a matcher is called and what it answers.
using Interface = Meaning;

constexpr std::uint8_t width_of(Units units) {
  return static_cast<std::uint8_t>(1U << static_cast<unsigned>(units) % 3U);
}
constexpr bool is_text(Units units) { return units >= Units::utf8; }
inline std::uint8_t Meaning::width() const { return width_of(storage()); }

/// The parts of a Meaning that someone stated, by flags or by the words of a protocol.
class Stated {
 public:
  /// A part's name is its flag without the dashes.
  struct Part {
    std::string_view name;
    std::vector<std::string_view> values;
    std::size_t (*get)(const Meaning&);
    void (*set)(Meaning&, std::size_t);
  };
  static constexpr std::size_t part_count = 6;
  static const std::array<Part, part_count>& parts();

  /// Reads words such as "finds=last units=utf16". Throws an Error for one that it does not know.
  static Stated from_words(std::string_view words);
  /// The parts in which `meaning` differs from `base`.
  static Stated between(const Meaning& base, const Meaning& meaning);

  /// Throws an Error for an unknown name or value.
  void set(std::string_view name, std::string_view value);
  [[nodiscard]] bool has(std::string_view name) const;
  [[nodiscard]] bool empty() const { return *this == Stated{}; }
  /// `base` with the stated parts replaced.
  [[nodiscard]] Meaning over(Meaning base) const;
  /// "finds=last units=utf16".
  [[nodiscard]] std::string words() const;
  /// "--finds last --units utf16".
  [[nodiscard]] std::string flags() const;

  bool operator==(const Stated&) const = default;

 private:
  std::array<std::optional<std::uint8_t>, part_count> values_{};
};

/// A part of the Meaning as its flag, such as "--finds last".
std::string flag_of(const Meaning& meaning, std::string_view part);
std::string_view name_of(Units units);

}  // namespace haycheck
