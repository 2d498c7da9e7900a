// Turns a shape's pattern and text of bytes into a case for any Meaning.
#pragma once

#include "haycheck/properties/cases/contract.hpp"

namespace haycheck::bench {

/// The case keeps its total lengths, and a search has to read all of its text. A pattern set gets
/// many short members, or with `one_member` the pattern as it is.
Case in_meaning(Case draft, const Contract& contract, bool one_member);

/// A run of one letter, each byte of which starts a match.
Case matching_everywhere(std::size_t m, std::size_t n, const Contract& contract);

/// The members a, aa, .. up to this many in a run of n, which gives about `members` n matches.
Case dense_matches(std::size_t members, std::size_t n, const Contract& contract);

}  // namespace haycheck::bench
