// Runs the user's compiler, and notes in the manifest all that it reads.
#pragma once

#include "haycheck/properties/support/process.hpp"
#include "manifest.hpp"
#include "sources.hpp"

namespace haycheck::native {

class Compiler {
 public:
  Compiler(const Request& request, Flags flags, Manifest& manifest)
      : request_(request), flags_(std::move(flags)), manifest_(manifest) {}

  Finished compile(const Path& source, Language language, const Path& object,
                   const Words& extra = {});
  /// Compiles C of haycheck's own, which no flag may change. Returns the object.
  [[nodiscard]] Path compile_support(const Path& source) const;
  /// Links a library that exports the entries. Undefined symbols are warnings in the output.
  [[nodiscard]] Finished link(const std::vector<Path>& objects, Language language,
                              const Path& library, const Words& extra) const;

 private:
  [[nodiscard]] Words command(Language language) const;
  void depend_on_programs(Language language, const char* helper) const;
  void depend_on(const Path& file) const;

  const Request& request_;
  Flags flags_;
  Manifest& manifest_;
};

/// Compiles the program that makes a worker's calls on another processor.
void build_agent(const Request& request, Manifest& manifest);

}  // namespace haycheck::native
