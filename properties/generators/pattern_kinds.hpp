// Turns a family's draft of one pattern into a case for another kind of pattern.
#pragma once

#include <string_view>
#include <vector>

#include "haycheck/properties/cases/meaning.hpp"
#include "haycheck/properties/generators/draft.hpp"

namespace haycheck {

/// For a search for single characters: often leaves just a few matches, at telling places.
void aim_at_characters(Draft& draft, Patterns patterns);

/// Grows up to `most` members out of the pattern, and often splices a new text from them. Returns
/// where each member ends.
std::vector<std::uint32_t> grow_members(Draft& draft, std::size_t most);

/// Puts a few metacharacters in place of parts of the pattern, and seldom one into the text.
void add_metacharacters(Draft& draft, std::string_view metacharacters);

}  // namespace haycheck
