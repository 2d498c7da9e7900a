#include "haycheck/properties/functions/toolbox.hpp"

#include <fmt/format.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <cstdlib>

#include "haycheck/properties/functions/cache.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/process.hpp"
#include "haycheck/properties/support/random.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::functions {
namespace {

constexpr std::array<Language, 8> languages{{
    {"c", ".c .h", "c", "", "gcc"},
    {"c++", ".cpp .cc .cxx .C .hpp .hh .hxx", "c", "", "g++"},
    {"python", ".py", "python", "python3", "python3"},
    {"javascript", ".js .mjs .cjs", "javascript", "node", "nodejs"},
    {"java", ".java", "java", "javac java", "default-jdk-headless"},
    {"go", ".go", "go", "go", "golang-go"},
    {"rust", ".rs", "rust", "rustc", "cargo"},
    {"library", ".so", "c", "", ""},
}};

/// Whatever outdates all that a language's tool has made: its source, and the programs that it
/// runs.
std::uint64_t identity_of(const Language& language, const Toolbox::Places& places) {
  std::vector<std::string> parts{fingerprint_of(places.c_tool), places.adapters};
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(places.adapters / language.folder)) {
    const bool is_test =
        entry.path().string().find("test", places.adapters.string().size()) != std::string::npos;
    if (entry.is_regular_file() && !is_test) parts.push_back(fingerprint_of(entry.path()));
  }
  if (language.folder != "c") parts[0].clear();
  for (const std::string_view program : words_of(language.programs)) {
    const auto path = find_program(std::string(program));
    if (!path)
      throw Error("checking {} needs the program {}: install it (on Debian, {})", language.name,
                  program, language.package);
    parts.push_back(path->string() + fingerprint_of(*path));
  }
  std::sort(parts.begin(), parts.end());
  return stable_hash(archive::write(parts));
}

std::string settings_that_find_code() {
  std::string settings;
  for (const char* name : {"PATH", "CPATH", "C_INCLUDE_PATH", "CPLUS_INCLUDE_PATH", "LIBRARY_PATH",
                           "PYTHONPATH", "PYENV_VERSION", "NODE_PATH", "CLASSPATH", "GOFLAGS",
                           "GOPATH", "RUSTFLAGS", "RUSTUP_TOOLCHAIN", "CARGO_HOME"}) {
    const char* value = std::getenv(name);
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

const Language& language_named(std::string_view name) {
  for (const Language& language : languages) {
    if (language.name == name) return language;
  }
  throw Error("--lang takes c, c++, python, javascript, java, go or rust, not '{}'", name);
}

const Language* language_of(const Path& file) {
  Path name = file.filename();
  const auto is_version = [](const std::string& extension) {
    return extension.size() > 1 && extension.find_first_not_of(".0123456789") == std::string::npos;
  };
  while (is_version(name.extension())) name = name.stem();
  for (const Language& language : languages) {
    const auto known = words_of(language.extensions);
    if (std::count(known.begin(), known.end(), name.extension().string()) > 0 &&
        (name == file.filename() || language.name == "library"))
      return &language;
  }
  return nullptr;
}

std::vector<std::string> Toolbox::tool_command(const Language& language,
                                               std::uint64_t identity) const {
  const Path home = places_.adapters / language.folder;
  if (language.folder == "c") return {places_.c_tool};
  if (language.name == "python") return {"python3", "-B", home / "tool.py"};
  if (language.name == "javascript") return {"node", home / "tool.js"};
  const CacheEntry entry(places_.cache, identity);
  const Path tool = entry.folder() / "tool";
  if (!entry.is_fresh()) {
    entry.start_over();
    std::vector<std::string> command{"rustc", "--edition", "2021", "--cap-lints",
                                     "allow", "-o",        tool,   "tool.rs"};
    if (language.name == "go")
      command = {"env", "GOPROXY=off", "GOWORK=off", "GOFLAGS=-buildvcs=false", "go", "build",
                 "-o",  tool,          "."};
    if (language.name == "java") {
      command = {"env",       "LC_ALL=C.UTF-8", "javac", "-J-XX:TieredStopAtLevel=1",
                 "-encoding", "UTF-8",          "-d",    tool};
      for (const Path& file : files_in(home)) {
        if (file.extension() == ".java") command.push_back(file.filename());
      }
    }
    const Finished compiler =
        run_in(language.name == "go" ? home / "tool" : home, seconds_to_build, command);
    if (!compiler.ok())
      throw Error("cannot build the adapter for {}{}", language.name,
                  error_excerpt(compiler.output));
    entry.complete({});
  }
  if (language.name == "java")
    return {"env", "LC_ALL=C.UTF-8", "java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp",
            tool,  "haycheck.Tool"};
  return {tool};
}

Manifest Toolbox::run(const Language& language, std::string_view step,
                      const std::vector<Path>& files, std::vector<std::string> words) const {
  constexpr std::size_t largest_manifest = std::size_t{64} << 20U;
  const std::uint64_t identity = identity_of(language, places_);
  words.insert(words.end(),
               {"home=" + places_.adapters.string(), fmt::format("language={}", language.name),
                "cwd=" + std::filesystem::current_path().string()});
  std::string key = fmt::format("{} {} {}", identity, step, settings_that_find_code());
  for (const Path& file : files) {
    open_to_read(file);
    words.push_back("file=" + absolute(file).lexically_normal().string());
    key += fingerprint_of(file);
  }
  const CacheEntry entry(places_.cache, stable_hash(archive::write(words, key)));
  const Path manifest_file = entry.folder() / "manifest";
  if (entry.is_fresh()) return parse_manifest(read_file(manifest_file, largest_manifest));
  entry.start_over();
  std::vector<std::string> command = tool_command(language, identity);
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
