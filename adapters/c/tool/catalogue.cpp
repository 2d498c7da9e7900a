#include "catalogue.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "clang_types.hpp"

namespace haycheck::native {
namespace {

/// A prototype has the defaults, and may lack the names or even the parameters.
std::vector<Parameter> merged_parameters(const Declarations& declarations) {
  std::vector<Parameter> merged;
  for (const CXCursor& declaration : declarations) {
    const Declarations cursors = parameters_of(declaration);
    for (std::size_t i = 0; i < cursors.size(); ++i) {
      if (i == merged.size()) merged.push_back(read_parameter(cursors[i]));
      if (!name_of(cursors[i]).empty()) merged[i].name = name_of(cursors[i]);
      if (!has_default(cursors[i])) continue;
      merged[i].optional = true;
      merged[i].default_value = constant_default(cursors[i]);
    }
  }
  for (std::size_t i = merged.size(); i > 1; --i) merged[i - 2].optional &= merged[i - 1].optional;
  return merged;
}

/// The records that a function takes or returns, however many pointers lead to them.
std::set<std::string> records_of(CXCursor function) {
  std::set<std::string> records;
  const CXType whole = clang_getCursorType(function);
  for (int i = -1; i < clang_getNumArgTypes(whole); ++i) {
    CXType type =
        clang_getCanonicalType(i < 0 ? clang_getResultType(whole) : clang_getArgType(whole, i));
    while (clang_getPointeeType(type).kind != CXType_Invalid) type = clang_getPointeeType(type);
    if (type.kind == CXType_Record)
      records.insert(glue_spelling(clang_getCursorType(clang_getTypeDeclaration(type))));
  }
  return records;
}

}  // namespace

Catalogue::Catalogue(const Syntax& syntax, const Request& request)
    : syntax_(syntax), request_(request) {
  std::multimap<unsigned, std::size_t> by_hash;
  for (const CXCursor& cursor : syntax.declarations()) {
    if (!is_function(cursor)) continue;
    const CXCursor first = clang_getCanonicalCursor(cursor);
    auto [known, end] = by_hash.equal_range(clang_hashCursor(first));
    while (known != end &&
           clang_equalCursors(clang_getCanonicalCursor(functions_[known->second][0]), first) == 0)
      ++known;
    if (known != end) {
      functions_[known->second].push_back(cursor);
    } else {
      by_hash.emplace(clang_hashCursor(first), functions_.size());
      functions_.push_back({cursor});
    }
  }
}

std::vector<Function> Catalogue::functions_about(
    const std::string& record, const std::function<bool(const std::string&)>& is_wanted_name) {
  if (!std::exchange(is_indexed_, true)) index();
  std::vector<Function> found;
  for (const std::size_t id : by_record_[record]) {
    if (is_wanted_name(name_of(functions_[id].front())))
      found.push_back(read_function(functions_[id]));
  }
  return found;
}

std::optional<CXCursor> Catalogue::class_named(const std::string& name) {
  if (!std::exchange(is_indexed_, true)) index();
  const auto found = classes_.find(name);
  return found == classes_.end() ? std::nullopt : std::optional(found->second);
}

const Offer& Catalogue::offer_of(const std::string& type, const std::function<Offer()>& read) {
  const auto known = offers_.find(type);
  return known != offers_.end() ? known->second : offers_[type] = read();
}

void Catalogue::index() {
  for (std::size_t id = 0; id < functions_.size(); ++id) {
    const CXCursor first = functions_[id].front();
    if (first.kind != CXCursor_FunctionDecl || is_in_standard_library(first)) continue;
    for (const std::string& record : records_of(first)) by_record_[record].push_back(id);
  }
  if (syntax_.language() == Language::c) return;
  for (const CXCursor& cursor : syntax_.declarations()) {
    if (is_record(cursor) && cursor.kind != CXCursor_ClassTemplate &&
        clang_isCursorDefinition(cursor) != 0 && !is_in_standard_library(cursor))
      classes_.emplace(glue_spelling(clang_getCursorType(cursor)), cursor);
  }
}

std::string parameter_list(const std::vector<Parameter>& parameters) {
  std::string list;
  for (const Parameter& parameter : parameters) {
    if (!list.empty()) list += ", ";
    const bool is_tight = parameter.name.empty() || parameter.written.ends_with('*') ||
                          parameter.written.ends_with('&');
    std::size_t at = parameter.written.find("(*)");
    at = at == std::string::npos ? parameter.written.find('[') : at + 2;
    list += at == std::string::npos
                ? parameter.written + (is_tight ? "" : " ") + parameter.name
                : std::string(parameter.written)
                      .insert(at, (parameter.written[at] == '[' ? " " : "") + parameter.name);
  }
  return "(" + list + ")";
}

Function read_function(const Declarations& declarations) {
  const CXCursor cursor = declarations.front();
  const CXType result = clang_getCursorResultType(cursor);
  const bool is_known = !is_misread(cursor);
  Function function{0, qualified_name_of(cursor), "", is_known ? read_type(result) : Type(),
                    merged_parameters(declarations)};
  const std::string returned =
      is_known ? take(clang_getTypeSpelling(result)) : std::string(unknown_spelling);
  function.signature = returned + (returned.ends_with('*') ? "" : " ") + function.name +
                       parameter_list(function.parameters);
  function.is_private = !is_public(cursor);
  function.is_static = clang_Cursor_getStorageClass(cursor) == CX_SC_Static;
  function.consumes =
      clang_Type_getCXXRefQualifier(clang_getCursorType(cursor)) == CXRefQualifier_RValue;
  for (const CXCursor& declaration : declarations) {
    function.places.push_back(first_line_of(declaration));
    function.frees |=
        function.parameters.size() == 1 &&
        body_of(declaration).find("free(" + function.parameters[0].name + ")") != std::string::npos;
  }
  const CXCursor scope = clang_getCursorSemanticParent(cursor);
  if (is_record(scope)) {
    function.owner = qualified_name_of(scope);
    function.owner_is_template = scope.kind == CXCursor_ClassTemplate;
    function.needs_object = clang_CXXMethod_isStatic(cursor) == 0;
  }
  return function;
}

}  // namespace haycheck::native
