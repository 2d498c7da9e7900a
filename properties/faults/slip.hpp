// Matchers with deliberate mistakes. Each is correct with Slip::none, and catalogue.def says what
// each slip does. They use raw pointers, as the libraries that they imitate do.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "haycheck/algos/core/function_ref.hpp"
#include "haycheck/algos/parameterized/symbol.hpp"

namespace haycheck::faults {

enum class Slip {
  none,
  aligns_start,
  ascii_only,
  asserts_on_length,
  block_1m,
  block_64k,
  bucket_order,
  byte_index,
  byte_search,
  cached_table,
  case_bit,
  commoner_symbol,
  control_separator,
  counts_overlaps,
  deadlock,
  decimal_block,
  depth_first,
  dollar_separator,
  drops_odd_symbol,
  empty_chunk,
  empty_pattern,
  end_wraps,
  exits,
  first_candidate,
  first_in_bucket,
  first_unfolded,
  fixed_read_ahead,
  forgets_state,
  full_chunk,
  full_word,
  gap_filter,
  ignores_kind,
  ignores_start,
  int_mask,
  int_offset,
  keeps_high_bits,
  keeps_pointer,
  last_of_equals,
  last_offset,
  latin_1,
  length_underflow,
  long_memory,
  long_overlap,
  long_range,
  long_skip,
  looks_past_end,
  loses_candidate,
  low_byte,
  lowered_copy,
  match_past_end,
  measures_text,
  misaligned_head,
  narrow_borders,
  narrow_count,
  narrow_distances,
  narrow_ids,
  narrow_members,
  narrow_positions,
  narrow_shift,
  narrow_states,
  narrow_statics,
  never_ended,
  no_border_shift,
  no_clipping,
  no_outputs,
  no_overlap,
  odd_address,
  offset_zero,
  one_link,
  one_ordering,
  one_output,
  one_way_map,
  page_crossing,
  passes_end,
  past_nul,
  pattern_overread,
  pattern_symbol,
  periodic_first_last,
  plane_zero,
  prefix_only,
  quadratic,
  read_ahead_seam,
  reads_at_bound,
  reads_before,
  relative_offset,
  runaway_memory,
  same_length,
  sentinel,
  short_chain,
  short_chunk,
  short_divisor,
  short_member,
  short_period_test,
  short_range,
  shortest_first,
  signed_bound,
  signed_bytes,
  sixteen_only,
  sixty_four_only,
  skips_byte,
  skips_terminator,
  splits_pair,
  stale_memory,
  start_as_end,
  tail_overread,
  thread_shares,
  trusts_hash,
  trusts_nibbles,
  trusts_shift_hash,
  unfolded_table,
  verifies_every_hit,
  wave_overshoot,
  whole_prefix,
  wide_borders,
  word_borrow,
  word_tail,
  zero_is_no_limit,
  zero_lanes,
  zero_shift,
};

inline constexpr std::size_t npos = std::string_view::npos;

struct Input {
  Input(const void* pattern, std::size_t pattern_size, const void* text, std::size_t text_size)
      : p(static_cast<const std::uint8_t*>(pattern)),
        m(pattern_size),
        t(static_cast<const std::uint8_t*>(text)),
        n(text_size) {}
  Input(std::string_view pattern, std::string_view text)
      : Input(pattern.data(), pattern.size(), text.data(), text.size()) {}

  [[nodiscard]] std::string_view pattern() const { return {reinterpret_cast<const char*>(p), m}; }
  [[nodiscard]] std::string_view text() const { return {reinterpret_cast<const char*>(t), n}; }
  [[nodiscard]] bool matches_at(std::size_t offset) const {
    return text().substr(offset, m) == pattern();
  }

  const std::uint8_t* p;
  std::size_t m;
  const std::uint8_t* t;
  std::size_t n;
};

using Emit = FunctionRef<void(std::uint64_t)>;

/// Keeps the compiler from dropping a stray read whose value is not needed.
inline std::uint8_t touch(const std::uint8_t* byte) {
  return *static_cast<const volatile std::uint8_t*>(byte);
}

// The first occurrence, or npos.
std::size_t two_way(Input in, Slip slip);
std::size_t horspool(Input in, Slip slip);
std::size_t vector_filter(Input in, Slip slip);
std::size_t word_filter(Input in, Slip slip);
std::size_t rolling_hash(Input in, Slip slip);
std::size_t first_byte(Input in, Slip slip);
std::size_t impatient(Input in, Slip slip);
std::size_t pieces(Input in, Slip slip);
std::size_t fallback_filter(Input in, Slip slip);
std::size_t kmp_automaton(Input in, Slip slip);
// The last occurrence, or npos.
std::size_t pieces_backward(Input in, Slip slip);
std::size_t backward(Input in, Slip slip);
// The first occurrence in a C string, or npos.
std::size_t c_string(const char* text, const char* pattern, Slip slip);
// The number of occurrences.
std::size_t boyer_moore(Input in, Slip slip);
std::size_t shift_and(Input in, Slip slip);
// Every occurrence of a pattern with 0 < m <= n.
void morris_pratt(Input in, Slip slip, Emit emit);
void z_algorithm(Input in, Slip slip, Emit emit);
void blocks(Input in, Slip slip, Emit emit);
void repetition(Input in, Slip slip, Emit emit);
void duel(Input in, Slip slip, Emit emit);
void sampling(Input in, Slip slip, Emit emit);
void renaming(Input in, Slip slip, Emit emit);
void processes(Input in, Slip slip, Emit emit);
// Every parameterized occurrence.
void bijection(Symbols pattern, Symbols text, Slip slip, Emit emit);

}  // namespace haycheck::faults
