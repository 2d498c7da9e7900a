#include "haycheck/properties/functions/building/toolbox.hpp"

#include <fmt/format.h>
#include <sys/wait.h>

#include <algorithm>
#include <cstdlib>

#include "haycheck/properties/functions/building/cache.hpp"
#include "haycheck/properties/functions/building/source_limits.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/process.hpp"
#include "haycheck/properties/support/random.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::functions {
namespace {

/// Whatever outdates all that a language's tool has made: its source, and the programs that it
/// runs.
std::uint64_t identity_of(const Language& language, const Toolbox::Places& places) {
  std::vector<std::string> parts{fingerprint_of(places.c_tool), places.adapters};
  for (const auto& entry : std::filesystem::recursive_directory_iterator(language.folder)) {
    const bool is_test =
        entry.path().string().find("test", places.adapters.string().size()) != std::string::npos;
    if (entry.is_regular_file() && !is_test) parts.push_back(fingerprint_of(entry.path()));
  }
  if (language.run.find("C_TOOL") == std::string::npos) parts[0].clear();
  for (const auto& [program, package] : language.needs) {
    const auto path = find_program(program);
    if (!path)
      throw Error("checking {} needs the program {}: install it (on Debian, {})", language.name,
                  program, package);
    parts.push_back(path->string() + fingerprint_of(*path));
  }
  std::sort(parts.begin(), parts.end());
  return stable_hash(archive::write(parts));
}

std::string settings_that_find_code(const Language& language) {
  std::string settings;
  std::vector<std::string> names = language.settings;
  names.emplace_back("PATH");
  for (const std::string& name : names) {
    const char* value = std::getenv(name.c_str());
    settings.append(value == nullptr ? "" : value) += '\n';
  }
  return settings;
}

/// A user's code that never finishes loading must not hold haycheck for ever.
Finished run_in(const Path& folder, int seconds, const std::vector<std::string>& command) {
  std::vector<std::string> words{
      "sh",      "-c",           R"(cd "$0" && exec "$@")", folder,
      "timeout", "--foreground", "--kill-after=5",          std::to_string(seconds)};
  words.insert(words.end(), command.begin(), command.end());
  Finished run = run_program(words);
  if (WIFEXITED(run.wait_status) && WEXITSTATUS(run.wait_status) == 124)
    throw Error("loading or building it took more than the limit of {} s", seconds);
  return run;
}

constexpr int seconds_to_describe = 60;
constexpr int seconds_to_build = 1800;

}  // namespace

std::vector<std::string> Toolbox::tool_command(const Language& language,
                                               std::uint64_t identity) const {
  const auto in_shell = [&](const Path& built, const std::string& command) {
    return std::vector<std::string>{"env",
                                    "HERE=" + language.folder.string(),
                                    "BUILT=" + built.string(),
                                    "C_TOOL=" + places_.c_tool.string(),
                                    "sh",
                                    "-c",
                                    command,
                                    "sh"};
  };
  const std::string run = fmt::format(R"(exec {} "$@")", language.run);
  if (language.build.empty()) return in_shell("", run);
  const CacheEntry entry(places_.cache, identity);
  if (!entry.is_fresh()) {
    entry.start_over();
    const Finished compiler =
        run_in(language.folder, seconds_to_build, in_shell(entry.folder(), language.build));
    if (!compiler.ok())
      throw Error("cannot build the adapter for {}{}", language.name,
                  error_excerpt(compiler.output));
    entry.complete({});
  }
  return in_shell(entry.folder(), run);
}

Manifest Toolbox::run(const Language& language, std::string_view step,
                      const std::vector<Path>& files, std::vector<std::string> words) const {
  constexpr std::size_t largest_manifest = std::size_t{64} << 20U;
  const std::uint64_t identity = identity_of(language, places_);
  words.insert(words.end(),
               {"home=" + places_.adapters.string(), fmt::format("language={}", language.name),
                "cwd=" + std::filesystem::current_path().string()});
  std::string key = fmt::format("{} {} {}", identity, step, settings_that_find_code(language));
  for (const Path& file : files) {
    open_to_read(file);
    words.push_back("file=" + absolute(file).lexically_normal().string());
    key += fingerprint_of(file);
  }
  const CacheEntry entry(places_.cache, stable_hash(archive::write(words, key)));
  const Path manifest_file = entry.folder() / "manifest";
  if (entry.is_fresh()) return parse_manifest(read_file(manifest_file, largest_manifest));
  for (const Path& file : files) {
    if (!language.comment_mark.empty() && !is_archive(file)) require_plain_source(file);
  }
  entry.start_over();
  std::vector<std::string> command = tool_command(language, identity);
  for (const std::string_view word : words) {
    if (word.starts_with("setting="))
      command.emplace(command.begin() + 1, word.substr(word.find('=') + 1));
  }
  command.insert(command.end(), {std::string(step), entry.folder()});
  command.insert(command.end(), words.begin(), words.end());
  const Finished tool =
      run_in(places_.scratch, step == "describe" ? seconds_to_describe : seconds_to_build, command);
  if (!exists(manifest_file))
    throw Error("the adapter for {} {}{}", language.name, describe_exit(tool.wait_status),
                error_excerpt(tool.output));
  Manifest manifest = parse_manifest(read_file(manifest_file, largest_manifest));
  // What could not be built may need only a package that is installed later.
  if (manifest.broken.empty()) entry.complete(manifest.depends);
  return manifest;
}

}  // namespace haycheck::functions
