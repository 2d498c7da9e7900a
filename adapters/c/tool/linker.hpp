// Links the glue with the sources that define what it lacks.
#pragma once

#include <map>
#include <set>

#include "compiler.hpp"

namespace haycheck::native {

class Linker {
 public:
  Linker(const Request& request, const Flags& flags, Compiler& compiler, const Path& glue,
         Language language);

  /// Leaves out the entries that need an undefined symbol, and returns why for each.
  std::map<std::size_t, std::string> link(std::vector<std::size_t> entries, const Path& library);

 private:
  using Symbols = std::set<std::string>;

  struct Compiled {
    Path object;
    Symbols defined;
    std::string error;
  };

  const Compiled& compiled(const Path& source);
  void add(const Path& source);
  Symbols try_link(const std::vector<std::size_t>& entries, const Path& library);
  /// Adds the source beside the user's files that defines a symbol, if exactly one does.
  bool resolve(const std::string& symbol);

  const Request& request_;
  Compiler& compiler_;
  Language language_;
  Words glue_flags_;
  std::vector<Path> objects_;
  std::set<Path> added_;
  std::map<Path, Compiled> compiled_;
  /// Why a symbol was not resolved, where there is more to say than that it is missing.
  std::map<std::string, std::string> obstacles_;
};

}  // namespace haycheck::native
