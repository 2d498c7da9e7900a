// The definitions of an occurrence, short enough to be right by reading.
#pragma once

#include <string_view>
#include <vector>

#include "haycheck/algos/core/match.hpp"
#include "haycheck/properties/cases/meaning.hpp"

namespace haycheck {

using Offsets = std::vector<Offset>;

struct Match {
  Offset start = 0;
  Offset end = 0;
  /// Which member of a pattern set.
  std::uint32_t member = 0;

  auto operator<=>(const Match&) const = default;
};
using Matches = std::vector<Match>;

/// Every occurrence in the case's range, by start and then by member. A wild range is ignored.
Matches matches_of(const Case& input, const Meaning& meaning);
/// Those of them that a search with this Meaning reports, or counts.
Matches reported(const Matches& all, const Meaning& meaning);

/// Replaces `offsets` by the start of every occurrence.
void find_occurrences(const Case& input, const Meaning& meaning, Offsets& offsets);
/// These take the Meaning that the case implies.
void find_occurrences(const Case& input, Offsets& offsets);
Offsets occurrences(const Case& input);
Offsets occurrences(std::string_view pattern, std::string_view text);
/// Builds the bijection in both directions at each offset.
Offsets parameterized_occurrences(Symbols pattern, Symbols text);

}  // namespace haycheck
