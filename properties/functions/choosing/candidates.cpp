#include "haycheck/properties/functions/choosing/candidates.hpp"

#include <algorithm>
#include <tuple>

#include "haycheck/properties/functions/calling/encodings.hpp"
#include "haycheck/properties/functions/choosing/casting.hpp"
#include "haycheck/properties/functions/declaring/names.hpp"
#include "haycheck/properties/functions/declaring/vocabulary.hpp"
#include "haycheck/properties/support/error.hpp"

namespace haycheck::functions {
namespace {

std::size_t index_of_sought(const Calling& calling) {
  return std::min({calling.index_of(Role::pattern), calling.index_of(Role::unit),
                   calling.index_of(Role::patterns)});
}

/// The signatures that a C function without debug information is tried with.
std::vector<Declaration> with_common_signatures(const Declaration& declaration) {
  std::vector<std::string> layouts{"pipi", "pp", "ppii", "ppi", "pii", "pi", "pip"};
  if (!declaration.pins.arguments.empty()) {
    layouts.assign(1, "");
    for (const Role role : roles_named(declaration.pins.arguments))
      layouts[0] += accepts({.kind = Parameter::Kind::pointer}, role) ? 'p' : 'i';
  }
  std::vector<Declaration> typed;
  for (const std::string& layout : layouts) {
    Declaration& each = typed.emplace_back(declaration);
    each.function.parameters.clear();
    each.parameters.clear();
    for (const char letter : layout) {
      const auto kind = letter == 'p' ? Parameter::Kind::pointer : Parameter::Kind::integer;
      each.function.parameters.push_back({.kind = kind, .encodings = {Units::u8}});
      each.parameters.push_back(roles_by_name(each.function.parameters.back()));
    }
  }
  return typed;
}

bool is_guess(const Declaration& declaration, const Calling& calling, std::size_t index) {
  const Role role = calling.roles[index];
  const ParameterRoles& named = declaration.parameters[index];
  const bool is_any_size = is_among(Role::n, named.roles) && is_among(Role::m, named.roles);
  // Types say that two numbers beside two pointers are their lengths.
  const bool is_paired = calling.has(Role::n) && calling.has(Role::m);
  if (role == Role::n && calling.stream) return false;
  if (role == Role::n || role == Role::m) {
    const bool is_typed = declaration.function.parameters[index].kind == Parameter::Kind::integer;
    return named.naming == Naming::firm ? role == Role::m && is_any_size && !is_paired
                                        : !is_typed || (role == Role::m && !is_paired);
  }
  if (role == Role::limit) return is_any_size;
  return is_bound(role) && named.naming != Naming::firm &&
         !declaration.pins.contract.stated.has("range");
}

bool seeks_unit(const Declaration& declaration, const Calling& calling) {
  if (!calling.has(Role::pattern)) return calling.has(Role::unit);
  const Function& function = declaration.function;
  const Clause name = words_of_name(function.parameters[calling.index_of(Role::pattern)].name);
  // Where there is a type for one character, a string is a string.
  return says(name, vocabulary::words().one_character) && (function.is_dynamic || name.size() == 1);
}

/// What sets a calling apart from the usual one. Each entry outranks all later ones.
auto departures_of(const Declaration& declaration, const Candidate& candidate) {
  const Calling& calling = candidate.calling;
  const auto comes_first = [&](Role role, Role other) {
    return calling.has(role) && calling.has(other) &&
           calling.index_of(role) < calling.index_of(other);
  };
  std::size_t against_names = 0;
  for (std::size_t i = 0; i < calling.roles.size(); ++i) {
    const ParameterRoles& named = declaration.parameters[i];
    const bool is_string = calling.roles[i] == Role::text || calling.roles[i] == Role::pattern;
    if (is_string && named.naming != Naming::none && named.roles[0] != calling.roles[i])
      ++against_names;
  }
  const bool seeks_first = index_of_sought(calling) <
                           std::min(calling.index_of(Role::text), calling.index_of(Role::chunks));
  const bool is_crossed =
      seeks_first ? comes_first(Role::n, Role::m) : comes_first(Role::m, Role::n);
  return std::tuple(
      candidate.guesses.size(), against_names, seeks_first, is_crossed,
      comes_first(Role::end, Role::start),
      calling.has(Role::end) && calling.index_of(Role::end) == calling.index_of(Role::start) + 1 &&
          is_among(Role::length, declaration.parameters[calling.index_of(Role::end)].roles));
}

std::vector<Candidate> ranked(const Declaration& declaration) {
  std::vector<Candidate> all;
  for (Calling& cast : casts_of(declaration)) {
    Candidate candidate{std::move(cast)};
    for (std::size_t i = 0; i < candidate.calling.roles.size(); ++i) {
      if (declaration.pins.arguments.empty() && is_guess(declaration, candidate.calling, i))
        candidate.guesses.push_back(i);
    }
    candidate.seeks_unit = seeks_unit(declaration, candidate.calling);
    all.push_back(std::move(candidate));
  }
  std::stable_sort(all.begin(), all.end(), [&](const Candidate& left, const Candidate& right) {
    return departures_of(declaration, left) < departures_of(declaration, right);
  });
  for (Candidate& candidate : all) {
    candidate.is_unusual = !candidate.guesses.empty() || departures_of(declaration, candidate) !=
                                                             departures_of(declaration, all[0]);
  }
  return all;
}

/// Names that clash, such as two that both say "pattern", say nothing.
std::vector<Candidate> ranked_despite_clashes(Declaration declaration) {
  std::vector<Candidate> all = ranked(declaration);
  if (!all.empty() || declaration.purpose == Purpose::unknown) return all;
  for (ParameterRoles& named : declaration.parameters) {
    if (named.roles != std::vector{Role::text} && named.roles != std::vector{Role::pattern})
      continue;
    named.roles.push_back(named.roles[0] == Role::text ? Role::pattern : Role::text);
    named.naming = Naming::loose;
  }
  return ranked(declaration);
}

/// Nothing says what such a function takes, so every number is a guess.
void mark_untyped(Candidate& candidate) {
  candidate.is_unusual = true;
  candidate.guesses.clear();
  for (std::size_t i = 0; i < candidate.calling.roles.size(); ++i) {
    const Role role = candidate.calling.roles[i];
    if (role == Role::n || role == Role::m || is_bound(role)) candidate.guesses.push_back(i);
  }
}

}  // namespace

Meaning Candidate::meaning(const Stated& stated) const {
  Meaning meaning{.reports = Reports::first,
                  .streaming = calling.takes_pieces(),
                  .nul_terminated = calling.nul_terminated,
                  .units = calling.units,
                  .any_address = calling.counts_bytes};
  if (calling.has(Role::start)) {
    meaning.range = calling.has_end() ? Range::start_end : Range::start;
  } else if (calling.has_end()) {
    meaning.range = Range::end;
  }
  if (seeks_unit) meaning.patterns = Patterns::unit;
  if (calling.has(Role::patterns)) meaning.patterns = Patterns::many;
  return stated.over(meaning);
}

bool Candidate::guesses_a_bound() const {
  return std::any_of(guesses.begin(), guesses.end(),
                     [&](std::size_t index) { return is_bound(calling.roles[index]); });
}

std::vector<Candidate> candidates_for(const Declaration& declaration) {
  const Pins& pins = declaration.pins;
  const bool is_untyped = declaration.function.is_untyped();
  std::vector<Candidate> all;
  bool lacks_units = false;
  for (const Declaration& typed :
       is_untyped ? with_common_signatures(declaration) : std::vector{declaration}) {
    for (Candidate candidate : ranked_despite_clashes(typed)) {
      if (is_untyped && pins.arguments.empty()) mark_untyped(candidate);
      const std::vector<Units> encodings = shared_encodings(typed.function, candidate.calling);
      const std::vector<Calling> ways =
          with_units(candidate.calling, encodings, pins.contract.stated);
      lacks_units |= ways.empty() && !encodings.empty();
      for (const Calling& way : ways) {
        candidate.calling = way;
        if (pins.arguments.empty() || way.counts_bytes == pins.arguments.ends_with("in-bytes"))
          all.push_back(candidate);
      }
    }
  }
  if (all.empty() && lacks_units)
    throw Error("{} does not go with the types of {}",
                flag_of(pins.contract.stated.over({}), "units"), declaration.function.signature);
  std::stable_partition(all.begin(), all.end(),
                        [](const Candidate& each) { return !each.guesses_a_bound(); });
  return all;
}

}  // namespace haycheck::functions
