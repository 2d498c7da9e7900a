// The words that started this process.
#pragma once

#include <string>
#include <vector>

namespace haycheck::cli {

/// `main` fills it.
inline std::vector<std::string>& command_line() {
  static std::vector<std::string> words;
  return words;
}

}  // namespace haycheck::cli
