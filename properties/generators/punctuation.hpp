// Small cases around the characters that a matcher may give a meaning of its own.
#pragma once

#include "haycheck/properties/generators/listing.hpp"

namespace haycheck::punctuation {

/// Each ASCII character but letters and digits: straight after a match, straight before one,
/// between matches, and in the pattern. They are never respelled.
Listing separators(const Contract& contract);

/// Drafts overlapping matches over the whole alphabet, with a character or two on either side.
void punctuated(const CaseBuilder& builder, Rng& rng, Case& draft);
/// Drafts a pattern with metacharacters, and a text that has a few characters in place of each.
void filled_in(const CaseBuilder& builder, Rng& rng, Case& draft);

}  // namespace haycheck::punctuation
