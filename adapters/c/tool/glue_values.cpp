#include "glue_values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "clang_types.hpp"
#include "kinds.hpp"
#include "names.hpp"

namespace haycheck::native {
namespace {

std::string write_text(const char* token, const std::string& text) {
  return fmt::format("haycheck_emit({0}, sizeof {1:?} - 1, {1:?});\n", token, text);
}

std::string write_opaque(const Type& type) {
  return write_text("HAYCHECK_OPAQUE", type.spelling.empty() ? "struct" : type.spelling);
}

std::string as_list(const std::string& items) {
  return "haycheck_mark(HAYCHECK_OPEN);\n" + items + "haycheck_mark(HAYCHECK_CLOSE);\n";
}

/// What a search can do without still tells two values apart.
std::string if_compared(const std::string& code, const std::string& otherwise) {
  return fmt::format("\n#ifdef HAYCHECK_COMPARED\n{}#else\n{}#endif\n", code, otherwise);
}

std::string write_field(const std::string& value, const Type& member, Language language) {
  const std::string field = value + "." + member.field_name;
  // Nothing says how much of an array is filled.
  if (member.is(Sort::array))
    return if_compared(write_opaque(member), write_value(field, member, language));
  // A bit-field must be copied before it can be passed by reference.
  if (language == Language::cpp && (member.is(Sort::boolean) || member.is(Sort::integer)))
    return fmt::format("{{ auto haycheck_copy = {};\n{}}}\n", field,
                       write_value("haycheck_copy", member, language));
  return write_value(field, member, language);
}

std::string write_record(const std::string& value, const Type& record, Language language) {
  if (record.fields.empty()) return write_opaque(record);
  const auto field = [&](const Type& member) { return value + "." + member.field_name; };
  const std::string unread = record.has_more_fields ? write_opaque(record) : "";
  const auto [items, count] = counted_fields(record);
  if (items != nullptr && !items->parts[0].is(Sort::character) &&
      !items->points_to(Sort::nothing)) {
    const std::string list =
        write_array(field(*items), field(*count), items->parts[0], language, false);
    std::string rest = unread;
    for (const Type& member : record.fields) {
      const bool is_room =
          names_a_count(member.field_name) ||
          has_word(member.field_name, "cap capacity alloc allocated max room reserved");
      if (&member != items && !is_room) rest += write_field(value, member, language);
    }
    return rest.empty() ? list : if_compared(as_list(list + rest), list);
  }
  if (items != nullptr && record.fields.size() == 2 && items->points_to(Sort::character)) {
    return fmt::format("haycheck_string(haycheck_original({}), {}, {});\n", field(*items),
                       field(*count), items->parts[0].bytes);
  }
  std::string names;
  std::string code;
  for (const Type& member : record.fields) {
    names += (names.empty() ? "" : ",") + member.field_name;
    code += write_field(value, member, language);
  }
  return write_text("HAYCHECK_FIELDS", names) +
         as_list(unread.empty() ? code : code + if_compared(unread, ""));
}

/// `typedef struct {..} Match` has no name but that of its type.
std::string record_head(CXCursor record) {
  if (record.kind != CXCursor_ClassTemplate) {
    const Type type = read_type(clang_getCursorType(record));
    if (type.is_dependent || type.spelling.find_first_of("(<") != std::string::npos) return "";
    const bool is_tagged = !name_of(record).empty() && clang_Cursor_isAnonymous(record) == 0 &&
                           take(clang_getCursorUSR(record)).find("@SA@") == std::string::npos;
    return fmt::format("template <> struct Record<{}::{}>", is_tagged ? "struct " : "",
                       type.spelling);
  }
  const auto members = children_of(record);
  const bool takes_only_types = std::none_of(members.begin(), members.end(), [](CXCursor member) {
    return member.kind == CXCursor_NonTypeTemplateParameter ||
           member.kind == CXCursor_TemplateTemplateParameter;
  });
  if (!takes_only_types) return "";
  return fmt::format("template <class... Types> struct Record<::{}<Types...>>",
                     qualified_name_of(record));
}

}  // namespace

std::string write_value(const std::string& value, const Type& type, Language language) {
  if (language == Language::cpp) return fmt::format("haycheck_glue::write({});\n", value);
  switch (type.sort) {
    case Sort::boolean:
      return fmt::format("haycheck_emit(HAYCHECK_BOOLEAN, {}, 0);\n", value);
    case Sort::real:
      return fmt::format("haycheck_real({});\n", value);
    case Sort::record:
      return write_record(value, type, language);
    case Sort::pointer:
      if (!type.points_to(Sort::record)) break;
      return fmt::format("if ({}) {{\n{}}} else haycheck_mark(HAYCHECK_NONE);\n", value,
                         write_record("(*" + value + ")", type.parts[0], language));
    default:
      break;
  }
  return fmt::format("HAYCHECK_SCALAR({});\n", value);
}

std::string write_array(const std::string& array, const std::string& count, const Type& item,
                        Language language, bool delivered) {
  const std::string index =
      fmt::format("haycheck_i{}", std::count(array.begin(), array.end(), '['));
  const std::string loop = fmt::format(
      "{{ int64_t {0}, {0}_count = (int64_t)({1});\n"
      "for ({0} = 0; {0} < {0}_count && haycheck_now.wanted; ++{0}) {{\n{2}{3}}} }}\n",
      index, count, delivered ? "haycheck_mark(HAYCHECK_DELIVERED);\n" : "",
      write_value(fmt::format("{}[{}]", array, index), item, language));
  return delivered ? loop : as_list(loop);
}

std::string describe_records(const Syntax& syntax) {
  std::string code;
  std::set<std::string> heads;
  for (const CXCursor& cursor : syntax.declarations()) {
    if (!is_record(cursor) || is_in_system_header(cursor) || is_in_standard_library(cursor) ||
        !is_public(cursor) || clang_getCursorSemanticParent(cursor).kind == CXCursor_ClassTemplate)
      continue;
    Type record;
    record.spelling = name_of(cursor);
    read_fields(record, cursor);
    const std::string head = record.fields.empty() ? "" : record_head(cursor);
    if (head.empty() || !heads.insert(head).second) continue;
    code += fmt::format(
        "{} {{\nusing Described = void;\n"
        "template <class Value> static void write(Value& haycheck_value) {{\n{}}}\n}};\n",
        head, write_record("haycheck_value", record, Language::cpp));
  }
  return code.empty() ? "" : "namespace haycheck_glue {\n" + code + "}\n";
}

}  // namespace haycheck::native
