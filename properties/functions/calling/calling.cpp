#include "haycheck/properties/functions/calling/calling.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::functions {
namespace {

struct RoleFacts {
  Role role;
  /// Its word in --arguments.
  std::string_view name;
  std::vector<Parameter::Kind> kinds;
};

const std::vector<RoleFacts>& role_facts() {
  using Type = Parameter::Kind;
  const std::vector strings{Type::string, Type::pointer, Type::any};
  const std::vector numbers{Type::integer, Type::any};
  static const std::vector<RoleFacts> all{
      {Role::text, "text", strings},
      {Role::pattern, "pattern", strings},
      {Role::n, "n", numbers},
      {Role::m, "m", numbers},
      {Role::text_end, "text-end", {Type::pointer}},
      {Role::pattern_end, "pattern-end", {Type::pointer}},
      {Role::unit, "unit", {Type::unit, Type::integer}},
      {Role::patterns, "patterns", {Type::strings, Type::pointers, Type::any}},
      {Role::pattern_sizes, "pattern-sizes", {Type::sizes}},
      {Role::pattern_count, "pattern-count", {Type::integer}},
      {Role::start, "start", numbers},
      {Role::end, "end", numbers},
      {Role::last, "last", numbers},
      {Role::length, "length", numbers},
      {Role::callback, "callback", {Type::callback, Type::any}},
      {Role::callback_true, "callback-true", {Type::callback, Type::any}},
      {Role::context, "context", {Type::context}},
      {Role::output, "output", {Type::output, Type::any}},
      {Role::capacity, "capacity", {Type::integer}},
      {Role::limit, "limit", numbers},
      {Role::yes, "true", {Type::flag, Type::any}},
      {Role::no, "false", {Type::flag, Type::any}},
      {Role::number, "a number", numbers},
      {Role::left_out, "default", {}},
      {Role::chunks, "chunks", {Type::strings, Type::any}},
      {Role::is_final, "final", {Type::flag, Type::any}},
      {Role::chunk_start, "chunk-start", numbers},
      {Role::chunk_end, "chunk-end", numbers},
      {Role::position, "position", numbers},
  };
  return all;
}

constexpr std::array<std::string_view, 7> fold_words{
    "answers=joined", "answers=each",    "answers=marks",    "answers=first",
    "answers=latest", "answers=closing", "answers=passed-on"};

/// Takes a word that stands for no parameter.
bool take_modifier(std::string_view word, Calling& calling, Feeding& feeding) {
  const auto* fold = std::find(fold_words.begin(), fold_words.end(), word);
  if (fold != fold_words.end()) {
    feeding.fold = static_cast<Feeding::Fold>(fold - fold_words.begin());
  } else if (word == "returns-size") {
    feeding.returns_size = true;
  } else if (word == "prints" || word.starts_with("prints=")) {
    calling.prints = word.substr(std::min(word.size(), std::string_view("prints=").size()));
  } else if (word == "in-bytes") {
    calling.counts_bytes = true;
  } else if (word.starts_with("answers")) {
    throw Error("--arguments takes one of {}, not '{}'", fmt::join(fold_words, ", "), word);
  } else {
    return false;
  }
  return true;
}

const RoleFacts& facts_of(Role role) {
  return *std::find_if(role_facts().begin(), role_facts().end(),
                       [&](const RoleFacts& facts) { return facts.role == role; });
}

}  // namespace

Calling Calling::from_arguments(std::string_view arguments) {
  Calling calling;
  std::vector<std::string_view> names;
  for (const RoleFacts& facts : role_facts()) names.push_back(facts.name);
  Feeding feeding;
  for (const std::string_view word : split(arguments, ',')) {
    if (take_modifier(word, calling, feeding)) continue;
    std::int64_t number = INT64_MAX;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
    if (word == "chunk") calling.stream.emplace();
    const auto found = std::find(names.begin(), names.end(), word == "chunk" ? "text" : word);
    const bool is_number = error == std::errc() && end == word.data() + word.size();
    if (!is_number && found == names.end())
      throw Error("--arguments takes some of chunk, {}, not '{}'", fmt::join(names, ", "), word);
    calling.roles.push_back(is_number ? Role::number : role_facts()[found - names.begin()].role);
    calling.numbers.push_back(number);
  }
  if (calling.stream) calling.stream = feeding;
  const auto is_for_streams = [](Role role) { return role >= Role::is_final; };
  if (!calling.stream && (feeding != Feeding{} ||
                          std::any_of(calling.roles.begin(), calling.roles.end(), is_for_streams)))
    throw Error("in --arguments, the words for a stream go only with chunk");
  return calling;
}

