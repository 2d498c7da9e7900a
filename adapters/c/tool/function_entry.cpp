// Writes the glue that calls a function.
#include <fmt/format.h>

#include <algorithm>

#include "entry.hpp"
#include "glue_arguments.hpp"
#include "glue_values.hpp"
#include "kinds.hpp"

namespace haycheck::native {
namespace {

std::string joined(const std::vector<Supply>& supplies, std::size_t from, std::size_t to) {
  std::string list;
  for (std::size_t i = from; i < to; ++i) list += (i > from ? ", " : "") + supplies[i].argument;
  return list;
}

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

/// A block that passes the first `count` parameters. `owner` is the class, as the glue spells it.
std::string call_block(const Function& function, const std::vector<Supply>& supplies,
                       std::size_t count, const std::string& owner, Language language) {
  std::string code = "{\n";
  for (std::size_t i = 0; i < count; ++i) code += supplies[i].before;
  std::string callee = function.name;
  if (!owner.empty()) callee.erase(0, function.owner.size() + 2);
  if (function.needs_object) {
    code += fmt::format(
        "auto* haycheck_object = new ::{}({});\n"
        "haycheck_glue::Owner<haycheck_glue::Bare<decltype(*haycheck_object)>> "
        "haycheck_owner(haycheck_object);\n",
        owner, joined(supplies, 0, function.constructor_parameters));
    callee = "haycheck_object->" + callee;
  } else if (language == Language::cpp) {
    callee = fmt::format("(::{}{})", owner.empty() ? "" : owner + "::", callee);
  } else {
    callee = "(" + callee + ")";
  }
  code += write_result(
      function,
      fmt::format("{}({})", callee, joined(supplies, function.constructor_parameters, count)),
      language);
  for (std::size_t i = 0; i < count; ++i) code += supplies[i].after;
  return code + "}\n";
}

Attempt attempt_call(const Function& function, Language language, const std::string& aliases,
                     const std::string& owner) {
  std::vector<Supply> supplies;
  std::string helpers;
  std::string body = aliases;
  std::size_t index = 0;
  for (const Parameter& parameter : function.parameters) {
    if (parameter.kind == Kind::other) break;
    if (parameter.optional && parameter.kind != Kind::counter) {
      body += fmt::format("if (haycheck_now.count <= {}) {}else\n", index,
                          call_block(function, supplies, supplies.size(), owner, language));
    }
    supplies.push_back(
        supply(parameter, {function, language, index, fmt::format("haycheck_a{}", index)}));
    helpers += supplies.back().helpers;
    if (parameter.kind != Kind::counter) ++index;
  }
  body += call_block(function, supplies, supplies.size(), owner, language);
  return {function, exported(function.id, helpers, body, language)};
}

/// What a template's parameters may stand for. Views come first, since they keep the guard pages.
Words alias_choices(const Function& function, int width) {
  const auto any = [&](auto test) {
    return std::any_of(function.parameters.begin(), function.parameters.end(), test);
  };
  if (!function.owner_is_template &&
      !any([](const Parameter& parameter) { return parameter.type.is_dependent; }))
    return {""};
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
  if (!function.owner_is_template) return {owner};
  Words choices{owner + "<HaycheckUnit>", owner + "<>", owner + "<HaycheckText>",
                owner + "<HaycheckIterator>"};
  if (function.constructor_parameters > 0) choices.insert(choices.begin(), owner);
  return choices;
}

}  // namespace

Entry function_entry(const Function& function, Language language, int width) {
  Entry entry;
  for (const std::string& owner : owner_choices(function))
    for (const std::string& aliases : alias_choices(function, width))
      entry.push_back(attempt_call(function, language, aliases, owner));
  return entry;
}

}  // namespace haycheck::native
