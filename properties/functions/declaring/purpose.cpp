#include "haycheck/properties/functions/declaring/purpose.hpp"

#include <algorithm>

#include "haycheck/properties/functions/declaring/declaration.hpp"
#include "haycheck/properties/functions/declaring/mentions.hpp"
#include "haycheck/properties/functions/declaring/names.hpp"
#include "haycheck/properties/functions/declaring/objects.hpp"
#include "haycheck/properties/functions/declaring/vocabulary.hpp"

namespace haycheck::functions {
namespace {

/// What the parameters that can take a string are called.
struct StringParameters {
  std::size_t all = 0;
  std::size_t typed = 0;
  std::size_t texts = 0;
  std::size_t patterns = 0;
  std::size_t text_like = 0;
  std::size_t pattern_like = 0;
  /// A search in any collection has such names too.
  std::size_t generic = 0;
  std::size_t files = 0;
  bool has_haystack = false;

  explicit StringParameters(const Function& function) {
    for (const Parameter& parameter : function.parameters) {
      if (!parameter.optional) add(parameter);
    }
  }

  [[nodiscard]] bool name_a_search() const {
    return (patterns > 0 && texts + text_like + pattern_like > 0) || (has_haystack && all > 1);
  }
  [[nodiscard]] bool are_named() const { return texts + text_like + patterns + pattern_like > 1; }

 private:
  void add(const Parameter& parameter) {
    const ParameterRoles roles = roles_by_name(parameter);
    if (roles.roles.empty()) return;
    const bool is_text = roles.roles[0] == Role::text || roles.roles[0] == Role::chunks;
    if (!is_text && !is_sought(roles.roles[0])) return;
    const Clause name = words_of_name(parameter.name);
    ++all;
    has_haystack |= says(name, vocabulary::words().haystacks);
    typed += parameter.kind != Parameter::Kind::any ? 1 : 0;
    generic += says(name, vocabulary::words().any_collection) ? 1 : 0;
    if (says(name, vocabulary::words().files) && roles.naming != Naming::firm) {
      ++files;
    } else if (roles.naming == Naming::firm) {
      ++(is_text ? texts : patterns);
    } else if (roles.naming == Naming::loose) {
      ++(is_text ? text_like : pattern_like);
    }
  }
};

Clause name_of(const Function& function) {
  const Clause own = words_of_name(function.own_name());
  return says(own, vocabulary::words().call_operators) ? words_of_name(function.name) : own;
}

bool is_plain_search_name(const Clause& name) {
  const vocabulary::Vocabulary& words = vocabulary::words();
  return says(name, words.verbs) &&
         std::all_of(name.begin(), name.end(), [&](const std::string& word) {
           return says({word}, words.verbs) || says({word}, words.fillers);
         });
}

bool is_private_helper(const Function& function) {
  const vocabulary::Vocabulary& words = vocabulary::words();
  return function.is_private_method() && !says(name_of(function), object_words().feeds) &&
         !says(name_of(function), words.verbs) && !says(name_of(function), words.algorithms) &&
         !says(name_of(function), words.hints_of_search);
}

/// Loggers and hashes are written to and updated as well, so something must speak of a search.
Purpose purpose_of_stream(const Function& function) {
  const vocabulary::Vocabulary& words = vocabulary::words();
  const Clause owner =
      words_of_name(function.name.substr(0, function.name.size() - function.own_name().size()));
  const Clause name = words_of_name(function.name);
  const StringParameters strings(function);

  if (says(name, words.other_matching)) return Purpose::other_matching;
  const bool is_searcher =
      says(name, words.verbs) || says(name, words.algorithms) || says(name, words.hints_of_search);
  if (says(owner, words.changes) && !is_searcher && !says(owner, object_words().streams))
    return Purpose::changes;
  // An automaton's step may return its state.
  if (says(name, words.other_jobs) || has_pattern_language(function) || is_fed_singly(function))
    return is_searcher || strings.patterns > 0 ? Purpose::possible : Purpose::unknown;
  if (strings.patterns > 0) return is_searcher ? Purpose::search : Purpose::search_by_parameters;
  const auto names_sought = [&](const Parameter& parameter) {
    return says(words_of_name(parameter.name), object_words().sought);
  };
  const bool may_search = is_searcher || std::any_of(function.parameters.begin(),
                                                     function.parameters.end(), names_sought);
  return may_search && strings.files == 0 ? Purpose::possible : Purpose::unknown;
}

}  // namespace

Purpose purpose_of(const Function& function) {
  if (is_stream(function)) return purpose_of_stream(function);
  const vocabulary::Vocabulary& words = vocabulary::words();
  const Clause name = name_of(function);
  const StringParameters strings(function);
  const bool has_verb = says(name, words.verbs);
  const bool names_algorithm = says(name, words.algorithms);
  if (says(name, words.changes)) return Purpose::changes;
  if (!strings.name_a_search() &&
      (strings.files > 0 || says(name, words.reaches_outside) ||
       !(has_verb || names_algorithm || says(name, words.hints_of_search))))
    return Purpose::unknown;
  if (says(name, words.about_lines) || is_private_helper(function)) return Purpose::unknown;
  if (says(name, words.other_matching) ||
      comment_affirms(function, words.other_matching_in_comments))
    return Purpose::other_matching;
  if (says(name, words.other_jobs) || has_pattern_language(function) ||
      (!has_verb && says(name, words.parts_of_searches)))
    return Purpose::possible;
  if (names_algorithm && (strings.typed > 1 || strings.are_named())) return Purpose::search;
  if (strings.name_a_search()) return has_verb ? Purpose::search : Purpose::search_by_parameters;
  const bool takes_strings = strings.typed > 1 || (strings.are_named() && strings.generic == 0);
  const bool says_so =
      is_plain_search_name(name) || comment_says(function, words.search_in_comments);
  return says_so && takes_strings ? Purpose::search : Purpose::possible;
}

bool has_text_and_pattern(const Function& function) {
  if (is_private_helper(function)) return false;
  const StringParameters strings(function);
  // A method may have got its patterns, or its text, from an earlier call.
  const bool is_searching_method = function.name != function.own_name() &&
                                   strings.texts + strings.patterns > 0 &&
                                   is_plain_search_name(name_of(function));
  return strings.name_a_search() || is_searching_method ||
         (strings.are_named() && strings.generic < 2) ||
         (strings.all > 1 && purpose_of(function) != Purpose::unknown &&
          purpose_of(function) != Purpose::changes);
}

bool has_pattern_language(const Function& function) {
  const vocabulary::Vocabulary& words = vocabulary::words();
  const auto is_compiled = [&](const Parameter& parameter) {
    return says(words_of_name(parameter.via), words.pattern_languages);
  };
  return (says(name_of(function), words.pattern_languages) ||
          std::any_of(function.parameters.begin(), function.parameters.end(), is_compiled) ||
          comment_affirms(function, words.pattern_languages_in_comments)) &&
         !comment_affirms(function, words.literal_in_comments);
}

}  // namespace haycheck::functions
