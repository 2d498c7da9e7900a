// Questions about identifiers.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace haycheck::native {

constexpr std::size_t npos = std::string::npos;

bool is_identifier_character(char c);
/// Whether `word` is one of `choices`, which are apart by spaces.
bool is_among(std::string_view word, std::string_view choices);
/// The words of a name in snake case or camel case, in lower case.
std::vector<std::string> words_in_name(std::string_view name);
/// Whether one of the words of a name is among `choices`.
bool has_word(std::string_view name, std::string_view choices);
/// Whether the last words of a name, run together, are `plain`.
bool ends_in(std::string_view name, std::string_view plain);
/// `basic_string` of `const std::basic_string<char>`, and `find` of `text::find(int)`.
std::string unqualified(std::string_view spelling);

}  // namespace haycheck::native
