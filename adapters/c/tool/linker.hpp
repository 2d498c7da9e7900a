// Links the glue with the sources that define what it lacks, and with traps for the rest.
#pragma once

#include "other_sources.hpp"

namespace haycheck::native {

class Linker {
 public:
  Linker(const Request& request, Compiler& compiler, OtherSources& others, const Path& glue,
         Language language);

  void add(const Path& source);
  void link(const Path& library);

 private:
  /// The linker would take libc's memmem in silence, where the project has its own.
  void add_own_string_functions(const Path& object);
  /// Returns the undefined symbols.
  std::set<std::string> try_link(const Path& library);

  const Request& request_;
  Compiler& compiler_;
  OtherSources& others_;
  Language language_;
  Words glue_flags_;
  std::vector<Path> objects_;
  std::set<Path> added_;
};

}  // namespace haycheck::native
