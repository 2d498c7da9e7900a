// The languages that there are adapters for. Each adapter's folder has a file `languages`, which
// docs/adapters.md specifies.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "haycheck/properties/support/files.hpp"

namespace haycheck::functions {

struct Language {
  struct Need {
    std::string program;
    /// Debian's package of it.
    std::string package;
  };

  std::string name{};
  Path folder{};
  std::vector<std::string> extensions{};
  /// What starts a comment to the end of the line. Empty where there is no source.
  std::string comment_mark{};
  bool is_dynamic = false;
  std::vector<Need> needs{};
  /// The environment variables that decide which code is found.
  std::vector<std::string> settings{};
  /// Shell commands: one that builds the tool, if it needs that, and one that starts it.
  std::string build{};
  std::string run{};

  [[nodiscard]] bool is_c_family() const { return name == "c" || name == "c++"; }
  [[nodiscard]] bool is_library() const { return name == "library"; }
};

class Languages {
 public:
  explicit Languages(const Path& adapters);

  /// Throws an Error for an unknown name.
  [[nodiscard]] const Language& named(std::string_view name) const;
  /// Null for a file of no known language.
  [[nodiscard]] const Language* of(const Path& file) const;
  /// Apart by spaces.
  [[nodiscard]] std::string extensions() const;

 private:
  [[nodiscard]] const Language* with_extension(const std::string& extension) const;

  std::vector<Language> all_;
};

}  // namespace haycheck::functions
