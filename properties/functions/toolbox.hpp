// Runs a language's adapter tool, and caches what it makes.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "haycheck/properties/functions/manifest.hpp"
#include "haycheck/properties/support/files.hpp"

namespace haycheck::functions {

struct Language {
  std::string_view name;
  /// Apart by spaces.
  std::string_view extensions;
  /// Its folder in `adapters`.
  std::string_view folder;
  /// The programs that it needs, and the Debian package that has them.
  std::string_view programs;
  std::string_view package;

  [[nodiscard]] bool is_c_family() const { return name == "c" || name == "c++"; }
  [[nodiscard]] bool is_dynamic() const { return name == "python" || name == "javascript"; }
};

/// Throws an Error for an unknown name.
const Language& language_named(std::string_view name);
/// Null for a file of no known language.
const Language* language_of(const Path& file);

class Toolbox {
 public:
  struct Places {
    Path adapters;
    /// The tool for C, C++ and shared libraries, which is built with haycheck.
    Path c_tool;
    Path cache;
    Path scratch;
  };

  explicit Toolbox(Places places) : places_(std::move(places)) {}

  /// Runs "describe" or "build" with these KEY=VALUE words, unless the cache has the result. Throws
  /// an Error with the user's own first error, or naming a program that is missing.
  [[nodiscard]] Manifest run(const Language& language, std::string_view step,
                             const std::vector<Path>& files, std::vector<std::string> words) const;

 private:
  [[nodiscard]] std::vector<std::string> tool_command(const Language& language,
                                                      std::uint64_t identity) const;

  Places places_;
};

}  // namespace haycheck::functions
