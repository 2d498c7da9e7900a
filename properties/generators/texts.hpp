// Ways to build a text of `draft.n` bytes against the pattern that is already in the draft.
#pragma once

#include "haycheck/properties/generators/draft.hpp"

namespace haycheck::texts {

/// Prefixes, suffixes, periods, near misses and copies of the pattern, with foreign bytes between.
void spliced(Draft& draft);
/// Copies of the pattern with one byte changed, and sometimes a true one after them.
void near_misses(Draft& draft);
/// Decoys throughout, and a match only near one end.
void late_match(Draft& draft);
/// The pattern's prefix at the text's end and its suffix at the start, each cut off by the edge.
void overhang(Draft& draft);
/// Quiet filler with matches at the first and last offset, and across powers of two, round numbers,
/// even shares of the text and multiples of m.
void seams(Draft& draft);
/// A round number of candidates that fail, give or take two, and then a match. A search that
/// changes its method after so many has a seam there.
void false_starts(Draft& draft);
/// Writes the pattern over the text, at `offset` or as near as it fits.
void put_pattern(Draft& draft, std::size_t offset);
/// One or more copies of the pattern, written over whatever the text holds.
void plant(Draft& draft, std::size_t copies);

}  // namespace haycheck::texts