std::string Calling::arguments() const {
  std::vector<std::string> words;
  for (std::size_t i = 0; i < roles.size(); ++i) {
    words.push_back(roles[i] == Role::number ? std::to_string(numbers[i])
                                             : std::string(facts_of(roles[i]).name));
    if (stream && roles[i] == Role::text) words.back() = "chunk";
  }
  if (stream && stream->fold != Feeding::Fold::joined)
    words.emplace_back(fold_words[static_cast<std::size_t>(stream->fold)]);
  if (stream && stream->returns_size) words.emplace_back("returns-size");
  if (prints) words.push_back(prints->empty() ? "prints" : "prints=" + *prints);
  if (counts_bytes) words.emplace_back("in-bytes");
  return fmt::to_string(fmt::join(words, ","));
}

std::size_t Calling::index_of(Role role) const {
  return std::find(roles.begin(), roles.end(), role) - roles.begin();
}

bool is_bound(Role role) {
  return role == Role::start || role == Role::end || role == Role::last || role == Role::length;
}

bool is_sought(Role role) {
  return role == Role::pattern || role == Role::patterns || role == Role::unit;
}

bool accepts(const Parameter& parameter, Role role) {
  return role == Role::left_out ? parameter.optional
                                : is_among(parameter.kind, facts_of(role).kinds);
}

bool takes(const Function& function, const std::vector<Role>& roles) {
  return std::equal(function.parameters.begin(), function.parameters.end(), roles.begin(),
                    roles.end(), accepts);
}

void apply_types(const Function& function, Calling& calling, Contract& contract) {
  if (function.is_untyped() || function.parameters.size() < calling.roles.size()) return;
  const std::size_t scale = calling.counts_bytes ? width_of(calling.units) : 1;
  // A call for each unit, or an answer that repeats much, is too slow for a long text.
  constexpr std::size_t longest_costly_stream = 4096;
  if (calling.stream &&
      (calling.is_fed_singly() || calling.stream->fold == Feeding::Fold::passed_on ||
       calling.stream->fold == Feeding::Fold::latest))
    contract.max_text = std::min(contract.max_text, longest_costly_stream);
  contract.whole_characters = calling.takes_pieces();
  bool may_leave_out = true;
  for (std::size_t i = calling.roles.size(); i-- > 0;) {
    const Role role = calling.roles[i];
    const Parameter& parameter = function.parameters[i];
    may_leave_out =
        parameter.optional && (function.is_dynamic || (may_leave_out && is_bound(role)));
    if (may_leave_out) calling.first_optional = i;
    contract.optional_bounds |= may_leave_out && is_bound(role);
    if (role == Role::number) continue;
    // All ones stands for a number past any length.
    calling.numbers[i] = static_cast<std::int64_t>(parameter.most);
    const std::size_t most = parameter.most / scale;
    if (role == Role::m) contract.max_pattern = std::min(contract.max_pattern, most);
    const auto is_wide = [](Units units) { return width_of(units) == sizeof(char32_t); };
    const bool is_narrow_unit =
        role == Role::unit && parameter.kind == Parameter::Kind::unit &&
        std::none_of(parameter.encodings.begin(), parameter.encodings.end(), is_wide);
    if (is_narrow_unit && is_text(calling.units)) contract.max_pattern = 1;
    if (role == Role::pattern_count) contract.max_patterns = std::min(contract.max_patterns, most);
    // The largest value may be the sign for no match, and there may be n + 1 matches.
    if (role == Role::n || role == Role::position || role == Role::capacity ||
        role == Role::limit || is_bound(role))
      contract.max_text = std::min(contract.max_text, most - 1);
  }
}

}  // namespace haycheck::functions
