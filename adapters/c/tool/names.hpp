// Questions about identifiers.
#pragma once

#include <string>
#include <string_view>

namespace haycheck::native {

constexpr std::size_t npos = std::string::npos;

bool is_identifier_character(char c);
/// Whether `word` is one of `choices`, which are apart by spaces.
bool is_among(std::string_view word, std::string_view choices);
/// Whether one of the words of a name in snake case or camel case is among `choices`.
bool has_word(std::string_view name, std::string_view choices);
/// `basic_string` of `const std::basic_string<char>`, and `find` of `text::find(int)`.
std::string unqualified(std::string_view spelling);

}  // namespace haycheck::native
