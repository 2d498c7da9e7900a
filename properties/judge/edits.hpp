// The moves of the shrinker. Each makes a case shorter, plainer or more simply arranged.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "haycheck/properties/cases/byte_set.hpp"
#include "haycheck/properties/cases/contract.hpp"

namespace haycheck {

struct Edit {
  enum class Move : std::uint8_t {
    /// Remove `size` symbols at `at`.
    erase,
    /// Overwrite `size` symbols at `at` with `symbol`.
    flatten,
    /// Exchange the symbols `at` and `symbol` everywhere.
    exchange,
    /// Replace the symbol `at` by `symbol` everywhere.
    merge,
    erase_cuts,
    loosen_text,
    loosen_pattern,
    drop_bait,
    drop_gap,
    /// Exchange both cases of the letter `at` with those of `symbol`.
    exchange_letter,
    /// Remove the symbol `at` everywhere.
    erase_symbol,
    /// Remove `size` symbols from every period of `symbol` symbols, from `at` in the pattern.
    thin_periods,
    /// Remove `size` symbols from every run that has the period `symbol` and is long enough.
    shorten_runs,
    /// Remove `size` members of a pattern set from index `at`.
    erase_members,
    /// Move the range's start, or its end, `size` symbols toward its default.
    widen_start,
    widen_end,
    drop_claimed_size,
    drop_unit_excess,
    /// Remove `at` symbols from the text's start, and `size` from its end.
    erase_ends,
    /// The same, and what remains keeps its address.
    erase_ends_in_place,
    /// Leave out both bounds, or the end.
    drop_bounds,
    drop_end,
    /// Make the slack of a view, or of mapped memory, `size`.
    move_held_text,
    move_held_pattern,
    pass_all_arguments,
  };
  /// `aligned` edits the pattern, and the text under it at `alignment`. `copies` edits the pattern
  /// and each of its copies in the text.
  enum class Target : std::uint8_t { text, pattern, aligned, copies };

  Move move = Move::erase;
  Target target = Target::text;
  std::size_t at = 0;
  std::size_t size = 0;
  std::size_t alignment = 0;
  Symbol symbol = 0;
  /// For well-formed text: `at`, `size` and `alignment` count its characters, not its units.
  std::optional<Units> by_characters{};
};

/// The edits worth trying, boldest first. Up to 512 symbols, every single symbol gets its own.
std::vector<Edit> edits_for(const Case& input, const Contract& contract);
std::vector<Edit> edits_for(const Case& input, const ByteSet& allowed);
/// The few edits that erase about half of the text, of the pattern, or of both.
std::vector<Edit> halvings_for(const Case& input, const Meaning& meaning = {});
/// Nothing if the edit does not fit the case or changes nothing.
std::optional<Case> apply_edit(const Edit& edit, const Case& input);

}  // namespace haycheck
