// Writes the glue that evaluates an expression, once for each type that its strings may have.
#include <fmt/format.h>

#include <algorithm>

#include "entry.hpp"
#include "glue_values.hpp"
#include "names.hpp"

namespace haycheck::native {
namespace {

struct StringType {
  /// A template of namespace std, or nothing for a pointer.
  std::string holder;
  std::string unit;
  int width;
  bool pattern_is_unit = false;
};

std::vector<StringType> string_types(const Request& request, Language language) {
  std::vector<StringType> types;
  if (language == Language::c) {
    types = {{"", "char", 1}, {"", "__WCHAR_TYPE__", 4}, {"", "uint16_t", 2}};
  } else {
    types = {{"basic_string_view", "char", 1},
             {"basic_string", "char", 1},
             {"", "char", 1},
             {"", "unsigned char", 1},
             {"span", "unsigned char", 1},
             {"vector", "unsigned char", 1},
             {"vector", "char", 1}};
    const std::vector<StringType> wide{
        {"", "char16_t", 2}, {"", "wchar_t", 4}, {"", "char32_t", 4}};
    for (const StringType& type : wide)
      for (const char* holder : {"basic_string_view", "basic_string", ""})
        types.push_back({holder, type.unit, type.width});
    for (const char* holder : {"", "vector"})
      types.insert(types.end(), {{holder, "uint16_t", 2}, {holder, "uint32_t", 4}});
    types.push_back({"vector", "int", 4});
  }
  const int width = request.unit_width();
  if (width != 0 || language == Language::cpp)
    std::erase_if(types, [&](const StringType& type) { return type.width != std::max(width, 1); });
  if (std::count(request.uses.begin(), request.uses.end(), "pattern") == 0) return types;
  // For memchr and its like.
  for (std::size_t i = 0, count = types.size(); i < count; ++i) {
    if (i == 0 || types[i].holder.empty())
      types.push_back({types[i].holder, types[i].unit, types[i].width, true});
  }
  return types;
}

/// Whether the expression asks a pointer or a unit for a member. Each attempt costs a compilation.
bool lacks_members(const StringType& type, const std::string& expression) {
  const auto asks = [&](const std::string& name) {
    const std::size_t at = expression.find(name + ".");
    return at == 0 || (at != std::string::npos && !is_identifier_character(expression[at - 1]));
  };
  return (type.holder.empty() && asks("text")) ||
         ((type.holder.empty() || type.pattern_is_unit) && asks("pattern"));
}

/// Declares one of the expression's names, and says what it takes.
Kind declare(std::string& code, const std::string& name, std::size_t index,
             const StringType& type) {
  const auto add = [&](Kind kind, fmt::string_view pattern) {
    const std::string holder =
        fmt::format("std::{}<{}{}>", type.holder, type.holder == "span" ? "const " : "", type.unit);
    code += fmt::vformat(pattern, fmt::make_format_args(name, index, type.unit, holder));
    return kind;
  };
  if (name == "pattern" && type.pattern_is_unit)
    return add(Kind::unit, "{2} {0} = ({2})haycheck_number({1});\n");
  if (name == "chunks") {
    add(Kind::strings,
        "size_t chunk_count = haycheck_members({1});\n"
        "size_t* chunk_sizes = (size_t*)haycheck_sizes({1}, sizeof(size_t));\n");
    return add(Kind::strings,
               type.holder.empty()
                   ? "const {2}** {0} = (const {2}**)haycheck_copies({1}, sizeof({2}), 0);\n"
                   : "auto {0} = haycheck_glue::chunks<{3}, {2}>({1});\n");
  }
  if (name == "patterns" && type.holder.empty())
    return add(Kind::pointers,
               "const {2}** {0} = (const {2}**)haycheck_pointers({1}, sizeof({2}));\n");
  if (name == "patterns")
    return add(Kind::strings, "auto {0} = haycheck_glue::members<{3}, {2}>({1});\n");
  if (name != "text" && name != "pattern")
    return add(Kind::integer, "size_t {0} = (size_t)haycheck_number({1});\n");
  if (type.holder.empty())
    return add(Kind::pointer, "const {2}* {0} = (const {2}*)haycheck_data({1});\n");
  return add(Kind::string,
             "auto {0} = haycheck_glue::string<{3}, {2}>({1});\nhaycheck_glue::track({0}, {1});\n");
}

std::string evaluate(std::size_t id, const Request& request, Language language,
                     const Type& result) {
  const std::string expression =
      fmt::format("(\n#line 1 \"{}\"\n{}\n)\n#line 1 \"{}\"\n", expression_place(id),
                  request.expressions[id], entry_place(id));
  const bool compared = request.expressions.size() > 1;
  if (language == Language::cpp) {
    return fmt::format("haycheck_glue::finish(({}, haycheck_glue::Returned{{{}}}));\n", expression,
                       compared);
  }
  if (result.is(Sort::nothing)) return expression + ";\nhaycheck_mark(HAYCHECK_NONE);\n";
  const bool may_be_string =
      compared && result.points_to(Sort::character) && result.parts[0].bytes == 1;
  return fmt::format("{{ __auto_type haycheck_result = {};\n{}}}\n", expression,
                     may_be_string ? "haycheck_address_or_string((const char*)haycheck_result);\n"
                                   : write_value("haycheck_result", result, language));
}

/// C would let a call with the wrong types through, and the verdict would be wrong.
constexpr const char* strict_c =
    "#pragma GCC diagnostic error \"-Wimplicit-function-declaration\"\n"
    "#pragma GCC diagnostic error \"-Wint-conversion\"\n"
    "#pragma GCC diagnostic error \"-Wincompatible-pointer-types\"\n"
    "#ifdef __clang__\n"
    "#pragma GCC diagnostic ignored \"-Wincompatible-pointer-types-discards-qualifiers\"\n"
    "#endif\n";

}  // namespace

Entry expression_entry(std::size_t id, const Request& request, Language language,
                       const Type& result) {
  Entry entry;
  for (const StringType& type : string_types(request, language)) {
    if (language == Language::cpp && lacks_members(type, request.expressions[id])) continue;
    Function function{id, request.expressions[id], request.expressions[id], result};
    std::string body;
    for (const std::string& name : request.uses) {
      body += "#undef " + name + "\n";
      StringType given = type;
      // Pointers to chunks are of no use without their sizes.
      if (name == "chunks" && language == Language::cpp && type.holder.empty() &&
          request.expressions[id].find("chunk_sizes") == npos)
        given.holder = "basic_string_view";
      const Kind kind = declare(body, name, function.parameters.size(), given);
      function.parameters.push_back({.name = name, .kind = kind, .width = type.width});
    }
    std::string helpers = language == Language::c ? strict_c : "";
    if (type.holder == "span") helpers = "#if __cplusplus > 201703L\n#include <span>\n#endif\n";
    body += evaluate(id, request, language, result);
    entry.push_back({function, exported(id, helpers, body, language)});
  }
  return entry;
}

std::string expression_probes(const Request& request) {
  std::string code;
  for (std::size_t id = 0; id < request.expressions.size(); ++id) {
    code += fmt::format(
        "void haycheck_result_{}(const char* text, const char* pattern, const char** patterns,\n"
        "const char** chunks, __SIZE_TYPE__* chunk_sizes, __SIZE_TYPE__ chunk_count,\n"
        "__SIZE_TYPE__ n, __SIZE_TYPE__ m, __SIZE_TYPE__ start, __SIZE_TYPE__ end,\n"
        "__typeof__((\n{}\n))* result);\n",
        id, request.expressions[id]);
  }
  return code;
}

}  // namespace haycheck::native
