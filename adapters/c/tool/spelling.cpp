#include "spelling.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "recipes.hpp"
#include "shapes.hpp"

namespace haycheck::native {
namespace {

/// `next` numbers the gaps. The object is in the variable `made`, or that points to it.
std::string gaps_for(std::span<const Parameter> parameters, int& next, bool is_pointed_to) {
  Words gaps;
  for (const Parameter& parameter : parameters) {
    if (parameter.optional) break;
    if (parameter.is_listed()) gaps.push_back(fmt::format("{{{}}}", next++));
    if (parameter.kind != Kind::self) continue;
    const int depth = (parameter.type.is(Sort::pointer) ? 1 : 0) +
                      (parameter.type.points_to(Sort::pointer) ? 1 : 0) - (is_pointed_to ? 1 : 0);
    gaps.emplace_back(depth == 0 ? "made" : depth > 0 ? "&made" : "*made");
  }
  return fmt::to_string(fmt::join(gaps, ", "));
}

std::string spelling_in_c(const Function& function) {
  const ObjectRecipe& recipe = function.recipe;
  const bool is_pointer = allocates(recipe.calls[0]);
  int next = 0;
  std::string code = recipe.type + (is_pointer ? "* made = " : " made = ");
  if (recipe.calls[0].job != Job::returns_object) code += "{}; ";
  for (const Function& call : recipe.calls) {
    code += call.job == Job::adds
                ? fmt::format("{}(made, each of {{{}}}); ", call.name, next++)
                : fmt::format("{}({}); ", call.name, gaps_for(call.parameters, next, is_pointer));
  }
  const auto own = std::span(function.parameters).subspan(function.constructor_parameters);
  return fmt::format("({{ {}{}({}); }})", code, function.name, gaps_for(own, next, is_pointer));
}

}  // namespace

std::string spelling_of_call(const Function& function) {
  if (function.owner.empty()) return function.has_object() ? spelling_in_c(function) : "";
  const std::string call = function.name.substr(function.owner.size() + 2) + "({..})";
  if (!function.needs_object)
    return function.owner_is_template ? function.owner + "<char>::" + call : "";
  const auto given = std::span(function.parameters).first(function.constructor_parameters);
  if (is_built(function.recipe)) {
    std::string made = given[0].via;
    return made.replace(made.find("{}"), 2, "{0}") + "." + call;
  }
  const Function& maker = function.recipe.calls[0];
  const bool constructs = maker.job == Job::constructs;
  const bool is_deduced =
      constructs && std::any_of(given.begin(), given.end(),
                                [](const Parameter& each) { return each.type.is_dependent; });
  int next = 0;
  return fmt::format("{}{}{}({}){}{}", function.owner,
                     function.owner_is_template && !is_deduced ? "<char>" : "",
                     constructs ? "" : maker.name.substr(maker.owner.size()),
                     gaps_for(given, next, false), is_held(maker.result) ? "->" : ".", call);
}

}  // namespace haycheck::native
