#include "names.hpp"

#include <algorithm>
#include <cctype>

#include "haycheck/properties/support/text.hpp"

namespace haycheck::native {

bool is_identifier_character(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_';
}

bool is_among(std::string_view word, std::string_view choices) {
  const auto words = words_of(choices);
  return std::find(words.begin(), words.end(), word) != words.end();
}

std::vector<std::string> words_in_name(std::string_view name) {
  std::string spaced;
  bool after_lower = false;
  for (const unsigned char c : name) {
    if (after_lower && std::isupper(c) != 0) spaced += ' ';
    spaced += std::isalpha(c) != 0 ? static_cast<char>(std::tolower(c)) : ' ';
    after_lower = std::islower(c) != 0;
  }
  const auto words = words_of(spaced);
  return {words.begin(), words.end()};
}

bool ends_in(std::string_view name, std::string_view plain) {
  auto words = words_in_name(name);
  std::string end;
  for (; !words.empty() && end.size() < plain.size(); words.pop_back()) end.insert(0, words.back());
  return end == plain;
}

bool has_word(std::string_view name, std::string_view choices) {
  const auto words = words_in_name(name);
  return std::any_of(words.begin(), words.end(),
                     [&](std::string_view word) { return is_among(word, choices); });
}

std::string unqualified(std::string_view spelling) {
  std::string outer;
  int depth = 0;
  for (const char c : spelling) {
    if (c == '<' || c == '(' || c == '[') ++depth;
    if (depth == 0) outer += c;
    if (c == '>' || c == ')' || c == ']') --depth;
  }
  if (outer.ends_with(" const")) outer.resize(outer.size() - 6);
  return outer.substr(outer.find_last_of(": ") + 1);
}

}  // namespace haycheck::native
