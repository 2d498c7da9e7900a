// Runs the user's compiler.
#pragma once

#include "haycheck/properties/support/process.hpp"
#include "manifest.hpp"
#include "sources.hpp"

namespace haycheck::native {

class Compiler {
 public:
  Compiler(const Request& request, const Flags& flags, Manifest& manifest)
      : request_(request), flags_(flags), manifest_(manifest) {}

  /// Notes in the manifest which headers were read.
  Finished compile(const Path& source, Language language, const Path& object,
                   const Words& extra = {});
  /// Links a library that exports `entries`. Undefined symbols are warnings in the output.
  [[nodiscard]] Finished link(const std::vector<Path>& objects, Language language,
                              const std::vector<std::size_t>& entries, const Path& library,
                              const Words& extra) const;

 private:
  [[nodiscard]] Words command(Language language) const;

  const Request& request_;
  const Flags& flags_;
  Manifest& manifest_;
};

}  // namespace haycheck::native
