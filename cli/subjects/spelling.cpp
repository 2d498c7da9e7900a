#include "haycheck/cli/subjects/spelling.hpp"

#include <glob.h>

#include <algorithm>

#include "haycheck/cli/common/resources.hpp"
#include "haycheck/properties/support/error.hpp"

namespace haycheck::cli {
namespace {

/// Where the file's name ends. Both a path and a function may hold colons.
std::optional<std::size_t> end_of_file_name(const std::string& word, bool takes_any_file) {
  std::optional<std::size_t> first;
  for (std::size_t end = 0; end < word.size();) {
    end = std::min(word.find(':', end + 1), word.size());
    const std::string file = word.substr(0, end);
    std::error_code ignored;
    const bool is_known = languages().of(file) != nullptr;
    if ((is_known || takes_any_file) && std::filesystem::is_regular_file(file, ignored)) return end;
    if (is_known && !first) first = end;
  }
  return first;
}

std::vector<std::string> expanded(const std::string& file) {
  std::error_code ignored;
  glob_t found{};
  std::vector<std::string> files{file};
  if (!std::filesystem::exists(file, ignored) && ::glob(file.c_str(), 0, nullptr, &found) == 0)
    files.assign(found.gl_pathv, found.gl_pathv + found.gl_pathc);
  ::globfree(&found);
  return files;
}

}  // namespace

std::string what_is_supported() {
  return fmt::format(
      "it takes {}, --lang names the language of any other file, and --exec checks a program in "
      "any language",
      languages().extensions());
}

bool names_a_file(const std::string& word) { return end_of_file_name(word, false).has_value(); }

std::vector<NamedFile> named_files(const std::vector<std::string>& words,
                                   const std::optional<std::string>& language,
                                   const std::string& symbol) {
  std::vector<NamedFile> files;
  for (const std::string& word : words) {
    const auto end = end_of_file_name(word, language.has_value());
    if (!end)
      throw Error(
          "'{}' is no file of a language that haycheck knows, and built-in names do not mix with "
          "files; {}",
          word, what_is_supported());
    const std::string function = *end < word.size() ? word.substr(*end + 1) : symbol;
    for (const std::string& file : expanded(word.substr(0, *end))) {
      auto known = std::find_if(files.begin(), files.end(),
                                [&](const NamedFile& each) { return each.file == file; });
      if (known == files.end())
        known = files.insert(
            known, {file, language ? &languages().named(*language) : languages().of(file)});
      known->functions.push_back(function);
    }
  }
  return files;
}

}  // namespace haycheck::cli
