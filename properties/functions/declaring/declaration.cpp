#include "haycheck/properties/functions/declaring/declaration.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "haycheck/properties/functions/declaring/names.hpp"
#include "haycheck/properties/functions/declaring/objects.hpp"
#include "haycheck/properties/functions/declaring/vocabulary.hpp"

namespace haycheck::functions {
namespace {

using Said = std::map<Aspect, Traits>;
using vocabulary::TraitRow;

/// Clauses that contradict each other declare nothing.
Said said_in(const std::vector<Clause>& clauses, const std::vector<TraitRow>& rows) {
  Said said;
  for (const Clause& clause : clauses) {
    std::vector<Aspect> decided;
    for (const TraitRow& row : rows) {
      if (is_among(row.aspect, decided) || !says(clause, row.phrases)) continue;
      decided.push_back(row.aspect);
      if (row.traits.empty()) continue;
      Traits& allowed = said.try_emplace(row.aspect, row.traits).first->second;
      std::erase_if(allowed, [&](Trait trait) { return !is_among(trait, row.traits); });
    }
  }
  std::erase_if(said, [](const auto& entry) { return entry.second.empty(); });
  return said;
}

Said by_aspect(const Traits& traits) {
  Said said;
  for (const Trait trait : traits) said[facts_of(trait).aspect].push_back(trait);
  return said;
}

/// A later source may narrow what an earlier one allows, but cannot contradict it.
void add_statements(Declaration& declaration, const Said& said, Source source) {
  for (const auto& entry : said) {
    const Traits& traits = entry.second;
    auto& [allowed, its_source] =
        declaration.statements.try_emplace(entry.first, Declaration::Statement{traits, source})
            .first->second;
    if (its_source == Source::flags) continue;
    Traits common = allowed;
    std::erase_if(common, [&](Trait trait) { return !is_among(trait, traits); });
    if (common.empty() || common == allowed) continue;
    allowed = common;
    its_source = source;
  }
}

Said said_by_pins(const Pins& pins) {
  const Stated& stated = pins.contract.stated;
  const Meaning meaning = stated.over({});
  const auto is_stated = [&](std::string_view part) {
    return pins.are_complete() || stated.has(part);
  };
  Said said = by_aspect(traits_of(meaning));
  if (!is_stated("finds")) {
    for (const Aspect aspect : {Aspect::form, Aspect::side, Aspect::overlaps}) said.erase(aspect);
  }
  if (!is_stated("ignore-case")) said.erase(Aspect::equality);
  if (!is_stated("patterns")) said.erase(Aspect::pattern);
  if (is_stated("prefer")) said[Aspect::preference] = {trait_of(meaning.prefer)};
  if (stated.has("range")) said[Aspect::bound] = {Trait::bound_as_named, Trait::bound_renamed};
  if (!pins.arguments.empty() && is_among(Role::last, roles_named(pins.arguments)))
    said[Aspect::bound].push_back(Trait::end_inclusive);
  if (pins.gives_min_pattern || pins.are_complete()) {
    said[Aspect::empty] = {pins.contract.min_pattern > 0 ? Trait::empty_excluded
                                                         : Trait::empty_occurs};
  }
  if (!pins.arguments.empty()) {
    said[Aspect::reply] = {Trait::goes_on_if_false, Trait::goes_on_if_true};
    said[Aspect::gathering] = {Trait::only_new, Trait::all_so_far};
  }
  if (pins.contract.any_order) said[Aspect::order] = {Trait::any_order};
  // The Decoding is then given, so nothing of it is forbidden or assumed.
  for (const TraitFacts& facts : all_traits()) {
    const std::vector of_answer{Aspect::origin, Aspect::edge,    Aspect::numbering,
                                Aspect::none,   Aspect::nothing, Aspect::base};
    if (!pins.answer.empty() && is_among(facts.aspect, of_answer))
      said[facts.aspect].push_back(facts.trait);
  }
  return said;
}

Said said_by_types(const Function& function) {
  using enum Trait;
  Said said;
  if (function.never_none) {
    said[Aspect::none] = {none_minus_one, none_raised, none_other};
    if (function.result == Function::Result::list) said[Aspect::nothing] = {plain_nothing};
  } else if (function.may_be_none) {
    said[Aspect::none] = {none_null, none_raised};
    said[Aspect::nothing] = {plain_nothing, sign_for_nothing};
  } else if (!function.is_dynamic && function.result == Function::Result::pointer) {
    said[Aspect::none] = {none_null, none_other};
  }
  return said;
}

Said said_by_comment(const Function& function) {
  const vocabulary::Vocabulary& words = vocabulary::words();
  std::vector<Clause> clauses = clauses_of(function.doc);
  std::erase_if(clauses, [&](const Clause& clause) { return says(clause, words.asides); });
  Said said = said_in(clauses, words.in_comments);
  // Where types are enforced, a null is the type's own way to say none, as Go's `ok` is.
  if (!function.is_dynamic && said.contains(Aspect::none) &&
      said[Aspect::none] == Traits{Trait::none_minus_one})
    said[Aspect::none].push_back(Trait::none_null);
  return said;
}

/// A class or a namespace may hold other searches than its name says, so that only permits.
Said permitted_by_owner(const Function& function) {
  const std::string_view owner =
      std::string_view(function.name).substr(0, function.name.size() - function.own_name().size());
  Said said = said_in({words_of_name(owner)}, vocabulary::words().in_names);
  said.erase(Aspect::form);
  for (const TraitFacts& facts : all_traits()) {
    if (facts.standing == Standing::usual && said.contains(facts.aspect))
      said[facts.aspect].push_back(facts.trait);
  }
  return said;
}

void add_words(Declaration& declaration) {
  const Function& function = declaration.function;
  const vocabulary::Vocabulary& words = vocabulary::words();
  const std::vector<Clause> name{words_of_name(function.own_name())};
  std::vector<Clause> parameters;
  for (const Parameter& parameter : function.parameters) {
    if (!function.is_expression && !parameter.optional)
      parameters.push_back(words_of_name(parameter.name));
  }
  add_statements(declaration, said_by_types(function), Source::types);
  add_statements(declaration, said_in(name, words.in_names), Source::name);
  add_statements(declaration, said_in(parameters, words.in_parameters), Source::name);
  add_statements(declaration, said_by_comment(function), Source::comment);
  for (Said said : {permitted_by_owner(function), said_in(name, words.implied_by_names),
                    said_in(parameters, words.implied_by_parameters)}) {
    std::erase_if(said, [&](const auto& entry) { return declaration.declares(entry.first); });
    add_statements(declaration, said, Source::name);
  }
  const std::vector<Clause> clauses = clauses_of(function.doc);
  declaration.has_statistics = std::any_of(clauses.begin(), clauses.end(), [&](const Clause& each) {
    return says(each, words.statistics_in_comments);
  });
}

const vocabulary::FlagRow* flag_row_of(const Parameter& parameter) {
  using enum Parameter::Kind;
  if (parameter.kind != flag && parameter.kind != integer && parameter.kind != any) return nullptr;
  for (const vocabulary::FlagRow& row : vocabulary::words().flags) {
    if (says(words_of_name(parameter.name), row.phrases)) return &row;
  }
  return nullptr;
}

/// The values that a flag is tried with, its default first. Pinned arguments give it one.
std::vector<std::optional<bool>> settings_for(const Declaration& declaration, std::size_t index) {
  const Parameter& parameter = declaration.function.parameters[index];
  if (flag_row_of(parameter) == nullptr ||
      declaration.parameters[index].roles == std::vector{Role::is_final})
    return {std::nullopt};
  const bool usual = parameter.default_value.value_or(0) != 0;
  if (declaration.pins.arguments.empty()) return {usual, !usual};
  const Calling pinned = Calling::from_arguments(declaration.pins.arguments);
  if (index >= pinned.roles.size() || pinned.roles[index] == Role::left_out) return {usual};
  if (pinned.roles[index] == Role::number) return {pinned.numbers[index] != 0};
  return {pinned.roles[index] == Role::yes};
}

void set_flag(Declaration& declaration, std::size_t index, bool value) {
  const Parameter& parameter = declaration.function.parameters[index];
  const vocabulary::FlagRow& row = *flag_row_of(parameter);
  declaration.parameters[index].setting = value;
  declaration.is_beyond |= row.is_beyond && value;
  if (!parameter.optional || value != (parameter.default_value.value_or(0) != 0)) {
    declaration.settings +=
        fmt::format("{}{}={}", declaration.settings.empty() ? "" : ",", parameter.name, value);
  }
  if (!declaration.pins.are_complete())
    add_statements(declaration, by_aspect(value ? row.when_true : row.when_false), Source::name);
}

}  // namespace

ParameterRoles roles_by_name(const Parameter& parameter) {
  const Clause name = words_of_name(parameter.name);
  const auto is_refused = [&](Role role) { return !accepts(parameter, role); };
  for (const vocabulary::RoleRow& row : vocabulary::words().parameters) {
    std::vector<Role> roles = row.roles;
    std::erase_if(roles, is_refused);
    if (roles.empty() || !says(name, row.phrases)) continue;
    if (row.naming != Naming::firm_if_required) return {roles, row.naming};
    return {roles, parameter.optional ? Naming::loose : Naming::firm};
  }
  if (parameter.kind == Parameter::Kind::callback && says(name, vocabulary::words().predicates))
    return {};
  using enum Role;
  std::vector<Role> roles{text,     pattern,       patterns,      unit,          n,       m,
                          text_end, pattern_end,   pattern_sizes, pattern_count, start,   end,
                          callback, callback_true, context,       output,        capacity};
  if (parameter.kind == Parameter::Kind::any) roles = {text, pattern, patterns, start, end};
  std::erase_if(roles, is_refused);
  return {roles};
}

bool Declaration::demands(Trait trait) const {
  const auto found = statements.find(facts_of(trait).aspect);
  return found != statements.end() && found->second.traits == Traits{trait};
}

bool Declaration::allows(Trait trait) const {
  const TraitFacts& facts = facts_of(trait);
  const auto found = statements.find(facts.aspect);
  if (found != statements.end()) return is_among(trait, found->second.traits);
  return is_lifted || facts.standing != Standing::only_if_declared;
}

bool Declaration::allows(const Traits& traits) const {
  return std::all_of(traits.begin(), traits.end(), [&](Trait trait) { return allows(trait); });
}

bool Declaration::must_assume(Trait trait) const {
  const TraitFacts& facts = facts_of(trait);
  return facts.standing != Standing::usual && !declares(facts.aspect);
}

Declaration Declaration::lifted() const {
  Declaration open = *this;
  open.is_lifted = true;
  std::erase_if(open.statements, [&](const auto& entry) {
    return entry.first != Aspect::order &&
           !(entry.first == Aspect::empty && pins.gives_min_pattern);
  });
  open.pins.answer.clear();
  return open;
}

std::vector<Declaration> declarations_of(const Function& function, const Pins& pins,
                                         bool is_named) {
  // Each flag doubles the subjects, so any further ones stay at their defaults.
  constexpr std::size_t most_subjects = 16;
  Declaration plain{function, pins, purpose_of(function)};
  if (!function.directive.empty() || (is_named && pins.contract.stated.has("finds")))
    plain.purpose = Purpose::search;
  for (const Parameter& parameter : function.parameters)
    plain.parameters.push_back(roles_by_name(parameter));
  declare_object(plain);
  std::vector<Declaration> all{plain};
  for (std::size_t index = 0; index < function.parameters.size(); ++index) {
    std::vector<Declaration> varied;
    for (const std::optional<bool> setting : settings_for(plain, index)) {
      for (Declaration declaration : all) {
        if (setting) set_flag(declaration, index, *setting);
        if (varied.size() < most_subjects) varied.push_back(std::move(declaration));
      }
    }
    all = std::move(varied);
  }
  // A stated part that a flag parameter governs is meant for the settings that it suits.
  for (Declaration& declaration : all) {
    const auto of_flags = std::exchange(declaration.statements, {});
    Said pinned = said_by_pins(declaration.pins);
    for (const auto& [aspect, statement] : of_flags) {
      if (all.size() > 1 || !pinned.contains(aspect)) declaration.statements[aspect] = statement;
    }
    add_statements(declaration, pinned, Source::flags);
    if (!pins.are_complete()) add_words(declaration);
  }
  return all;
}

}  // namespace haycheck::functions
