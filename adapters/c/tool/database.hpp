// Finds and reads a compile_commands.json.
#pragma once

#include "manifest.hpp"

namespace haycheck::native {

struct Command {
  /// Canonical.
  Path source;
  Path folder;
  /// One of these is empty. A line is split only if it is needed.
  Words words;
  std::string line;
};

/// Those that may belong to a file's project, the nearest first. The manifest comes to depend on
/// the places that were tried.
std::vector<Path> databases_near(const Path& file, Manifest& manifest);
/// The one that -p names.
Path database_at(const Path& given);
std::vector<Command> read_database(const Path& file);

}  // namespace haycheck::native
