#include "haycheck/properties/functions/building/languages.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>

#include "haycheck/properties/functions/lists.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::functions {
namespace {

void add_line(std::string_view line, Language& language) {
  const auto words = words_of(line);
  const std::string_view key = words[0];
  const std::string rest(line.substr(std::min(key.size() + 1, line.size())));
  if (key == "language") language.name = rest;
  if (key == "extensions") language.extensions.assign(words.begin() + 1, words.end());
  if (key == "comments") language.comment_mark = rest;
  if (key == "dynamic") language.is_dynamic = true;
  if (key == "needs")
    language.needs.push_back({std::string(words.at(1)), std::string(words.at(2))});
  if (key == "settings") language.settings.assign(words.begin() + 1, words.end());
  if (key == "build") language.build = rest;
  if (key == "run") language.run = rest;
}

}  // namespace

Languages::Languages(const Path& adapters) {
  constexpr std::size_t largest_file = std::size_t{1} << 16U;
  for (const auto& entry : std::filesystem::directory_iterator(adapters)) {
    const Path file = entry.path() / "languages";
    const std::string text =
        entry.is_directory() && exists(file) ? read_file(file, largest_file) : "";
    for (const std::string_view line : split(text, '\n')) {
      if (line.starts_with("language ")) all_.push_back({.folder = entry.path()});
      if (!words_of(line).empty() && !all_.empty()) add_line(line, all_.back());
    }
  }
  std::sort(all_.begin(), all_.end(),
            [](const Language& left, const Language& right) { return left.name < right.name; });
}

const Language& Languages::named(std::string_view name) const {
  std::vector<std::string_view> names;
  for (const Language& language : all_) {
    if (language.name == name) return language;
    if (!language.is_library()) names.push_back(language.name);
  }
  throw Error("--lang takes one of {}, not '{}'", fmt::join(names, ", "), name);
}

const Language* Languages::with_extension(const std::string& extension) const {
  const auto found = std::find_if(all_.begin(), all_.end(), [&](const Language& language) {
    return is_among(extension, language.extensions);
  });
  return found == all_.end() ? nullptr : &*found;
}

const Language* Languages::of(const Path& file) const {
  Path name = file.filename();
  const auto is_version = [](const std::string& extension) {
    return extension.size() > 1 && extension.find_first_not_of(".0123456789") == std::string::npos;
  };
  while (is_version(name.extension())) name = name.stem();
  std::string extension = name.extension();
  const Language* language = with_extension(extension);
  for (char& letter : extension)
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  if (language == nullptr) language = with_extension(extension);
  return language != nullptr && (name == file.filename() || language->is_library()) ? language
                                                                                    : nullptr;
}

std::string Languages::extensions() const {
  std::vector<std::string> known;
  for (const Language& language : all_)
    known.insert(known.end(), language.extensions.begin(), language.extensions.end());
  return fmt::to_string(fmt::join(known, " "));
}

}  // namespace haycheck::functions
