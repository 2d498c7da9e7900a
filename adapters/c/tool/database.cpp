#include "database.hpp"

#include <nlohmann/json.hpp>

#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/text.hpp"
#include "names.hpp"
#include "sources.hpp"

namespace haycheck::native {
namespace {

constexpr const char* database_name = "compile_commands.json";

std::set<Path> folders_in(const Path& folder) {
  std::set<Path> folders;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(folder, ignored))
    if (entry.is_directory(ignored)) folders.insert(entry.path());
  return folders;
}

std::vector<Path> build_folders_of(const Path& folder) {
  std::set<Path> builds;
  // These are named even if they are missing, so that configuring outdates the cache.
  for (const std::string_view name :
       words_of("build builddir _build out cmake-build-debug cmake-build-release"))
    builds.insert(folder / name);
  for (const Path& child : folders_in(folder)) {
    const std::string name = child.filename();
    if (name.starts_with("build") || has_word(name, "build out debug release"))
      builds.insert(child);
  }
  std::vector<Path> all{folder, folder / "build"};
  for (const Path& build : builds) {
    if (build != all[1]) all.push_back(build);
    for (const Path& variant : folders_in(build)) all.push_back(variant);
  }
  return all;
}

}  // namespace

std::vector<Path> databases_near(const Path& file, Manifest& manifest) {
  using std::filesystem::perms;
  std::vector<Path> found;
  std::error_code ignored;
  for (Path folder = file.parent_path(); folder.has_relative_path();
       folder = folder.parent_path()) {
    // A shared folder, such as /tmp, is nobody's project.
    if ((status(folder, ignored).permissions() & perms::sticky_bit) != perms::none) break;
    for (const Path& build : build_folders_of(folder)) {
      manifest.add_dependency(build / database_name);
      if (is_regular_file(build / database_name, ignored)) found.push_back(build / database_name);
    }
    if (is_directory(folder / ".git", ignored) || is_directory(folder / ".hg", ignored)) break;
  }
  return found;
}

Path database_at(const Path& given) {
  Path file = is_directory(given) ? given / database_name : given;
  if (!exists(file)) {
    throw Error("-p: there is no {}; CMake writes one with -DCMAKE_EXPORT_COMPILE_COMMANDS=ON",
                file.lexically_normal().string());
  }
  return file;
}

std::vector<Command> read_database(const Path& file) {
  std::vector<Command> commands;
  try {
    const nlohmann::json entries = nlohmann::json::parse(read_source(file));
    for (const auto& entry : entries.get_ref<const nlohmann::json::array_t&>()) {
      const Path folder = file.parent_path() / entry.at("directory").get<std::string>();
      const bool is_split = entry.contains("arguments");
      std::error_code ignored;
      const Path source = canonical(folder / entry.at("file").get<std::string>(), ignored);
      // A source that the build generates may not be there yet.
      if (source.empty()) continue;
      commands.push_back({source, folder, is_split ? entry.at("arguments").get<Words>() : Words(),
                          is_split ? "" : entry.at("command").get<std::string>()});
    }
  } catch (const nlohmann::json::exception& error) {
    const std::string_view why = error.what();
    throw Error("{} is no compilation database: {}", file.string(),
                printable(why.substr(why.find(' ') + 1, 200)));
  }
  return commands;
}

}  // namespace haycheck::native
