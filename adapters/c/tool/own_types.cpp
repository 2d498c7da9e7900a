#include "own_types.hpp"

#include <algorithm>

#include "kinds.hpp"
#include "names.hpp"
#include "recipes.hpp"

namespace haycheck::native {
namespace {

/// `rope_from`, `make_rope` and `rope_new_len` are, but `rope_from_hex` is not.
bool is_named_as_factory(const Function& call, const Type& record, const Request& request) {
  std::string name;
  for (const std::string& word : words_in_name(unqualified(call.name))) {
    const bool says_what = is_among(word, "n len cstr c buf buffer data chars parts mem");
    if (!says_what && !has_word(record.name, word)) name += word + "_";
  }
  return call.job == Job::constructs || ends_in(name, "init") || ends_in(name, "compile") ||
         std::any_of(request.factories.begin(), request.factories.end(),
                     [&](const std::string& word) { return ends_in(name, word); });
}

/// A function that may change its only struct of a type works on that, and does not search in it.
bool is_worked_on(const Parameter& parameter, const Function& function) {
  const auto is_alike = [&](const Parameter& each) {
    return record_name_in(each.type) == record_name_in(parameter.type);
  };
  return !parameter.type.is(Sort::record) && !record_in(parameter.type)->is_const &&
         std::count_if(function.parameters.begin(), function.parameters.end(), is_alike) == 1;
}

void adopt_factory(Parameter& parameter, const Function& function, Catalogue& catalogue) {
  const Type& record = *record_in(parameter.type);
  std::vector<ObjectRecipe> recipes;
  if (function.has_object() || !is_worked_on(parameter, function))
    recipes = offer_of_struct(record, catalogue).recipes;
  if (const auto declared = catalogue.class_named(record_name_in(record));
      declared && clang_CXXRecord_isAbstract(*declared) == 0) {
    for (const ObjectRecipe& recipe : offer_of_class(*declared, catalogue).recipes)
      recipes.push_back(recipe);
  }
  // A plain view is already supplied, and with any bytes.
  int least_loss = parameter.kind == Kind::other ? 4 : 1;
  for (ObjectRecipe& recipe : recipes) {
    const auto factory = taking_one_string(recipe.calls[0]);
    if (recipe.calls.size() > 1 || !factory ||
        !is_named_as_factory(*factory, record, catalogue.request()))
      continue;
    const Parameter& string =
        *std::find_if(factory->parameters.begin(), factory->parameters.end(), carries_text);
    const bool is_c_string = string.kind == Kind::pointer && !has_kind(*factory, Kind::length);
    const int loss = (is_c_string ? 2 : 0) + (string.width != catalogue.width() ? 1 : 0);
    // A template that takes anything need not take it as a string.
    if (loss >= least_loss || string.type.referred().is(Sort::generic)) continue;
    least_loss = loss;
    recipe.calls = {*factory};
    parameter.recipe = recipe;
    parameter.kind = is_c_string ? Kind::pointer : Kind::string;
    parameter.width = string.width;
    parameter.via = factory->name + "({})";
  }
}

}  // namespace

void classify_with_own_types(Function& function, Catalogue& catalogue) {
  classify(function, catalogue.width());
  for (Parameter& parameter : function.parameters) {
    const Type* record = record_in(parameter.type);
    if (record == nullptr || !parameter.via.empty() || parameter.type.points_to(Sort::pointer))
      continue;
    if (parameter.kind == Kind::string && !record->constructed_from.empty()) {
      parameter.via = record_name_in(*record) + "({})";
    } else if ((parameter.kind == Kind::other || parameter.kind == Kind::string) &&
               !parameter.optional && !may_be_output(parameter)) {
      adopt_factory(parameter, function, catalogue);
    }
  }
  classify(function, catalogue.width());
}

}  // namespace haycheck::native
