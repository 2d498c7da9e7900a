// Writes the glue that calls a function.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "entry.hpp"
#include "glue_arguments.hpp"
#include "glue_objects.hpp"
#include "glue_values.hpp"
#include "kinds.hpp"
#include "names.hpp"
#include "recipes.hpp"

namespace haycheck::native {
namespace {

/// Statements that make the call and write what it returns.
std::string write_result(const Function& function, const std::string& call, Language language) {
  const Type& result = function.result;
  if (result.is(Sort::nothing)) return call + ";\nhaycheck_mark(HAYCHECK_NONE);\n";
  const bool is_c = language == Language::c;
  if (!is_c && !returns_array(function) && !result.is(Sort::integer))
    return fmt::format("haycheck_glue::finish(({}, haycheck_glue::Returned{{}}));\n", call);
  const std::string kept =
      fmt::format("{} haycheck_result = {};\n", is_c ? "__auto_type" : "auto", call);
  if (!returns_array(function)) return kept + write_value("haycheck_result", result, language);
  return kept + write_array("haycheck_result", "haycheck_result ? haycheck_counter : 0",
                            result.parts[0], language, false);
}

std::string refusal(const std::string& message) {
  return fmt::format("haycheck_refuse({:?});\n", message);
}

/// Writes one attempt.
class EntryWriter {
 public:
  /// `owner` is a class template with its arguments.
  EntryWriter(const Function& function, Language language, std::string aliases, std::string owner)
      : function_(function),
        language_(language),
        aliases_(std::move(aliases)),
        owner_(std::move(owner)) {}

  Attempt run() {
    std::vector<Supply> given;
    for (std::size_t i = 0; i < function_.constructor_parameters; ++i) {
      // A builder reads the patterns itself.
      if (function_.parameters[i].via.empty() || !is_built(function_.recipe))
        given.push_back(next_supply(i));
      else
        ++index_;
    }
    Supply made;
    if (function_.has_object())
      made = make_object(function_.recipe, given, {function_, language_, 0, "haycheck_made", true},
                         owner_);
    helpers_ += made.helpers;
    const std::string ask = asking();
    // A destructor must run while the traps are set.
    const std::string end = made.after + (function_.has_object() ? "haycheck_end();\n" : "");
    Attempt attempt{
        function_, exported(function_.id, helpers_, aliases_ + made.before + ask + end, language_)};
    if (!function_.has_steps()) return attempt;
    attempt.steps.push_back(steps(made.before, ask, true));
    if (!function_.companions.empty()) attempt.steps.push_back(steps(made.before, ask, false));
    attempt.steps.push_back(exported_steps(
        function_.id, "", refusal("its object cannot be kept between calls; pass --fresh-objects"),
        language_));
    return attempt;
  }

 private:
  Supply next_supply(std::size_t at) {
    const Parameter& parameter = function_.parameters[at];
    const bool lasts =
        at < function_.constructor_parameters || (function_.has_steps() && carries_text(parameter));
    Supply result =
        supply(parameter, {function_, language_, index_, fmt::format("haycheck_a{}", at), lasts});
    helpers_ += std::exchange(result.helpers, "");
    if (parameter.is_listed()) ++index_;
    return result;
  }

  [[nodiscard]] std::string call_block(const Function& called,
                                       const std::vector<Supply>& supplies) const {
    const Supply all = joined(supplies);
    return fmt::format(
        "{{\n{}{}{}}}\n", all.before,
        write_result(called, call_of(called, all.argument, "haycheck_object", owner_, language_),
                     language_),
        all.after);
  }

  /// A call for each number of optional arguments.
  std::string asking() {
    std::vector<Supply> supplies;
    std::string code;
    for (std::size_t i = function_.constructor_parameters; i < function_.parameters.size(); ++i) {
      const Parameter& parameter = function_.parameters[i];
      if (parameter.kind == Kind::other) break;
      if (parameter.optional && parameter.is_listed())
        code += fmt::format("if (haycheck_now.count <= {}) {}else\n", index_,
                            call_block(function_, supplies));
      supplies.push_back(next_supply(i));
    }
    return code + call_block(function_, supplies);
  }

