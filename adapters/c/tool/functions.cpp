#include "functions.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "clang_types.hpp"
#include "kinds.hpp"
#include "names.hpp"

namespace haycheck::native {
namespace {

using Declarations = std::vector<CXCursor>;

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

/// The required parameters of each constructor that makes a new object.
std::vector<std::vector<Parameter>> constructors_of(CXCursor record) {
  std::vector<std::vector<Parameter>> constructors;
  for (const CXCursor& member : children_of(clang_getCursorDefinition(record))) {
    if (member.kind != CXCursor_Constructor &&
        clang_getTemplateCursorKind(member) != CXCursor_Constructor)
      continue;
    if (clang_CXXConstructor_isCopyConstructor(member) != 0 ||
        clang_CXXConstructor_isMoveConstructor(member) != 0 ||
        clang_getCXXAccessSpecifier(member) != CX_CXXPublic ||
        clang_getCursorAvailability(member) == CXAvailability_NotAvailable)
      continue;
    std::vector<Parameter>& parameters = constructors.emplace_back(merged_parameters({member}));
    std::erase_if(parameters, [](const Parameter& parameter) { return parameter.optional; });
  }
  if (constructors.empty()) constructors.emplace_back();
  return constructors;
}

/// Lower is better: nothing that cannot be supplied, and one text and one pattern in all, and no
/// flag.
int misfit(const Function& function) {
  int halves = 0;
  int unsupplied = 0;
  int flags = 0;
  int own_strings = 0;
  const Parameter* previous = nullptr;
  for (const Parameter& parameter : function.parameters) {
    const bool ends_range = previous != nullptr && previous->kind == Kind::pointer &&
                            parameter.kind == Kind::pointer && has_word(parameter.name, "end last");
    if (carries_text(parameter) && !ends_range) ++halves;
    if (parameter.kind == Kind::other && !parameter.optional) ++unsupplied;
    if (parameter.kind == Kind::flag) ++flags;
    // A project's own string template may have no constructor that the glue can use.
    const std::string& holder = parameter.type.referred().template_name;
    if (!holder.empty() && !holder.starts_with("std::")) ++own_strings;
    previous = &parameter;
  }
  // A C string cannot hold every pattern, so a constructor that takes a length is preferred.
  const bool takes_c_string =
      function.constructor_parameters == 1 && function.parameters[0].kind == Kind::pointer;
  return 1000 * unsupplied + 100 * std::abs(halves - 2) + 10 * flags + (takes_c_string ? 3 : 0) +
         2 * own_strings + static_cast<int>(function.constructor_parameters);
}

Function with_best_constructor(const Function& method, CXCursor record, int width) {
  std::vector<Function> choices;
  for (const std::vector<Parameter>& parameters : constructors_of(record)) {
    Function& choice = choices.emplace_back(method);
    choice.parameters.insert(choice.parameters.begin(), parameters.begin(), parameters.end());
    choice.constructor_parameters = parameters.size();
    if (!parameters.empty())
      choice.signature += " of " + name_of(record) + parameter_list(parameters);
    classify(choice, width);
  }
  return *std::min_element(
      choices.begin(), choices.end(),
      [](const Function& a, const Function& b) { return misfit(a) < misfit(b); });
}

Function read_function(std::size_t id, const Declarations& declarations, int width) {
  const CXCursor cursor = declarations.front();
  const CXType result = clang_getCursorResultType(cursor);
  const bool is_known = !is_misread(cursor);
  Function function{id, qualified_name_of(cursor), "", is_known ? read_type(result) : Type(),
                    merged_parameters(declarations)};
  const std::string returned =
      is_known ? take(clang_getTypeSpelling(result)) : std::string(unknown_spelling);
  function.signature = returned + (returned.ends_with('*') ? "" : " ") + function.name +
                       parameter_list(function.parameters);
  function.is_private = !is_public(cursor);
  for (const CXCursor& declaration : declarations)
    function.places.push_back(first_line_of(declaration));
  const CXCursor scope = clang_getCursorSemanticParent(cursor);
  if (is_record(scope)) {
    function.owner = qualified_name_of(scope);
    function.owner_is_template = scope.kind == CXCursor_ClassTemplate;
    function.needs_object = clang_CXXMethod_isStatic(cursor) == 0;
  }
  if (function.needs_object) return with_best_constructor(function, scope, width);
  classify(function, width);
  return function;
}

bool is_callable(CXCursor cursor) {
  const std::string name = name_of(cursor);
  const bool is_operator =
      name.starts_with("operator") && name.size() > 8 && !is_identifier_character(name[8]);
  const CXCursor scope = clang_getCursorSemanticParent(cursor);
  return (!is_operator || name == "operator()") && !name.starts_with("haycheck_") &&
         !name.starts_with('<') &&
         clang_getCursorAvailability(cursor) != CXAvailability_NotAvailable &&
         (clang_CXXRecord_isAbstract(scope) == 0 || clang_CXXMethod_isStatic(cursor) != 0);
}

bool is_own(const Declarations& declarations, const Path& file) {
  return is_public(declarations.front()) &&
         std::any_of(declarations.begin(), declarations.end(), [&](const CXCursor& declaration) {
           return is_in_file(declaration, file) &&
                  (!language_of_source(file) || has_body(declaration));
         });
}

/// A wide glob must not reach into the system's headers, unless the file is one of them.
bool is_near(CXCursor cursor, const Path& file) {
  return !is_in_standard_library(cursor) &&
         (!is_in_system_header(cursor) || file.string().starts_with("/usr/"));
}

/// The positions of the functions that the user may mean by a part of a name.
std::set<std::size_t> meant_by(const std::string& part, const std::vector<Declarations>& all,
                               const Path& file) {
  std::set<std::size_t> meant;
  std::set<std::size_t> scoped;
  bool has_near = false;
  for (std::size_t id = 0; id < all.size(); ++id) {
    const CXCursor first = all[id].front();
    const std::string name = qualified_name_of(first);
    if (name.find(part) == npos) continue;
    const bool near = is_near(first, file) || is_own(all[id], file);
    has_near |= near;
    if (near || name == part) meant.insert(id);
    if (name.ends_with("::" + part)) scoped.insert(id);
  }
  // Whoever has a `find` does not mean std::find.
  if (!has_near) meant.merge(scoped);
  return meant;
}

}  // namespace

std::vector<Function> find_functions(const Syntax& syntax, const Request& request) {
  std::vector<Declarations> all;
  std::multimap<unsigned, std::size_t> by_hash;
  for (const CXCursor& cursor : syntax.declarations()) {
    if (!is_function(cursor)) continue;
    const CXCursor first = clang_getCanonicalCursor(cursor);
    auto [known, end] = by_hash.equal_range(clang_hashCursor(first));
    while (known != end &&
           clang_equalCursors(clang_getCanonicalCursor(all[known->second][0]), first) == 0)
      ++known;
    if (known != end) {
      all[known->second].push_back(cursor);
    } else {
      by_hash.emplace(clang_hashCursor(first), all.size());
      all.push_back({cursor});
    }
  }
  const Path& file = request.files.front();
  const Words& chosen = request.chosen;
  std::set<std::size_t> meant;
  for (const std::string& part : chosen.empty() ? request.wanted : Words())
    meant.merge(meant_by(part, all, file));
  std::vector<Function> functions;
  for (std::size_t id = 0; id < all.size(); ++id) {
    const bool is_listed =
        chosen.empty()
            ? (meant.contains(id) || is_own(all[id], file)) && is_callable(all[id].front())
            : std::count(chosen.begin(), chosen.end(), std::to_string(id)) > 0;
    if (!is_listed) continue;
    functions.push_back(read_function(id, all[id], std::max(request.unit_width(), 1)));
    functions.back().is_imported = !is_own(all[id], file);
  }
  return functions;
}

}  // namespace haycheck::native
