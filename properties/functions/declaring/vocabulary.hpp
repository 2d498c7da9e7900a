// The words that haycheck knows in names and comments. The phrases are those of `says`. In each
// table the first row that fits decides, so a row that declares nothing shields the later ones
// from a phrase that could go either way.
#pragma once

#include <string_view>
#include <vector>

#include "haycheck/properties/functions/calling/calling.hpp"
#include "haycheck/properties/functions/declaring/object_words.hpp"
#include "haycheck/properties/functions/declaring/traits.hpp"

namespace haycheck::functions {

/// How much a parameter's name says of its role.
enum class Naming : std::uint8_t {
  /// It leaves the parameter only certain roles.
  firm,
  /// With a default, it is as likely a setting: an optional `m` may be a modulus.
  firm_if_required,
  /// It leans to one.
  loose,
  none,
};

}  // namespace haycheck::functions

namespace haycheck::functions::vocabulary {

struct TraitRow {
  Aspect aspect;
  /// Any of them is allowed.
  Traits traits;
  std::string phrases;
};

struct FlagRow {
  std::string_view phrases;
  Traits when_true;
  Traits when_false;
  /// When true, it asks for a kind of match that no Meaning has.
  bool is_beyond = false;
};

struct RoleRow {
  std::string phrases;
  /// The likeliest first.
  std::vector<Role> roles;
  Naming naming = Naming::firm;
};

struct ExtraRow {
  std::string_view phrases;
  std::vector<Extra> extras;
};

struct Vocabulary {
  std::vector<TraitRow> in_names;
  std::vector<TraitRow> in_parameters;
  std::vector<TraitRow> in_comments;
  /// What a function's or a parameter's name implies, unless anything says otherwise.
  std::vector<TraitRow> implied_by_names;
  std::vector<TraitRow> implied_by_parameters;
  /// A clause of a comment with one of these is about something else.
  std::string_view asides;
  std::vector<FlagRow> flags;
  std::vector<RoleRow> parameters;
  /// The fields of a record that a function returns.
  std::vector<ExtraRow> fields;

  /// The rest says what a function is for. The first few are found in its name.
  std::string_view changes;
  std::string_view reaches_outside;
  std::string_view about_lines;
  /// Right code for these may be right as a search on most calls too.
  std::string_view other_matching;
  std::string_view other_jobs;
  std::string_view parts_of_searches;
  std::string_view pattern_languages;
  std::string_view algorithms;
  std::string_view verbs;
  std::string_view hints_of_search;
  /// Words that make a search's name no less plain.
  std::string_view fillers;
  std::string_view call_operators;
  std::string_view other_matching_in_comments;
  /// Only a search for substrings is described so.
  std::string search_in_comments;
  std::string_view pattern_languages_in_comments;
  std::string_view literal_in_comments;
  std::string_view negations;
  std::string_view statistics_in_comments;
  /// In the name of a parameter.
  std::string_view files;
  std::string_view predicates;
  std::string_view options;
  std::string_view haystacks;
  std::string_view one_character;
  std::string_view any_collection;
  /// In the error of a function that wants another type than a string.
  std::string_view wants_regex;

  struct Setting {
    std::string_view phrases;
    std::int64_t value;
  };
  /// A harmless value for a number that tunes a search.
  std::vector<Setting> settings;
};

const Vocabulary& words();

}  // namespace haycheck::functions::vocabulary
