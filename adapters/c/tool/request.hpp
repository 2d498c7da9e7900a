// What haycheck asks of the tool.
#pragma once

#include <string>
#include <vector>

#include "haycheck/properties/support/files.hpp"

namespace haycheck::native {

using Words = std::vector<std::string>;

inline void append(Words& words, const Words& more) {
  words.insert(words.end(), more.begin(), more.end());
}

enum class Language { c, cpp };

struct Request {
  Request(const Path& work_folder, const Words& settings);

  /// In bytes. 0 if the user gave no units.
  [[nodiscard]] int unit_width() const;

  Path work;
  Path home;
  Path cwd;
  std::string language;
  /// Without assembly, which cannot be included, and so goes among the flags.
  std::vector<Path> files;
  Path compile_commands;
  /// A part of each name that the user asked for.
  Words wanted;
  Words chosen;
  /// The call, and then the reference.
  Words expressions;
  Words uses;
  std::string units;
  /// haycheck's names for such methods, the likeliest first.
  Words companions;
  Words factories;
  Words adders;
  Words builders;
  Words flags;
  Words build_flags;
  /// After the user's own.
  Words last_flags;
  /// For `lines`: the files that the user named.
  Words own;
  /// For another processor: its triple, and the flags that choose its instructions.
  std::string triple;
  Words target_flags;
  Words cc;
  Words cxx;
};

}  // namespace haycheck::native
