// Runs a language's adapter tool, and caches what it makes.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "haycheck/properties/functions/building/languages.hpp"
#include "haycheck/properties/functions/manifest.hpp"
#include "haycheck/properties/support/files.hpp"

namespace haycheck::functions {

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
