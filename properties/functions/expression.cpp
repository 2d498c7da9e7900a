#include "haycheck/properties/functions/expression.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <set>

#include "haycheck/properties/functions/calling/encodings.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::functions {
namespace {

using Words = std::vector<std::string_view>;

bool is_in_name(char symbol) {
  return std::isalnum(static_cast<unsigned char>(symbol)) != 0 || symbol == '_';
}

bool is_one_of(std::string_view word, std::string_view list) {
  const Words entries = words_of(list);
  return std::count(entries.begin(), entries.end(), word) > 0;
}

/// Names and operators, with an empty word at either end. Quoted text is left out.
Words words_in(std::string_view source) {
  Words words{""};
  while (!source.empty()) {
    std::size_t size = is_one_of(source.substr(0, 2), ":: -> => := == != <= >= || ..") ? 2 : 1;
    while (is_in_name(source[0]) && size < source.size() && is_in_name(source[size])) ++size;
    const bool is_quote = (source[0] == '"' || source[0] == '\'') &&
                          source.find(source[0], 1) != std::string_view::npos;
    while (is_quote && size < source.size() && source[size] != source[0])
      size += source[size] == '\\' ? 2 : 1;
    if (!is_quote && std::isspace(static_cast<unsigned char>(source[0])) == 0)
      words.push_back(source.substr(0, size));
    source.remove_prefix(std::min(size + (is_quote ? 1 : 0), source.size()));
  }
  words.emplace_back();
  return words;
}

/// Whether a loop, a lambda or a declaration introduces the name at `at`, alone or in a list.
bool is_bound_here(const Words& words, std::size_t at) {
  const auto is_in_list = [&](std::size_t index) {
    return is_one_of(words[index], ", ( ) [ ] &") ||
           (!words[index].empty() && is_in_name(words[index][0]) &&
            !is_one_of(words[index], "for lambda let const var auto in of"));
  };
  std::size_t before = at - 1;
  std::size_t after = at + 1;
  while (is_in_list(before)) --before;
  while (is_in_list(after)) ++after;
  const bool is_last_list = std::find(&words[at], &words[after], "(") == &words[after];
  return is_one_of(words[before], "for lambda let const var auto") ||
         (words[before] == "|" && words[after] == "|") ||
         (is_one_of(words[after], "=> -> :=") && is_last_list) ||
         is_one_of(words[at - 1], "int long size_t");
}

void add_variables(std::string_view source, std::set<std::string_view>& used) {
  const Words words = words_in(source);
  std::set<std::string_view> free;
  std::set<std::string_view> bound;
  for (std::size_t at = 1; at + 1 < words.size(); ++at) {
    const bool is_number = is_one_of(words[at], "n m start end");
    if (is_one_of(words[at - 1], ". ::") || is_one_of(words[at + 1], "( =") ||
        (is_number && words[at - 1] == "->"))
      continue;
    (is_number && is_bound_here(words, at) ? bound : free).insert(words[at]);
  }
  std::set_difference(free.begin(), free.end(), bound.begin(), bound.end(),
                      std::inserter(used, used.end()));
}

}  // namespace

std::string variables_in(std::string_view call, std::string_view against) {
  std::set<std::string_view> used;
  add_variables(call, used);
  if ((!used.contains("text") && !used.contains("chunks")) ||
      (!used.contains("pattern") && !used.contains("patterns")))
    throw Error(
        "--call must use text or chunks, and pattern or patterns, as in --call 'find(text, "
        "pattern)'");
  add_variables(against, used);
  if (used.contains("patterns")) {
    used.erase("pattern");
    used.erase("m");
  }
  Words variables = words_of("text chunks pattern patterns n m start end");
  std::erase_if(variables, [&](std::string_view name) { return !used.contains(name); });
  return fmt::to_string(fmt::join(variables, ","));
}

std::string callee_of(std::string_view call) {
  const Words words = words_in(call);
  std::string_view callee;
  std::size_t depth = 0;
  for (std::size_t at = 1; at + 1 < words.size(); ++at) {
    const std::string_view word = words[at];
    const bool is_variable = is_one_of(word, "text chunks pattern patterns n m start end");
    const bool is_path = is_in_name(word[0]) || is_one_of(word, ". ::");
    if (word == "(" && depth++ == 0) callee = words[at - 1];
    if (word == ")" && depth > 0) --depth;
    if (!is_one_of(word, "( )") && !(depth > 0 ? is_variable || is_one_of(word, ", &") : is_path))
      return "";
  }
  const bool has_literal = call.find_first_of("'\"") != std::string_view::npos;
  return words[words.size() - 2] == ")" && !has_literal ? std::string(callee) : "";
}

std::string arguments_of(const Function& expression) {
  Words words;
  for (const Parameter& parameter : expression.parameters)
    words.push_back(parameter.kind == Parameter::Kind::unit ? "unit"
                                                            : std::string_view(parameter.name));
  return fmt::to_string(fmt::join(words, ","));
}

Function suiting_both(Function call, const Function& reference) {
  for (std::size_t i = 0; i < call.parameters.size(); ++i) {
    Parameter& ours = call.parameters[i];
    const Parameter& theirs = reference.parameters.at(i);
    for (std::size_t holder = 0; holder < ours.holders.size(); ++holder) {
      if (!allows(theirs.holders, static_cast<Holder>(holder))) ours.holders[holder].clear();
    }
    if (ours.kind == Parameter::Kind::string && theirs.kind == Parameter::Kind::pointer)
      ours.kind = theirs.kind;
    if (ours.kind == Parameter::Kind::unit || theirs.kind == Parameter::Kind::unit ||
        ours.encodings.empty())
      continue;
    ours.encodings = common_encodings(ours.encodings, theirs.encodings);
    if (ours.encodings.empty())
      throw Error(
          "--call and --against need strings of different units: pass --units, or convert in one "
          "of them");
  }
  return call;
}

}  // namespace haycheck::functions
