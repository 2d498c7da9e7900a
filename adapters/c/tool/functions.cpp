#include "functions.hpp"

#include <algorithm>
#include <set>

#include "names.hpp"
#include "objects.hpp"

namespace haycheck::native {
namespace {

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
  Catalogue catalogue(syntax, request);
  const std::vector<Declarations>& all = catalogue.functions();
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
    functions.push_back(with_object(all[id], catalogue));
    functions.back().id = id;
    functions.back().is_imported = !is_own(all[id], file);
  }
  return functions;
}

}  // namespace haycheck::native
