// What the names of functions and parameters suggest. Names only rank and select: plain calls
// decide.
#pragma once

#include <string>
#include <string_view>

namespace haycheck::functions {

/// Whether a word of the name, split at underscores, digits and capitals, is in the list. An entry
/// with a star is a glob.
bool has_word(std::string_view name, std::string_view list);

/// Whether a function of this name is likely a search, and unlikely to do anything else.
bool names_a_search(std::string_view qualified_name);

/// Whether a user's name or glob means this function, with or without its qualifiers.
bool is_meant_by(const std::string& wanted, const std::string& qualified_name);

}  // namespace haycheck::functions
