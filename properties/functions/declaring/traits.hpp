// The ways in which Readings differ, and which of them may be taken without being declared.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "haycheck/properties/functions/answers/decoding.hpp"

namespace haycheck::functions {

/// A Reading has at most one trait of each aspect.
enum class Aspect : std::uint8_t {
  form,
  side,
  overlaps,
  order,
  origin,
  edge,
  span,
  equality,
  pattern,
  preference,
  numbering,
  none,
  /// How a list, a count or a yes says that there is no match.
  nothing,
  empty,
  /// Whether the empty pattern gets a 0, which is an occurrence for an offset and none for a count.
  empty_number,
  bound,
  /// What is returned beside a callback or an output.
  result,
  /// What is returned when an output is too small.
  overflow,
  /// What a callback returns for the search to go on.
  reply,
  /// Where a stream's offsets count from, and what its answer to a chunk holds.
  base,
  gathering,
};

enum class Trait : std::uint8_t {
  one_match,
  list,
  count,
  yes_or_no,
  first,
  last,
  overlapping,
  disjoint,
  in_order,
  any_order,
  from_0,
  from_1_or_0,
  from_1,
  at_start,
  at_end,
  at_end_in_set,
  span_end,
  span_length,
  span_last,
  exact,
  ascii_case,
  unicode_case,
  string,
  set,
  outside_set,
  first_listed,
  longest,
  first_to_end,
  members_from_0,
  members_from_1,
  none_minus_one,
  none_null,
  none_raised,
  none_other,
  plain_nothing,
  sign_for_nothing,
  empty_occurs,
  empty_refused,
  empty_excluded,
  empty_gives_0,
  empty_gives_other,
  bound_as_named,
  bound_renamed,
  end_inclusive,
  result_counts,
  result_is_status,
  says_written,
  says_total,
  says_error,
  goes_on_if_false,
  goes_on_if_true,
  from_stream,
  from_chunk,
  only_new,
  all_so_far,
};
using Traits = std::vector<Trait>;

enum class Standing : std::uint8_t { usual, assumable, only_if_declared };

struct TraitFacts {
  Trait trait;
  Aspect aspect;
  Standing standing;
  /// For a reader, after "that".
  std::string_view clause;
};

const std::vector<TraitFacts>& all_traits();
const TraitFacts& facts_of(Trait trait);

Trait form_of(Reports reports);
Trait trait_of(Prefer prefer);
Traits traits_of(const Meaning& meaning);
/// Those that the Decoding adds.
Traits traits_of(const Decoding& decoding, const Meaning& meaning);

}  // namespace haycheck::functions
