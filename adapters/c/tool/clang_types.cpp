#include "clang_types.hpp"

#include <algorithm>

#include "names.hpp"

namespace haycheck::native {
namespace {

/// Types may contain themselves.
constexpr int deepest_type = 5;

Type read_nested(CXType declared, int depth);

Sort sort_of(CXType type) {
  switch (type.kind) {
    case CXType_Void:
      return Sort::nothing;
    case CXType_Bool:
      return Sort::boolean;
    case CXType_Char_U:
    case CXType_UChar:
    case CXType_Char16:
    case CXType_Char32:
    case CXType_Char_S:
    case CXType_SChar:
    case CXType_WChar:
      return Sort::character;
    case CXType_UShort:
    case CXType_UInt:
    case CXType_ULong:
    case CXType_ULongLong:
    case CXType_Short:
    case CXType_Int:
    case CXType_Long:
    case CXType_LongLong:
      return Sort::integer;
    case CXType_Enum:
      return Sort::enumeration;
    case CXType_Float:
    case CXType_Double:
    case CXType_LongDouble:
      return Sort::real;
    case CXType_Pointer:
      return Sort::pointer;
    case CXType_LValueReference:
    case CXType_RValueReference:
      return Sort::reference;
    case CXType_ConstantArray:
    case CXType_IncompleteArray:
    case CXType_VariableArray:
    case CXType_DependentSizedArray:
      return Sort::array;
    case CXType_FunctionProto:
    case CXType_FunctionNoProto:
      return Sort::function;
    case CXType_Record:
      return Sort::record;
    default:
      return Sort::unknown;
  }
}

/// The unit of a class such as a string view of the user's own.
std::vector<Type> constructor_unit(CXCursor record) {
  for (const CXCursor& member : children_of(record)) {
    if (member.kind != CXCursor_Constructor || clang_Cursor_getNumArguments(member) != 2) continue;
    const auto argument = [&](unsigned index) {
      return read_nested(clang_getArgType(clang_getCursorType(member), index), deepest_type - 1);
    };
    if (argument(0).points_to(Sort::character) && argument(1).is(Sort::integer))
      return argument(0).parts;
  }
  return {};
}

void read_record(Type& result, CXType type, int depth) {
  if (result.is_dependent) result.template_name = qualified_name_of(clang_getTypeDeclaration(type));
  for (int i = 0; i < clang_Type_getNumTemplateArguments(type); ++i)
    result.parts.push_back(read_nested(clang_Type_getTemplateArgumentAsType(type, i), depth + 1));
  if (!result.parts.empty()) return;
  const CXCursor record = clang_getCursorDefinition(clang_getTypeDeclaration(type));
  if (!is_record(record)) return;
  result.is_complete = true;
  read_fields(result, record, depth);
  if (has_word(result.name, "string str view ref slice span piece bytes array"))
    result.constructed_from = constructor_unit(record);
}

Type read_nested(CXType declared, int depth) {
  const CXType type = clang_getCanonicalType(declared);
  Type result;
  if (type.kind == CXType_Invalid || depth > deepest_type) return result;
  result.sort = sort_of(type);
  result.spelling = glue_spelling(type);
  result.name = unqualified(result.spelling);
  result.is_const = clang_isConstQualifiedType(type) != 0;
  result.is_rvalue = type.kind == CXType_RValueReference;
  result.is_dependent = result.spelling.find("type-parameter-") != std::string::npos;
  if (result.is_dependent && (result.is(Sort::unknown) || result.is(Sort::record)))
    result.sort = result.spelling.ends_with('>') ? Sort::record : Sort::generic;
  if (!result.is(Sort::record) && is_among(result.name, "byte char8_t"))
    result.sort = Sort::character;
  switch (result.sort) {
    case Sort::character:
    case Sort::integer:
      result.bytes = static_cast<int>(clang_Type_getSizeOf(type));
      result.is_unsigned = type.kind >= CXType_Char_U && type.kind <= CXType_UInt128;
      break;
    case Sort::pointer:
    case Sort::reference:
      result.parts = {read_nested(clang_getPointeeType(type), depth + 1)};
      break;
    case Sort::array:
      result.parts = {read_nested(clang_getArrayElementType(type), depth + 1)};
      result.parts[0].is_const |= result.is_const;
      break;
    case Sort::function:
      result.parts = {read_nested(clang_getResultType(type), depth + 1)};
      for (int i = 0; i < clang_getNumArgTypes(type); ++i)
        result.parts.push_back(read_nested(clang_getArgType(type, i), depth + 1));
      break;
    case Sort::record:
      read_record(result, type, depth);
      break;
    default:
      break;
  }
  return result;
}

/// In C, wide characters are only other names for integers.
void mark_wide_characters(Type& type) {
  if (type.is(Sort::integer) && type.bytes <= 4) type.sort = Sort::character;
  if (type.is(Sort::pointer)) mark_wide_characters(type.parts[0]);
}

}  // namespace

std::string glue_spelling(CXType type) {
  std::string spelling = take(clang_getTypeSpelling(type));
  constexpr std::string_view anonymous = "(anonymous namespace)::";
  for (std::size_t at = 0; (at = spelling.find(anonymous)) != std::string::npos;)
    spelling.erase(at, anonymous.size());
  return spelling;
}

Type read_type(CXType type) { return read_nested(type, 0); }

std::vector<CXCursor> parameters_of(CXCursor function) {
  std::vector<CXCursor> parameters;
  const int count = clang_Cursor_getNumArguments(function);
  parameters.reserve(std::max(count, 0));
  for (int i = 0; i < count; ++i) parameters.push_back(clang_Cursor_getArgument(function, i));
  if (count >= 0) return parameters;
  for (const CXCursor& child : children_of(function))
    if (child.kind == CXCursor_ParmDecl) parameters.push_back(child);
  return parameters;
}

Parameter read_parameter(CXCursor parameter) {
  const CXType declared = clang_getCursorType(parameter);
  Parameter result{name_of(parameter), read_type(declared), take(clang_getTypeSpelling(declared))};
  Type& type = result.type;
  if (is_misread(parameter)) return {result.name, {}, std::string(unknown_spelling)};
  if (type.is(Sort::array)) {
    type.sort = Sort::pointer;
    type.spelling =
        "__typeof__(" + type.parts[0].spelling + ")" + (type.parts[0].is_const ? " const*" : "*");
  }
  if (has_word(result.written, "wchar char uchar gunichar")) mark_wide_characters(type);
  return result;
}

std::optional<std::int64_t> constant_default(CXCursor parameter) {
  CXEvalResult result = clang_Cursor_Evaluate(parameter);
  if (result == nullptr) return std::nullopt;
  std::optional<std::int64_t> value;
  if (clang_EvalResult_getKind(result) == CXEval_Int)
    value = clang_EvalResult_getAsLongLong(result);
  clang_EvalResult_dispose(result);
  return value;
}

void read_fields(Type& result, CXCursor record, int depth) {
  std::vector<Type> fields;
  for (const CXCursor& member : children_of(record)) {
    if (member.kind == CXCursor_CXXBaseSpecifier) return;
    result.has_more_fields |= clang_Cursor_isAnonymousRecordDecl(member) != 0;
    if (member.kind != CXCursor_FieldDecl) continue;
    if (!is_public(member) || name_of(member).empty()) return;
    fields.push_back(is_misread(member) ? Type()
                                        : read_nested(clang_getCursorType(member), depth + 1));
    fields.back().field_name = name_of(member);
  }
  result.fields = std::move(fields);
}

}  // namespace haycheck::native
