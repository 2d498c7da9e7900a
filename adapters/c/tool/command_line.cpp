#include "command_line.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/random.hpp"
#include "haycheck/properties/support/text.hpp"
#include "names.hpp"
#include "sources.hpp"

namespace haycheck::native {
namespace {

/// What is not named here is left out, since the project's compiler need not be haycheck's.
bool changes_meaning(std::string_view word) {
  if (word.starts_with("-m") || word.starts_with("-std=") || word.starts_with("-fno-builtin"))
    return true;
  if (!word.starts_with("-f")) return is_among(word, "-ansi -pthread -trigraphs");
  word.remove_prefix(word.starts_with("-fno-") ? 5 : 2);
  return is_among(word.substr(0, word.find('=')),
                  "signed-char unsigned-char signed-bitfields unsigned-bitfields short-enums "
                  "short-wchar pack-struct char8_t wrapv trapv strict-overflow strict-aliasing "
                  "delete-null-pointer-checks fast-math exceptions rtti permissive ms-extensions "
                  "gnu89-inline gnu-keywords asm common freestanding openmp openmp-simd coroutines "
                  "concepts operator-names access-control lax-vector-conversions exec-charset "
                  "input-charset constexpr-depth template-depth");
}

/// A header that is included by another is never replaced by its precompiled form.
Path forced_include(const Path& header, const Path& work) {
  Path wrapper = work / fmt::format("forced-{:x}.h", stable_hash(header.string()));
  if (!exists(wrapper)) write_file(wrapper, include_line(header));
  return wrapper;
}

/// Takes an option with a value, which may be joined to it or be the next word.
std::pair<std::string, std::string> option_at(const Words& words, std::size_t& i) {
  static const auto options = words_of(
      "-D -U -I -isystem -iquote -idirafter -include-pch -include -imacros --sysroot= --sysroot "
      "-isysroot -x -o -MF -MT -MQ -mllvm -Xlinker -Xassembler");
  const std::string word = words[i].substr(words[i].starts_with("-Wp,-D") ? 4 : 0);
  for (const std::string_view option : options) {
    if (!word.starts_with(option)) continue;
    const bool is_apart = word == option && i + 1 < words.size();
    return {std::string(option.substr(0, option.find('='))),
            is_apart ? words[++i] : word.substr(option.size())};
  }
  return {};
}

void expand(const Words& words, const Path& folder, Manifest& manifest, int depth, Words& all) {
  for (const std::string& word : words) {
    // CMake's maps of C++ modules do not exist until the project is built.
    if (word.starts_with('@') && word.ends_with(".modmap")) continue;
    if (!word.starts_with('@')) {
      all.push_back(word);
      continue;
    }
    const Path file = folder / word.substr(1);
    if (depth > 8) throw Error("the response file {} includes itself", file.string());
    manifest.add_dependency(file);
    expand(shell_words(read_source(file)), folder, manifest, depth + 1, all);
  }
}

}  // namespace

Words with_response_files(const Words& words, const Path& folder, Manifest& manifest) {
  Words all;
  expand(words, folder, manifest, 0, all);
  return all;
}

Recipe recipe_in(const Words& command, const Path& folder, const Path& work) {
  Words words = command;
  std::erase(words, "-Xclang");
  Recipe recipe;
  recipe.is_cpp = !words.empty() && Path(words[0]).filename().string().find("++") != npos;
  for (std::size_t i = 1; i < words.size(); ++i) {
    const auto [option, value] = option_at(words, i);
    const std::string& word = words[i];
    if (option.empty()) {
      if (is_among(word, "-m32 -mx32 -std=c++98 -std=gnu++98 -std=c++03 -std=gnu++03"))
        recipe.lost.push_back(word);
      else if (changes_meaning(word))
        recipe.flags.push_back(word);
    } else if (option == "-x") {
      recipe.is_cpp = value == "c++";
    } else if (is_among(option, "-D -U")) {
      // Fortified calls go past AddressSanitizer.
      if (!value.starts_with("_FORTIFY_SOURCE")) recipe.flags.push_back(option + value);
    } else if (is_among(option, "-include -imacros")) {
      const Path header = exists(folder / value) ? folder / value : Path(value);
      append(recipe.flags, {option, forced_include(header, work)});
    } else if (is_among(option, "-I -isystem -iquote -idirafter --sysroot -isysroot")) {
      append(recipe.flags, {option, folder / value});
    }
  }
  return recipe;
}

}  // namespace haycheck::native
