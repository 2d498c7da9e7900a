// Finds and compiles the sources that define what the user's file lacks.
#pragma once

#include <map>
#include <set>

#include "compiler.hpp"
#include "project.hpp"

namespace haycheck::native {

class OtherSources {
 public:
  struct Compiled {
    Path object;
    Language language = Language::c;
    std::set<std::string> defined;
    std::string error;
  };

  struct Definer {
    std::optional<Path> source;
    /// Why there is none, where there is more to say than that.
    std::string obstacle;
  };

  OtherSources(const Request& request, const Flags& flags, const Project& project,
               Manifest& manifest);

  /// With its own flags, if the project has them.
  const Compiled& compiled(const Path& source);
  /// For a symbol that libc has too, only a source that surely belongs to the program counts.
  Definer definer_of(const std::string& symbol, bool is_in_libc = false);
  /// Makes the manifest depend on every place where a missing symbol may yet come to be defined.
  void watch();

 private:
  [[nodiscard]] Flags flags_for(const Path& source) const;
  const std::string& text_of(const Path& source, bool preprocessed);
  Definer choose_among(const std::vector<Path>& sources, const std::string& symbol);

  const Request& request_;
  const Flags& flags_;
  const Project& project_;
  Manifest& manifest_;
  /// Those that are searched where there is no database.
  std::vector<Path> folders_;
  std::vector<Path> sources_;
  std::map<Path, Compiled> compiled_;
  std::map<std::pair<Path, bool>, std::string> texts_;
};

}  // namespace haycheck::native
