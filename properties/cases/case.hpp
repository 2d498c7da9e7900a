// One call of a matcher, as plain data. What it means is a Meaning's business.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "haycheck/algos/parameterized/symbol.hpp"

namespace haycheck {

/// The largest pattern or text of a case, in bytes.
inline constexpr std::size_t max_case_bytes = std::size_t{1} << 25U;
/// The most members of a pattern set. Together they count as one pattern for the limit above.
inline constexpr std::size_t max_members = std::size_t{1} << 16U;

/// What holds a string, in a language whose types allow more than one thing.
enum class Holder : std::uint8_t {
  /// The plainest: a buffer of its own.
  own,
  /// A part of a larger buffer, which begins `slack` units before it.
  view,
  /// A type that can grow, such as StringBuilder.
  growable,
  /// Memory outside the language's heap.
  mapped,
};
inline constexpr std::array<std::string_view, 4> holder_names{"own", "view", "growable", "mapped"};

/// Where a buffer lies: `slack` readable bytes away from an unreadable page at its start or its
/// end.
struct Placement {
  enum class Guard : std::uint8_t { before, after };
  static constexpr std::uint32_t max_slack = 1U << 16U;

  Guard guard = Guard::before;
  /// By default aligned, and far from trouble.
  std::uint32_t slack = 8192;
  Holder holder = Holder::own;

  bool operator==(const Placement&) const = default;
};

/// One call of a matcher. Sizes, cuts and offsets count symbols.
struct Case {
  std::string pattern{};
  std::string text{};
  /// Bytes to a symbol: 1, 2 or 4, little-endian.
  std::uint8_t width = 1;
  Placement pattern_at{};
  Placement text_at{};
  /// Whether the readable bytes around the text would complete a match. Otherwise they are zero.
  bool bait = false;
  /// Where a streaming matcher's chunks end, in order. A repeated cut is an empty chunk.
  std::vector<std::uint32_t> cuts{};
  /// The text is preceded by this many copies of `gap_byte`, which the pattern lacks.
  std::uint64_t gap = 0;
  char gap_byte = 0;
  /// The range's bounds, for a search that takes them.
  std::optional<std::int64_t> start{};
  std::optional<std::int64_t> end{};
  /// For a pattern set: `pattern` is its members back to back, and this is where each ends.
  std::vector<std::uint32_t> member_ends{};
  /// If not 0, the call claims that the text is this long, which is too long.
  std::uint64_t claimed_size = 0;
  /// A multiple of 256 that is added to a unit passed as an int.
  std::int64_t unit_excess = 0;
  /// 0 for an object that is made for this call alone. Among consecutive calls, those with the same
  /// number go to one object, for as long as they give its maker the same.
  std::uint32_t object = 0;
  /// An optional output or callback is left to its default.
  bool leaves_defaults = false;

  [[nodiscard]] std::size_t m() const { return pattern.size() / width; }
  [[nodiscard]] std::size_t n() const { return text.size() / width; }
  /// The text's pieces between cuts.
  [[nodiscard]] std::vector<std::string_view> chunks() const;
  /// The members of a pattern set, or else the one pattern.
  [[nodiscard]] std::vector<std::string_view> members() const;
  [[nodiscard]] bool has_empty_pattern() const;
  [[nodiscard]] bool has_holder(Holder holder) const {
    return text_at.holder == holder || pattern_at.holder == holder;
  }
  [[nodiscard]] bool is_plainly_held() const {
    return text_at.holder == Holder::own && pattern_at.holder == Holder::own;
  }
  /// Whether a bound lies outside 0..n, or the start after the end.
  [[nodiscard]] bool has_wild_range() const;
  /// Whether the fields agree with each other and keep their limits.
  [[nodiscard]] bool well_formed() const;

  bool operator==(const Case&) const = default;
};

std::vector<Symbol> symbols_of(std::string_view bytes);
std::string bytes_of(Symbols symbols);

}  // namespace haycheck
