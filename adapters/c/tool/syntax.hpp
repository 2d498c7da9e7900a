// The user's declarations, as libclang parses them.
#pragma once

#include <clang-c/Index.h>

#include <memory>
#include <string>
#include <vector>

#include "signature.hpp"
#include "sources.hpp"

namespace haycheck::native {

class Syntax {
 public:
  /// Parses the user's files and then `trailer`. A .h is C++ if it parses better so.
  Syntax(const Request& request, const Flags& flags, const std::string& trailer = "");

  [[nodiscard]] Language language() const { return language_; }
  [[nodiscard]] bool has_errors() const { return errors_ > 0; }
  /// With its place. Empty if there is none.
  [[nodiscard]] std::string first_error_outside_system_headers() const;
  /// Every function and record outside function bodies, in order.
  [[nodiscard]] const std::vector<CXCursor>& declarations() const { return declarations_; }
  [[nodiscard]] std::vector<Path> included_files() const;

 private:
  using Unit = std::unique_ptr<CXTranslationUnitImpl, void (*)(CXTranslationUnit)>;

  [[nodiscard]] Unit parse(const std::string& code, Language language, const Flags& flags) const;
  void collect(CXCursor scope);

  std::unique_ptr<void, void (*)(CXIndex)> index_;
  Unit unit_;
  Language language_ = Language::c;
  unsigned errors_ = 0;
  std::vector<CXCursor> declarations_;
};

std::string take(CXString text);
std::string name_of(CXCursor cursor);
/// Without anonymous and inline namespaces.
std::string qualified_name_of(CXCursor cursor);
std::vector<CXCursor> children_of(CXCursor cursor);
bool is_record(CXCursor cursor);
bool is_function(CXCursor cursor);
bool is_public(CXCursor cursor);
bool is_in_system_header(CXCursor cursor);
/// libc's headers and the C++ library's.
bool is_in_standard_library(CXCursor cursor);
bool is_in_file(CXCursor cursor, const Path& file);
/// With the attributes that stand above it.
SourceLine first_line_of(CXCursor declaration);
/// Whether a declaration, or an alias in its type, did not parse. libclang then says `int`.
bool is_misread(CXCursor declaration);
bool has_body(CXCursor function);
/// Without white space. Empty for a prototype.
std::string body_of(CXCursor function);
bool has_default(CXCursor parameter);

}  // namespace haycheck::native
