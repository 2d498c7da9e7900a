#include "haycheck/properties/functions/declaring/names.hpp"

#include <fnmatch.h>

#include <algorithm>
#include <cctype>
#include <span>

#include "haycheck/properties/support/text.hpp"

namespace haycheck::functions {
namespace {

bool has_class(int (*test)(int), std::string_view text, std::size_t at) {
  return at < text.size() && test(static_cast<unsigned char>(text[at])) != 0;
}

Clause lower_case_words(std::string spaced) {
  for (char& letter : spaced)
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  const auto words = words_of(spaced);
  return {words.begin(), words.end()};
}

/// Without doctests and fenced code, and with a full stop wherever a paragraph or a tag begins.
std::string running_text(std::string_view prose) {
  std::string text;
  bool is_fenced = false;
  bool is_doctest = false;
  for (const std::string_view line : split(prose, '\n')) {
    const auto words = words_of(line);
    const std::string_view first = words.empty() ? "" : words[0];
    is_fenced ^= first.starts_with("```");
    is_doctest = !first.empty() && (is_doctest || first == ">>>");
    if (first.empty() || first.ends_with(':') || first.find_first_of("@\\:-*#") == 0) text += ". ";
    if (!is_fenced && !is_doctest) text.append(line) += ' ';
  }
  return text;
}

bool is_word_among(const std::string& word, std::string_view globs) {
  const auto choices = split(globs, '|');
  return std::any_of(choices.begin(), choices.end(), [&](std::string_view glob) {
    return ::fnmatch(std::string(glob).c_str(), word.c_str(), 0) == 0;
  });
}

bool starts_with_phrase(const Clause& clause, std::size_t at,
                        std::span<const std::string_view> phrase) {
  constexpr std::size_t longest_gap = 4;
  if (phrase.empty()) return true;
  const std::string_view next = phrase[0];
  const auto rest_from = [&](std::size_t index) {
    return index <= clause.size() && starts_with_phrase(clause, index, phrase.subspan(1));
  };
  if (next == "^" || next == "$") return at == (next == "^" ? 0 : clause.size()) && rest_from(at);
  if (next == "..") {
    for (std::size_t gap = 0; gap <= longest_gap; ++gap) {
      if (rest_from(at + gap)) return true;
    }
    return false;
  }
  const bool is_optional = next.starts_with('(');
  const std::string_view globs = is_optional ? next.substr(1, next.size() - 2) : next;
  return (at < clause.size() && is_word_among(clause[at], globs) && rest_from(at + 1)) ||
         (is_optional && rest_from(at));
}

bool says_one_of(const Clause& clause, std::string_view phrases) {
  for (const std::string_view phrase : split(phrases, ',')) {
    const auto words = words_of(phrase);
    for (std::size_t at = 0; at < clause.size(); ++at) {
      if (starts_with_phrase(clause, at, words)) return true;
    }
  }
  return false;
}

}  // namespace

Clause words_of_name(std::string_view name) {
  std::string spaced;
  for (std::size_t i = 0; i < name.size(); ++i) {
    if (has_class(std::isupper, name, i) &&
        (has_class(std::islower, name, i - 1) || has_class(std::islower, name, i + 1)))
      spaced += ' ';
    spaced += has_class(std::isalpha, name, i) ? name[i] : ' ';
  }
  return lower_case_words(spaced);
}

std::vector<Clause> clauses_of(std::string_view prose) {
  const std::string text = running_text(prose) + ". ";
  std::vector<Clause> clauses;
  std::string spaced;
  int depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char symbol = text[i];
    depth += (symbol == '(' || symbol == '[' ? 1 : 0) - (symbol == ')' || symbol == ']' ? 1 : 0);
    const bool is_stop = symbol == ';' || (symbol == '.' && has_class(std::isspace, text, i + 1));
    if (is_stop || (symbol == ',' && depth <= 0)) {
      if (Clause clause = lower_case_words(spaced); !clause.empty()) clauses.push_back(clause);
      spaced.clear();
      depth = 0;
    } else if (text.compare(i, 2, "-1") == 0 && !has_class(std::isalnum, text, i - 1)) {
      spaced += " minus";
    } else {
      // An identifier stays one word, since it names something else than the function.
      spaced += has_class(std::isalnum, text, i) || symbol == '_' ? symbol : ' ';
    }
  }
  return clauses;
}

bool says(const Clause& clause, std::string_view phrases) {
  const auto wanted = split(phrases, '&');
  return std::all_of(wanted.begin(), wanted.end(),
                     [&](std::string_view choices) { return says_one_of(clause, choices); });
}

bool is_meant_by(const std::string& wanted, const std::string& qualified_name) {
  for (std::size_t at = 0; at < qualified_name.size(); ++at) {
    const bool starts_a_part =
        at == 0 || qualified_name[at - 1] == '.' || qualified_name[at - 1] == ':';
    if (starts_a_part && (qualified_name.substr(at) == wanted ||
                          ::fnmatch(wanted.c_str(), &qualified_name[at], 0) == 0))
      return true;
  }
  return false;
}

}  // namespace haycheck::functions
