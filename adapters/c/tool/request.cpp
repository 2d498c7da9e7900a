#include "request.hpp"

#include <map>

#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/process.hpp"
#include "haycheck/properties/support/text.hpp"
#include "sources.hpp"

namespace haycheck::native {
namespace {

Words compiler_words(const Words& given, const char* usual) {
  Words words;
  for (const std::string& value : given) {
    if (program_exists(value))
      words.push_back(value);
    else
      for (const std::string_view word : words_of(value)) words.emplace_back(word);
  }
  return words.empty() ? Words{usual} : words;
}

}  // namespace

Request::Request(const Path& work_folder, const Words& settings)
    : work(std::filesystem::absolute(work_folder)) {
  std::map<std::string, Words> values;
  for (const std::string& setting : settings) {
    const std::size_t equals = setting.find('=');
    if (equals == std::string::npos) throw Error("expected KEY=VALUE, not {}", setting);
    values[setting.substr(0, equals)].push_back(setting.substr(equals + 1));
  }
  const auto last = [&](const char* key) { return values[key].empty() ? "" : values[key].back(); };
  home = last("home");
  cwd = last("cwd");
  language = last("language");
  units = last("units");
  compile_commands = last("compile-commands");
  wanted = values["wanted"];
  chosen = values["choose"];
  expressions = values["call"];
  for (const std::string& reference : values["against"]) expressions.push_back(reference);
  const auto listed = [&](const char* key) {
    const std::string list = last(key);
    Words names;
    for (const std::string_view name : split(list, ','))
      if (!name.empty()) names.emplace_back(name);
    return names;
  };
  uses = listed("uses");
  companions = listed("companions");
  factories = listed("factories");
  adders = listed("adders");
  builders = listed("builders");
  flags = values["flag"];
  for (const std::string& file : values["file"]) {
    if (is_assembly(file))
      flags.push_back(file);
    else
      files.emplace_back(file);
  }
  build_flags = values["build-flag"];
  last_flags = values["last-flag"];
  own = values["own"];
  triple = last("triple");
  target_flags = values["target-flag"];
  cc = compiler_words(values["cc"], "cc");
  cxx = compiler_words(values["cxx"], "c++");
}

int Request::unit_width() const {
  if (units.empty()) return 0;
  if (units.ends_with("16")) return 2;
  return units.ends_with("32") ? 4 : 1;
}

}  // namespace haycheck::native
