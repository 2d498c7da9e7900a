// What the recipes of classes and of structs share.
#include "recipes.hpp"

#include <algorithm>

#include "kinds.hpp"
#include "names.hpp"

namespace haycheck::native {
namespace {

bool is_length(const Parameter& parameter) {
  return parameter.kind == Kind::integer && parameter.type.referred().bytes >= 4 &&
         (parameter.name.empty() ||
          has_word(parameter.name, "n m l len length size sz count bytes plen patlen nbytes"));
}

}  // namespace

bool may_matter(const std::string& name, const Request& request) {
  const auto is_in = [&](const Words& words) {
    return std::any_of(words.begin(), words.end(), [&](const std::string& word) {
      return ends_in(name, word) || (&words == &request.builders && has_word(name, word));
    });
  };
  return is_in(request.companions) || is_in(request.factories) || is_in(request.adders) ||
         is_in(request.builders);
}

bool allocates(const Function& call) {
  if (call.job == Job::returns_object) return call.result.is(Sort::pointer);
  return std::any_of(call.parameters.begin(), call.parameters.end(), [](const Parameter& each) {
    return each.kind == Kind::self && each.type.points_to(Sort::pointer);
  });
}

bool creates(const Function& call) {
  return call.job == Job::constructs || call.job == Job::returns_object || allocates(call);
}

bool is_built(const ObjectRecipe& recipe) {
  return std::any_of(recipe.calls.begin(), recipe.calls.end(),
                     [](const Function& call) { return call.job == Job::adds; });
}

bool takes_nothing(const Function& call) {
  return std::all_of(call.parameters.begin(), call.parameters.end(), [](const Parameter& each) {
    return each.optional || each.kind == Kind::self;
  });
}

std::optional<Function> taking_one_string(Function call, bool is_adder) {
  std::vector<Parameter>& all = call.parameters;
  auto next = all.begin();
  const auto skip = [&](Kind kind) {
    const bool is_next = next != all.end() && next->kind == kind;
    if (is_next) ++next;
    return is_next;
  };
  skip(Kind::self);
  if (skip(Kind::pointer)) {
    if (next != all.end() && is_length(*next))
      (next++)->kind = Kind::length;
    else if (!next[-1].type.referred().points_to(Sort::character))
      return std::nullopt;
  } else if (!skip(Kind::string)) {
    return std::nullopt;
  }
  // An index is given even if it is optional, or every match would name the same pattern.
  if (is_adder && next != all.end() && (!next->optional || has_word(next->name, "id index idx")))
    skip(Kind::integer);
  skip(Kind::self);
  if (next != all.end() && !next->optional) return std::nullopt;
  all.erase(next, all.end());
  if (is_adder) call.job = Job::adds;
  return call;
}

std::optional<Function> adder_among(const std::vector<Function>& methods, const Request& request) {
  std::optional<Function> of_c_strings;
  for (const std::string& word : request.adders) {
    for (const Function& method : methods) {
      auto adder =
          ends_in(unqualified(method.name), word) ? taking_one_string(method, true) : std::nullopt;
      if (!adder) continue;
      if (!has_kind(*adder, Kind::pointer) || has_kind(*adder, Kind::length)) return adder;
      if (!of_c_strings) of_c_strings = adder;
    }
  }
  return of_c_strings;
}

std::optional<Function> finisher_among(const std::vector<Function>& methods,
                                       const Request& request) {
  // An automaton that was never finished would miss matches, so `build_goto_table` will do too.
  for (const auto says : {ends_in, has_word}) {
    for (const std::string& word : request.builders) {
      for (Function method : methods) {
        if (!says(unqualified(method.name), word) || !takes_nothing(method)) continue;
        std::erase_if(method.parameters, [](const Parameter& each) { return each.optional; });
        return method;
      }
    }
  }
  return std::nullopt;
}

}  // namespace haycheck::native
