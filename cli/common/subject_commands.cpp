// The commands that are printed for a subject, which repeat the flags that were given.
#include <fmt/format.h>

#include <algorithm>

#include "haycheck/cli/common/command_line.hpp"
#include "haycheck/cli/common/options.hpp"
#include "haycheck/cli/common/subject_options.hpp"
#include "haycheck/cli/subjects/spelling.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::cli {

std::vector<NotChecked> SubjectOptions::not_checked() const {
  std::vector<NotChecked> all;
  for (const LeftOut& each : roster_.left_out) {
    std::vector<std::string> words{command_line().at(0), "check"};
    words.insert(words.end(), each.spelling.begin(), each.spelling.end());
    if (words[2].starts_with('-') && names_a_file(words[2])) words[2].insert(0, "./");
    for (const CLI::Option* option : repeated_) {
      const bool builds_it = functions::is_among(
          option->get_name(), {"--cflags", "--lang", "--compile-commands", "--features"});
      if (builds_it && option->count() > 0) append_option(words, *option);
    }
    all.push_back({each.name, each.reason, shell_command(words)});
  }
  return all;
}

std::string SubjectOptions::replay_command(const Path& file, const std::string& subject_name,
                                           const std::string& flags) const {
  const Loaded* loaded = roster_.named(subject_name);
  return command_for(
      {"replay", file.string().starts_with('-') ? "." / file : file}, subject_name,
      fmt::format("{} {}", loaded != nullptr ? loaded->subject.reading.flags : "", flags));
}

std::string SubjectOptions::fuzz_command(const std::string& subject_name) const {
  return command_for({"fuzz"}, subject_name, "");
}

std::string SubjectOptions::command_for(std::vector<std::string> words,
                                        const std::string& subject_name,
                                        const std::string& flags) const {
  words.insert(words.begin(), command_line().at(0));
  const Loaded* loaded = roster_.named(subject_name);
  for (const std::string& word : loaded != nullptr ? loaded->spelling : std::vector{subject_name})
    words.push_back(word.starts_with('-') && names_a_file(word) ? "./" + word : word);
  const auto added_words = words_of(flags);
  for (const CLI::Option* option : repeated_) {
    if (option->count() > 0 &&
        std::count(added_words.begin(), added_words.end(), option->get_name()) == 0)
      append_option(words, *option);
  }
  words.insert(words.end(), added_words.begin(), added_words.end());
  return shell_command(words);
}

}  // namespace haycheck::cli
