#include "syntax.hpp"

#include <algorithm>

#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/text.hpp"
#include "names.hpp"

namespace haycheck::native {
namespace {

unsigned count_errors(CXTranslationUnit unit) {
  unsigned errors = 0;
  for (unsigned i = 0; i < clang_getNumDiagnostics(unit); ++i) {
    CXDiagnostic diagnostic = clang_getDiagnostic(unit, i);
    if (clang_getDiagnosticSeverity(diagnostic) >= CXDiagnostic_Error) ++errors;
    clang_disposeDiagnostic(diagnostic);
  }
  return errors;
}

bool implies_cpp(const Path& file) {
  if (file.extension() != ".h") return file.extension() != ".c";
  const auto has_sibling = [&](const char* extension) {
    return std::filesystem::exists(Path(file).replace_extension(extension));
  };
  return !has_sibling(".c") && (has_sibling(".cpp") || has_sibling(".cc") || has_sibling(".cxx"));
}

struct Place {
  explicit Place(CXSourceLocation location) {
    clang_getExpansionLocation(location, &file, &line, nullptr, &offset);
  }

  CXFile file = nullptr;
  unsigned line = 0;
  unsigned offset = 0;
};

std::string_view contents_of(CXCursor cursor, CXFile file) {
  std::size_t size = 0;
  const char* text =
      file == nullptr ? nullptr
                      : clang_getFileContents(clang_Cursor_getTranslationUnit(cursor), file, &size);
  return {text, size};
}

/// libclang leaves these out of a declaration, as it does a macro that stands for nothing.
bool is_attribute_line(std::string_view line) {
  const auto words = words_of(line);
  if (words.empty() || line.find_first_of(";{}") != std::string_view::npos) return false;
  const bool is_macro =
      words.size() == 1 &&
      words[0].find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ_") == std::string_view::npos;
  return is_macro || words[0].starts_with("[[") || words[0] == "extern";
}

}  // namespace

Syntax::Syntax(const Request& request, const Flags& flags, const std::string& trailer)
    : index_(clang_createIndex(0, 0), clang_disposeIndex),
      unit_(nullptr, clang_disposeTranslationUnit) {
  const auto& files = request.files;
  if (request.language == "c++" || (flags.project && flags.project->is_cpp) ||
      std::any_of(files.begin(), files.end(), implies_cpp))
    language_ = Language::cpp;
  if (language_ == Language::cpp && files.empty()) return;
  const bool with_common_headers = language_ == Language::c && !request.expressions.empty();
  unit_ = parse(users_code(request, language_, with_common_headers) +
                    (language_ == Language::c ? trailer : ""),
                language_, flags);
  errors_ = count_errors(unit_.get());
  const bool only_headers =
      !files.empty() && std::none_of(files.begin(), files.end(), language_of_source);
  if (errors_ > 0 && language_ == Language::c && only_headers) {
    const unsigned as_c =
        trailer.empty()
            ? errors_
            : count_errors(
                  parse(users_code(request, Language::c, false), Language::c, flags).get());
    Unit as_cpp = parse(users_code(request, Language::cpp, false), Language::cpp, flags);
    if (count_errors(as_cpp.get()) < as_c) {
      unit_ = std::move(as_cpp);
      errors_ = count_errors(unit_.get());
      language_ = Language::cpp;
    }
  }
  collect(clang_getTranslationUnitCursor(unit_.get()));
}

Syntax::Unit Syntax::parse(const std::string& code, Language language, const Flags& flags) const {
  Words words{"-x", language == Language::c ? "c" : "c++", "-w", "-ferror-limit=0", "-fPIC"};
  // The first flag is haycheck's own standard, which is left to fall back on.
  const auto fixed = std::ssize(words) + 1;
  append(words, flags.for_parser(language));
  CXUnsavedFile main_file{"haycheck-glue", code.data(), code.size()};
  // The user's compiler may know processors and standards that libclang does not.
  for (const char* unknown : {"\n", "-m", "-std="}) {
    words.erase(std::remove_if(words.begin() + fixed, words.end(),
                               [&](const std::string& word) { return word.starts_with(unknown); }),
                words.end());
    std::vector<const char*> arguments;
    for (const std::string& word : words) arguments.push_back(word.c_str());
    CXTranslationUnit unit = clang_parseTranslationUnit(
        index_.get(), main_file.Filename, arguments.data(), static_cast<int>(arguments.size()),
        &main_file, 1, CXTranslationUnit_SkipFunctionBodies | CXTranslationUnit_KeepGoing);
    if (unit != nullptr) return {unit, clang_disposeTranslationUnit};
  }
  throw Error("libclang cannot parse the file with these --cflags");
}

void Syntax::collect(CXCursor scope) {
  for (const CXCursor& cursor : children_of(scope)) {
    if (is_function(cursor) || is_record(cursor)) declarations_.push_back(cursor);
    // Older versions do not expose extern "C".
    if (is_record(cursor) || cursor.kind == CXCursor_Namespace ||
        cursor.kind == CXCursor_LinkageSpec || cursor.kind == CXCursor_UnexposedDecl)
      collect(cursor);
  }
}

std::vector<Path> Syntax::included_files() const {
  std::vector<Path> files;
  clang_getInclusions(
      unit_.get(),
      [](CXFile file, CXSourceLocation*, unsigned depth, CXClientData data) {
        if (depth > 0)
          static_cast<std::vector<Path>*>(data)->emplace_back(take(clang_getFileName(file)));
      },
      &files);
  return files;
}

std::string Syntax::first_error_outside_system_headers() const {
  std::string first;
  for (unsigned i = 0; first.empty() && i < clang_getNumDiagnostics(unit_.get()); ++i) {
    CXDiagnostic diagnostic = clang_getDiagnostic(unit_.get(), i);
    CXFile file = Place(clang_getDiagnosticLocation(diagnostic)).file;
    if (clang_getDiagnosticSeverity(diagnostic) >= CXDiagnostic_Error &&
        !take(clang_getFileName(file)).starts_with("/usr/"))
      first = take(clang_formatDiagnostic(diagnostic, CXDiagnostic_DisplaySourceLocation));
    clang_disposeDiagnostic(diagnostic);
  }
  return first;
}

std::string take(CXString text) {
  const char* characters = clang_getCString(text);
  std::string copy = characters == nullptr ? "" : characters;
  clang_disposeString(text);
  return copy;
}

std::string name_of(CXCursor cursor) { return take(clang_getCursorSpelling(cursor)); }

std::string qualified_name_of(CXCursor cursor) {
  std::string name = name_of(cursor);
  // ICU's macros append a version to each name.
  const Place place(clang_getCursorLocation(cursor));
  const std::string_view text = contents_of(cursor, place.file);
  std::size_t length = 0;
  while (place.offset + length < text.size() &&
         is_identifier_character(text[place.offset + length]))
    ++length;
  if (length > 0 && name.starts_with(std::string(text.substr(place.offset, length)) + "_") &&
      name.find_first_not_of("_0123456789", length) == std::string::npos)
    name.resize(length);
  for (CXCursor scope = clang_getCursorSemanticParent(cursor); clang_isDeclaration(scope.kind) != 0;
       scope = clang_getCursorSemanticParent(scope)) {
    const bool is_named = is_record(scope) || (scope.kind == CXCursor_Namespace &&
                                               clang_Cursor_isInlineNamespace(scope) == 0 &&
                                               clang_Cursor_isAnonymous(scope) == 0);
    if (is_named) name.insert(0, name_of(scope) + "::");
  }
  return name;
}

std::vector<CXCursor> children_of(CXCursor cursor) {
  std::vector<CXCursor> children;
  clang_visitChildren(
      cursor,
      [](CXCursor child, CXCursor, CXClientData list) {
        static_cast<std::vector<CXCursor>*>(list)->push_back(child);
        return CXChildVisit_Continue;
      },
      &children);
  return children;
}

bool is_record(CXCursor cursor) {
  return cursor.kind == CXCursor_StructDecl || cursor.kind == CXCursor_ClassDecl ||
         cursor.kind == CXCursor_ClassTemplate;
}

bool is_function(CXCursor cursor) {
  const CXCursorKind kind =
      cursor.kind == CXCursor_FunctionTemplate ? clang_getTemplateCursorKind(cursor) : cursor.kind;
  return kind == CXCursor_FunctionDecl || kind == CXCursor_CXXMethod;
}

bool is_public(CXCursor cursor) {
  for (; clang_isDeclaration(cursor.kind) != 0; cursor = clang_getCursorSemanticParent(cursor)) {
    const CX_CXXAccessSpecifier access = clang_getCXXAccessSpecifier(cursor);
    if (access == CX_CXXPrivate || access == CX_CXXProtected) return false;
  }
  return true;
}

bool is_in_system_header(CXCursor cursor) {
  return take(clang_getFileName(Place(clang_getCursorLocation(cursor)).file)).starts_with("/usr/");
}

bool is_in_standard_library(CXCursor cursor) {
  const Path file = take(clang_getFileName(Place(clang_getCursorLocation(cursor)).file));
  const std::string path = file;
  return path.find("/include/c++/") != std::string::npos ||
         path.find("/lib/clang/") != std::string::npos ||
         (file.parent_path() == "/usr/include" &&
          is_among(file.stem().string(), "string strings wchar stdlib stdio ctype unistd"));
}

bool is_in_file(CXCursor cursor, const Path& file) {
  return clang_File_isEqual(Place(clang_getCursorLocation(cursor)).file,
                            clang_getFile(clang_Cursor_getTranslationUnit(cursor), file.c_str())) !=
         0;
}

SourceLine first_line_of(CXCursor declaration) {
  Place start(clang_getRangeStart(clang_getCursorExtent(declaration)));
  // A template with `auto` parameters starts at a keyword that it does not have.
  if (start.file == nullptr) start = Place(clang_getCursorLocation(declaration));
  std::string_view above = contents_of(declaration, start.file).substr(0, start.offset);
  unsigned line = start.line;
  for (std::size_t end = 0; (end = above.rfind('\n')) != std::string_view::npos; --line) {
    above = above.substr(0, end);
    if (!is_attribute_line(above.substr(above.rfind('\n') + 1))) break;
  }
  return {take(clang_getFileName(start.file)), line};
}

bool is_misread(CXCursor declaration) {
  if (clang_isInvalidDeclaration(declaration) != 0) return true;
  const std::vector<CXCursor> parts = children_of(declaration);
  return std::any_of(parts.begin(), parts.end(), [&](CXCursor part) {
    const CXCursor named = clang_getCursorReferenced(part);
    const bool is_alias =
        named.kind == CXCursor_TypedefDecl || named.kind == CXCursor_TypeAliasDecl;
    return part.kind == CXCursor_TypeRef && is_alias &&
           clang_equalCursors(named, declaration) == 0 && is_misread(named);
  });
}

bool has_body(CXCursor function) {
  // libclang calls no function a definition once its body is skipped. A prototype ends at once,
  // whereas an old-style definition declares its parameters first.
  const Place end(clang_getRangeEnd(clang_getCursorExtent(function)));
  const std::string_view text = contents_of(function, end.file);
  const std::size_t next = text.find_first_not_of(" \t\r\n", end.offset);
  if (next == std::string_view::npos || (text[next] != ';' && text[next] != ',')) return true;
  const std::size_t after = text.find_first_not_of(" \t\r\n", next + 1);
  return after != std::string_view::npos && text[after] == '{';
}

std::string body_of(CXCursor function) {
  if (!has_body(function)) return "";
  const Place end(clang_getRangeEnd(clang_getCursorExtent(function)));
  const std::string_view text = contents_of(function, end.file);
  std::string body;
  int depth = 0;
  for (std::size_t at = end.offset; at < text.size(); ++at) {
    if (text[at] == '{') ++depth;
    if (text[at] == '}' && --depth == 0) break;
    if (text[at] > ' ') body += text[at];
  }
  return body;
}

bool has_default(CXCursor parameter) {
  const CXSourceRange extent = clang_getCursorExtent(parameter);
  const Place start(clang_getRangeStart(extent));
  const Place end(clang_getRangeEnd(extent));
  const std::string_view text = contents_of(parameter, start.file);
  return text.find('=', start.offset) < end.offset;
}

}  // namespace haycheck::native
