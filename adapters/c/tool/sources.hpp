// The user's files and flags, as the parser and the compiler both need them.
#pragma once

#include <optional>
#include <string>

#include "command_line.hpp"

namespace haycheck::native {

struct Flags {
  Flags(const Request& request, std::optional<Recipe> recipe, Manifest& manifest);

  /// With a standard, and without one that is meant for the other language.
  [[nodiscard]] Words for_compiler(Language language) const;
  /// Only those that change what is declared, since libclang may not know the rest.
  [[nodiscard]] Words for_parser(Language language) const;

  /// The project's, which go before the user's.
  std::optional<Recipe> project;
  Words compile;
  /// What makes libclang parse for another processor.
  Words target;
  Words link;
  /// Further files that the user named among the flags.
  std::vector<Path> sources;
};

/// None for a header, or for a file that is no C or C++.
std::optional<Language> language_of_source(const Path& file);
bool is_assembly(const Path& file);
/// For a message: relative, if it lies in the user's folder.
std::string shown(const Path& file);
std::string read_source(const Path& file);
/// As its #include lines spell them.
std::vector<Path> names_included_by(const Path& file);
std::string include_line(const Path& file);
/// The start of a translation unit: the user's files, and the headers that go before them.
std::string users_code(const Request& request, Language language, bool with_common_headers);

}  // namespace haycheck::native
