#include "project.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/text.hpp"
#include "names.hpp"
#include "sources.hpp"

namespace haycheck::native {
namespace {

/// Follows #include lines, whatever conditions they are under: running the preprocessor on each
/// source of a project would take minutes.
bool reaches(const Path& file, const Path& header, const Words& folders, std::set<Path>& seen) {
  if (file == header) return true;
  if (!seen.insert(file).second) return false;
  Words places{file.parent_path()};
  append(places, folders);
  for (const Path& name : names_included_by(file)) {
    std::error_code ignored;
    const auto place = std::find_if(places.begin(), places.end(), [&](const std::string& folder) {
      return is_regular_file(folder / name, ignored);
    });
    if (place != places.end() && reaches(canonical(*place / name), header, folders, seen))
      return true;
  }
  return false;
}

std::ptrdiff_t nearness(const Path& source, const Path& file) {
  const auto shared = std::mismatch(file.begin(), file.end(), source.begin(), source.end()).first;
  return std::distance(file.begin(), shared) + (source.stem() == file.stem() ? 1000 : 0);
}

}  // namespace

Project::Project(const Request& request, Manifest& manifest)
    : request_(request), manifest_(manifest) {
  const bool is_given = !request.compile_commands.empty();
  if (request.files.empty()) {
    if (is_given) throw Error("-p needs a file, whose flags it takes");
    return;
  }
  const Path& file = request.files.front();
  std::string obstacle;
  for (const Path& database : is_given ? std::vector{database_at(request.compile_commands)}
                                       : databases_near(file, manifest)) {
    std::string why =
        fmt::format("{} has no command that compiles or includes {}", shown(database), shown(file));
    try {
      adopt(database);
    } catch (const Error& error) {
      if (is_given) throw;
      why = error.what();
    }
    if (own_) return;
    if (obstacle.empty()) obstacle = why;
  }
  commands_.clear();
  if (!obstacle.empty()) manifest.add_note(obstacle + ", so no project's flags are used");
}

void Project::adopt(const Path& database) {
  manifest_.add_dependency(database);
  const Path first = weakly_canonical(request_.files.front());
  std::multimap<std::ptrdiff_t, Command> ranked;
  for (Command& command : read_database(database))
    ranked.emplace(-nearness(command.source, first), std::move(command));
  commands_.clear();
  for (auto& [rank, command] : ranked) commands_.push_back(std::move(command));
  for (const Path& file : request_.files) take_flags(file, database);
}

void Project::take_flags(const Path& file, const Path& database) {
  std::optional<Recipe> recipe = recipe_for(file);
  std::string whose = shown(file);
  if (recipe) {
    const auto differs = [&, source = weakly_canonical(file)](const Command& command) {
      return command.source == source && recipe_of(command) != recipe;
    };
    if (std::any_of(commands_.begin(), commands_.end(), differs))
      whose = "the first of the differing commands for " + whose;
  } else if (const Command* includer = includer_of(weakly_canonical(file))) {
    manifest_.add_dependency(includer->source);
    recipe = recipe_of(*includer);
    // C++ includes the headers of C too.
    recipe->is_cpp = false;
    whose = fmt::format("{}, which includes {},", shown(includer->source), whose);
  } else {
    return;
  }
  manifest_.add_note(fmt::format("using the flags of {} from {}", whose, shown(database)));
  for (const std::string& flag : recipe->lost)
    manifest_.add({"assumed", "that it behaves the same without the project's " + flag});
  if (!own_) own_.emplace();
  append(own_->flags, recipe->flags);
  own_->is_cpp |= recipe->is_cpp;
}

Recipe Project::recipe_of(const Command& command) const {
  const Words words = command.line.empty() ? command.words : shell_words(command.line);
  Recipe recipe = recipe_in(with_response_files(words, command.folder, manifest_), command.folder,
                            request_.work);
  // A project that is built for this machine names instructions that the target lacks.
  const bool is_for_target = !words.empty() && words[0].find(request_.triple) != npos &&
                             !request_.triple.starts_with("x86_64");
  std::erase_if(recipe.flags, [&](const std::string& flag) {
    const bool is_lost = flag.starts_with("-m") && !request_.triple.empty() && !is_for_target;
    if (is_lost) recipe.lost.push_back(flag);
    return is_lost;
  });
  return recipe;
}

std::optional<Recipe> Project::recipe_for(const Path& source) const {
  const Path wanted = weakly_canonical(source);
  for (const Command& command : commands_)
    if (command.source == wanted) return recipe_of(command);
  return std::nullopt;
}

const Command* Project::includer_of(const Path& header) const {
  // What a header leads to depends on the folders that are searched.
  std::map<Words, std::set<Path>> seen;
  for (const Command& command : commands_) {
    const Words flags = recipe_of(command).flags;
    Words folders;
    for (std::size_t i = 1; i < flags.size(); ++i)
      if (is_among(flags[i - 1], "-I -iquote -isystem -idirafter")) folders.push_back(flags[i]);
    if (reaches(command.source, header, folders, seen[folders])) return &command;
  }
  return nullptr;
}

}  // namespace haycheck::native
