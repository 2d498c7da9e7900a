// What haycheck asks of the tool.
#pragma once

#include <string>
#include <vector>

#include "haycheck/properties/support/files.hpp"

namespace haycheck::native {

using Words = std::vector<std::string>;

enum class Language { c, cpp };

struct Request {
  Request(const Path& work_folder, const Words& settings);

  /// Whether one of the user's names or globs fits, with or without qualifiers.
  [[nodiscard]] bool names(const std::string& qualified_name) const;
  /// In bytes. 0 if the user gave no units.
  [[nodiscard]] int unit_width() const;

  Path work;
  Path home;
  Path cwd;
  std::string language;
  std::vector<Path> files;
  Words functions;
  Words chosen;
  /// The call, and then the reference.
  Words expressions;
  Words uses;
  std::string units;
  Words flags;
  Words build_flags;
  Words cc;
  Words cxx;
};

}  // namespace haycheck::native
