// FILE[:FUNCTION] on a command line.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "haycheck/properties/functions/building/toolbox.hpp"

namespace haycheck::cli {

struct NamedFile {
  std::string file;
  const functions::Language* language;
  /// Names or globs. An empty one stands for the functions that look like searches.
  std::vector<std::string> functions;
};

/// For the message about a file of another kind.
std::string what_is_supported();

/// Whether the word is such a spelling, rather than a built-in name or a finding.
bool names_a_file(const std::string& word);

/// Expands globs, and gives each file once with all that is wanted of it. `language` and `symbol`
/// are --lang and --symbol.
std::vector<NamedFile> named_files(const std::vector<std::string>& words,
                                   const std::optional<std::string>& language,
                                   const std::string& symbol);

}  // namespace haycheck::cli
