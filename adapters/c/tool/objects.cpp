#include "objects.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "kinds.hpp"
#include "names.hpp"
#include "own_types.hpp"
#include "recipes.hpp"

namespace haycheck::native {
namespace {

using Parameters = std::span<const Parameter>;

Parameters of_maker(const Function& method) {
  return Parameters(method.parameters).first(method.constructor_parameters);
}

Parameters own(const Function& method) {
  return Parameters(method.parameters).subspan(method.constructor_parameters);
}

int count(Parameters parameters, Kind kind) {
  return static_cast<int>(std::count_if(parameters.begin(), parameters.end(),
                                        [&](const Parameter& each) { return each.kind == kind; }));
}

/// A pair of iterators is one.
int strings_in(Parameters parameters) {
  int strings = 0;
  const Parameter* previous = nullptr;
  for (const Parameter& parameter : parameters) {
    const bool ends_range = previous != nullptr && previous->kind == Kind::pointer &&
                            parameter.kind == Kind::pointer && has_word(parameter.name, "end last");
    if (carries_text(parameter) && !ends_range) ++strings;
    previous = &parameter;
  }
  return strings;
}

/// Lower is better: nothing that cannot be supplied, and one text and one pattern in all, and no
/// flag.
int misfit(const Function& method) {
  int unsupplied = 0;
  int own_strings = 0;
  for (const Parameter& parameter : method.parameters) {
    if (parameter.kind == Kind::other && !parameter.optional) ++unsupplied;
    // A project's own string template may have no constructor that the glue can use.
    const std::string& holder = parameter.type.referred().template_name;
    if ((!holder.empty() && !holder.starts_with("std::")) || !parameter.recipe.calls.empty())
      ++own_strings;
  }
  const Parameters made = of_maker(method);
  const int halves = strings_in(method.parameters) + std::min(count(own(method), Kind::unit), 1);
  // A C string cannot hold every pattern, so a maker that takes a length is preferred.
  const bool takes_c_string = count(made, Kind::pointer) == 1 && count(made, Kind::integer) == 0;
  const bool only_maker_reports = count(made, Kind::callback) == 1 && strings_in(made) == 1 &&
                                  count(own(method), Kind::callback) == 0;
  const Function& first = method.recipe.calls[0];
  return 1000 * unsupplied + 100 * std::abs(halves - 2) +
         10 * count(method.parameters, Kind::flag) + (takes_c_string ? 3 : 0) + 2 * own_strings +
         static_cast<int>(made.size() + 5 * method.recipe.calls.size()) -
         (only_maker_reports ? 5 : 0) + (first.job == Job::constructs ? 0 : 1);
}

Parameter patterns_for(const ObjectRecipe& recipe, const Function& adder) {
  Words calls;
  for (const Function& call : recipe.calls) {
    calls.push_back((call.job == Job::constructs ? call.name : unqualified(call.name)) +
                    (call.job == Job::adds ? "(each of {})" : "()"));
  }
  const bool takes_c_strings = has_kind(adder, Kind::pointer) && !has_kind(adder, Kind::length);
  return {
      .name = "patterns",
      .kind = takes_c_strings ? Kind::pointers : Kind::strings,
      .width = std::find_if(adder.parameters.begin(), adder.parameters.end(), carries_text)->width,
      .via = fmt::to_string(fmt::join(calls, adder.needs_object ? "." : ", "))};
}

/// Optional parameters are left out, except for the first `optional` of them.
Function made_by(Function method, ObjectRecipe recipe, int optional, Catalogue& catalogue) {
  std::vector<Parameter> taken;
  for (Function& call : recipe.calls) {
    if (call.job == Job::adds) {
      taken.push_back(patterns_for(recipe, call));
      method.signature += " of " + fmt::format(fmt::runtime(taken.back().via), "patterns");
      continue;
    }
    for (Parameter& parameter : call.parameters)
      parameter.optional = parameter.optional && optional-- <= 0;
    std::erase_if(call.parameters, [](const Parameter& each) { return each.optional; });
    if (takes_nothing(call)) continue;
    method.signature += " of " + unqualified(call.name) + parameter_list(call.parameters);
    std::copy_if(call.parameters.begin(), call.parameters.end(), std::back_inserter(taken),
                 [](const Parameter& each) { return each.kind != Kind::self; });
  }
  method.parameters.insert(method.parameters.begin(), taken.begin(), taken.end());
  method.constructor_parameters = taken.size();
  method.recipe = std::move(recipe);
  classify_with_own_types(method, catalogue);
  return method;
}

bool is_in(const std::vector<Function>& calls, const Function& function) {
  return std::any_of(calls.begin(), calls.end(),
                     [&](const Function& call) { return call.name == function.name; });
}

std::vector<Function> choices_for(const Function& method, const Offer& offer,
                                  Catalogue& catalogue) {
  std::vector<Function> choices;
  for (const ObjectRecipe& recipe : offer.recipes) {
    if (is_in(recipe.calls, method)) continue;
    int optional = 0;
    choices.push_back(made_by(method, recipe, optional, catalogue));
    // No default stands in for the pattern, or for the callback that gets the matches.
    for (const Parameter& parameter : recipe.calls.back().parameters) {
      if (!parameter.optional || recipe.calls.size() > 1) continue;
      if (!carries_text(parameter) && parameter.kind != Kind::callback &&
          parameter.kind != Kind::context)
        break;
      if (parameter.kind == Kind::context) choices.pop_back();
      choices.push_back(made_by(method, recipe, ++optional, catalogue));
    }
  }
  return choices;
}

/// Gives each parameter the method's argument of its kind. False if a required one has none.
bool borrow_arguments(Function& companion, const Function& method) {
  std::vector<Parameter> listed = method.parameters;
  std::erase_if(listed, [](const Parameter& each) { return !each.is_listed(); });
  std::vector<Parameter>& all = companion.parameters;
  for (auto wanted = all.begin(); wanted != all.end(); ++wanted) {
    if (!wanted->is_listed()) continue;
    const auto is_alike = [&](const Parameter& each) {
      const bool is_capacity = each.kind == Kind::integer && each.name == wanted->name &&
                               has_kind(companion, Kind::output);
      return each.kind == wanted->kind && (is_capacity || each.kind == Kind::callback ||
                                           each.kind == Kind::context || each.kind == Kind::output);
    };
    const auto given = std::find_if(listed.rbegin(), listed.rend(), is_alike);
    if (given == listed.rend()) {
      const bool can_go = wanted->optional;
      all.erase(wanted, all.end());
      return can_go;
    }
    wanted->argument = listed.rend() - given - 1;
  }
  return true;
}

void drop_returned_object(Function& call, const std::string& type) {
  const Type& result = call.result;
  if ((result.is(Sort::pointer) || result.is(Sort::reference)) &&
      result.parts[0].name == unqualified(type))
    call.result = {.sort = Sort::nothing};
}

void add_companions(Function& method, const Offer& offer, const Request& request) {
  for (Function companion : offer.methods) {
    const auto is_named = [&](const std::string& word) { return ends_in(companion.name, word); };
    // Whatever frees the object is called anyway. Only a `close` may also report the last matches.
    const bool destroys = is_in(method.recipe.destroyer, companion);
    companion.consumes |= destroys || companion.frees;
    if (std::none_of(request.companions.begin(), request.companions.end(), is_named) ||
        (is_named("destroy") && !companion.needs_object) || is_in(method.companions, companion) ||
        is_in(method.recipe.calls, companion) || companion.is_static > method.is_static ||
        !borrow_arguments(companion, method))
      continue;
    drop_returned_object(companion, method.recipe.type);
    method.companions.push_back(companion);
  }
}

Function best_of(const std::vector<Function>& choices, const Offer& offer, const Request& request) {
  Function best =
      *std::min_element(choices.begin(), choices.end(),
                        [](const Function& a, const Function& b) { return misfit(a) < misfit(b); });
  drop_returned_object(best, best.needs_object ? best.owner : best.recipe.type);
  add_companions(best, offer, request);
  return best;
}

/// Whether a function of C and a maker have a string each. A static helper of a public type is no
/// method.
bool is_method(const Function& choice) {
  const Parameters asked = own(choice);
  const bool takes_unit =
      count(asked, Kind::unit) == 1 || (asked.size() == 2 && count(asked, Kind::integer) == 1);
  return strings_in(of_maker(choice)) == 1 && count(of_maker(choice), Kind::other) == 0 &&
         (strings_in(asked) == 1 || (strings_in(asked) == 0 && takes_unit)) &&
         (!choice.is_static || choice.recipe.calls[0].is_static);
}

std::optional<Function> as_method_of_struct(Function function, std::size_t self,
                                            Catalogue& catalogue) {
  const Type* record = record_in(function.parameters[self].type);
  const auto is_alike = [&](const Parameter& each) {
    return record_name_in(each.type) == record_name_in(*record);
  };
  if (record == nullptr || function.parameters[self].kind != Kind::other ||
      std::count_if(function.parameters.begin(), function.parameters.end(), is_alike) > 1)
    return std::nullopt;
  function.parameters[self].kind = Kind::self;
  if (is_named_as_maker(function, catalogue.request())) return std::nullopt;
  const Offer& offer = offer_of_struct(*record, catalogue);
  std::vector<Function> choices = choices_for(function, offer, catalogue);
  std::erase_if(choices, [](const Function& choice) { return !is_method(choice); });
  if (choices.empty()) return std::nullopt;
  return best_of(choices, offer, catalogue.request());
}

}  // namespace

Function with_object(const Declarations& declarations, Catalogue& catalogue) {
  Function function = read_function(declarations);
  if (function.needs_object) {
    const Offer& offer = offer_of_class(clang_getCursorSemanticParent(declarations[0]), catalogue);
    return best_of(choices_for(function, offer, catalogue), offer, catalogue.request());
  }
  classify(function, catalogue.width());
  for (std::size_t i = 0; i < function.parameters.size() && function.owner.empty(); ++i) {
    if (auto method = as_method_of_struct(function, i, catalogue)) return *std::move(method);
  }
  classify_with_own_types(function, catalogue);
  return function;
}

}  // namespace haycheck::native
