// How the user's project compiles its sources, if a database says so.
#pragma once

#include <optional>

#include "command_line.hpp"
#include "database.hpp"

namespace haycheck::native {

class Project {
 public:
  /// Says in the manifest which database is used, or why none is.
  Project(const Request& request, Manifest& manifest);

  /// For the user's files. None if no database has them.
  [[nodiscard]] const std::optional<Recipe>& own() const { return own_; }
  [[nodiscard]] std::optional<Recipe> recipe_for(const Path& source) const;
  /// The nearest to the user's first file come first.
  [[nodiscard]] const std::vector<Command>& commands() const { return commands_; }

 private:
  [[nodiscard]] Recipe recipe_of(const Command& command) const;
  [[nodiscard]] const Command* includer_of(const Path& header) const;
  void adopt(const Path& database);
  void take_flags(const Path& file, const Path& database);

  const Request& request_;
  Manifest& manifest_;
  std::vector<Command> commands_;
  std::optional<Recipe> own_;
};

}  // namespace haycheck::native
