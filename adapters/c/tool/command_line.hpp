// Which words of a project's compile command matter to a check.
#pragma once

#include "manifest.hpp"

namespace haycheck::native {

/// Replaces each `@FILE` by the words in that file.
Words with_response_files(const Words& words, const Path& folder, Manifest& manifest);

/// How a project compiles one source.
struct Recipe {
  /// Those that decide what the code means, with absolute paths.
  Words flags;
  /// Those that decide it too, but that the glue cannot be built with.
  Words lost;
  /// Whether C++ is asked for, whatever the source's extension.
  bool is_cpp = false;

  bool operator==(const Recipe&) const = default;
};

/// `command` runs in `folder`. Forced includes are written to `work`.
Recipe recipe_in(const Words& command, const Path& folder, const Path& work);

}  // namespace haycheck::native