  [[nodiscard]] Supply companion_call(std::size_t number) const {
    Function companion = function_.companions[number];
    companion.id = function_.id;
    std::vector<Supply> supplies;
    for (const Parameter& parameter : companion.parameters) {
      supplies.push_back(
          supply(parameter, {companion, language_, parameter.argument,
                             fmt::format("haycheck_c{}_{}", number, supplies.size())}));
    }
    const bool is_freed = companion.consumes && !companion.needs_object;
    return {joined(supplies).helpers,
            (is_freed ? "haycheck_disown();\n" : "") + call_block(companion, supplies)};
  }

  [[nodiscard]] std::string stand_in_for(const Function& companion) const {
    return has_word(unqualified(companion.name), "reset restart rewind")
               ? "haycheck_make_anew();\n"
               : refusal(fmt::format("the calls that end the stream of {} do not compile",
                                     function_.name));
  }

  [[nodiscard]] std::string steps(const std::string& make, const std::string& ask,
                                  bool has_companions) const {
    std::string helpers;
    std::string use;
    for (std::size_t i = 0; i < function_.companions.size(); ++i) {
      const Supply call =
          has_companions ? companion_call(i) : Supply{"", stand_in_for(function_.companions[i])};
      helpers += call.helpers;
      use += fmt::format("if (haycheck_action_now() == HAYCHECK_COMPANION + {}) {{\n{}}} else\n", i,
                         call.before);
    }
    const bool is_c = language_ == Language::c;
    use = fmt::format("{{\n{0} haycheck_object = ({0})haycheck_held();\n{1}{2}}}\n",
                      is_c ? function_.recipe.type + "*" : "HaycheckObject", use, ask);
    // Only the function that makes an object of C++ knows its type.
    const std::string name = fmt::format("haycheck_use_{}", function_.id);
    if (is_c) helpers += fmt::format("static void {}(void) {}", name, use);
    return exported_steps(
        function_.id, helpers,
        fmt::format("{}{}{}haycheck_hold(haycheck_object, {});\n", aliases_, make,
                    is_c ? "" : "using HaycheckObject = decltype(haycheck_object);\n",
                    is_c ? name : "[] " + use),
        language_);
  }

  const Function& function_;
  Language language_;
  std::string aliases_;
  std::string owner_;
  std::string helpers_;
  /// Of the next argument.
  std::size_t index_ = 0;
};

bool has_open_types(const Function& function) {
  const auto any_of = [](const std::vector<Function>& calls) {
    return std::any_of(calls.begin(), calls.end(), has_open_types);
  };
  return function.owner_is_template || any_of(function.recipe.calls) ||
         any_of(function.companions) ||
         std::any_of(function.parameters.begin(), function.parameters.end(),
                     [&](const Parameter& each) {
                       return each.type.is_dependent || any_of(each.recipe.calls);
                     });
}

/// What a template's parameters may stand for. Views come first, since they keep the guard pages.
Words alias_choices(const Function& function, int width) {
  if (!has_open_types(function)) return {""};
  const char* wide = width == 2 ? "char16_t" : "char32_t";
  const auto aliases = [&](const char* text, const char* iterator) {
    return fmt::format(
        "using HaycheckUnit = {};\nusing HaycheckText = std::{}<HaycheckUnit>;\n"
        "using HaycheckIterator = {};\n",
        width == 1 ? "char" : wide, text, iterator);
  };
  return {aliases("basic_string_view", "const HaycheckUnit*"),
          aliases("basic_string", "HaycheckText::const_iterator"),
          aliases("vector", "HaycheckUnit*")};
}

Words owner_choices(const Function& function) {
  const std::string& owner = function.owner;
  if (!function.owner_is_template) return {""};
  Words choices{owner + "<HaycheckUnit>", owner + "<>", owner + "<HaycheckText>",
                owner + "<HaycheckIterator>"};
  if (function.constructor_parameters > 0 && function.recipe.calls.back().job == Job::constructs)
    choices.insert(choices.begin(), owner);
  return choices;
}

}  // namespace

Entry function_entry(const Function& function, Language language, int width) {
  Entry entry;
  for (const std::string& owner : owner_choices(function))
    for (const std::string& aliases : alias_choices(function, width))
      entry.push_back(EntryWriter(function, language, aliases, owner).run());
  return entry;
}

}  // namespace haycheck::native
