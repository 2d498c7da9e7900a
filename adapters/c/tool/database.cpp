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

bool is_project(const Path& folder) {
  std::error_code ignored;
  return exists(folder / "CMakeLists.txt", ignored) || exists(folder / "meson.build", ignored);
}

bool is_named_as_build(const std::string& name) {
  return name.starts_with("build") || has_word(name, "build out debug release");
}

/// With its variants, as in build/Release and out/build/PRESET.
void add_build(const Path& build, int depth, std::vector<Path>& all, Manifest& manifest) {
  all.push_back(build);
  if (depth == 0) return;
  manifest.add_dependency(build / "");
  for (const Path& variant : folders_in(build))
    add_build(variant, is_named_as_build(variant.filename()) ? depth - 1 : 0, all, manifest);
}

std::vector<Path> build_folders_of(const Path& folder, Manifest& manifest) {
  const bool takes_any_name = is_project(folder);
  if (takes_any_name) manifest.add_dependency(folder / "");
  // These are named even if they are missing, so that configuring outdates the cache.
  std::set<Path> builds{folder / "out", folder / "_build"};
  std::vector<Path> all{folder};
  std::vector<Path> others;
  for (const Path& child : folders_in(folder)) {
    if (is_named_as_build(child.filename())) {
      builds.insert(child);
    } else if (takes_any_name) {
      others.push_back(child);
    }
  }
  builds.erase(folder / "build");
  add_build(folder / "build", 2, all, manifest);
  for (const Path& build : builds) add_build(build, 2, all, manifest);
  all.insert(all.end(), others.begin(), others.end());
  return all;
}

}  // namespace

std::vector<Path> databases_near(const Path& file, Manifest& manifest) {
  using std::filesystem::perms;
  std::vector<Path> found;
  bool is_in_project = false;
  std::error_code ignored;
  for (Path folder = file.parent_path(); folder.has_relative_path();
       folder = folder.parent_path()) {
    // A shared folder, such as /tmp, is nobody's project.
    if ((status(folder, ignored).permissions() & perms::sticky_bit) != perms::none) break;
    is_in_project |= is_project(folder);
    for (const Path& build : build_folders_of(folder, manifest)) {
      manifest.add_dependency(build / database_name);
      if (is_regular_file(build / database_name, ignored)) found.push_back(build / database_name);
    }
    if (is_directory(folder / ".git", ignored) || is_directory(folder / ".hg", ignored)) break;
  }
  if (is_in_project && found.empty())
    manifest.add_note(
        "no compile_commands.json was found, so the project's flags are not used; "
        "CMake writes one with -DCMAKE_EXPORT_COMPILE_COMMANDS=ON, and -p names its folder");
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
