#include "other_sources.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "diagnostics.hpp"
#include "elf_file.hpp"
#include "names.hpp"

namespace haycheck::native {
namespace {

/// How many of a project's sources are preprocessed, to find a name that a macro puts together.
constexpr std::size_t most_preprocessed = 48;

/// A file's own folder, and the src folder that goes with its include folder.
std::vector<Path> folders_near(const Path& file) {
  std::vector<Path> folders{file.parent_path(), file.parent_path() / "src"};
  for (Path folder = file.parent_path(); folder.has_relative_path();
       folder = folder.parent_path()) {
    if (!is_among(folder.filename().string(), "include inc")) continue;
    for (const char* name : {"src", "source", "lib"}) {
      if (folder != "/usr/include") folders.push_back(folder.parent_path() / name);
    }
    break;
  }
  return folders;
}

/// Whether the name between `before` on its line and `after` looks like one that is being defined.
bool looks_defined(std::string_view before, std::string_view after) {
  const std::size_t stop = after.find_first_of(";{");
  if (stop != npos && after[stop] == '{')
    return !has_word(before, "if while for switch return") && before.find('=') == npos;
  // What is left is a variable, a macro's work, or a function of the old style.
  const bool is_prototype = after.starts_with('(') && after.substr(0, stop).ends_with(')');
  return !is_prototype && !before.starts_with("extern") && !before.starts_with(' ') &&
         !before.starts_with('\t');
}

/// Whether compiling a source is worth the time.
bool may_define(std::string_view text, const std::string& name, bool is_assembly) {
  for (std::size_t at = 0; (at = text.find(name, at)) != npos; at += name.size()) {
    const std::size_t line = text.rfind('\n', at) + 1;
    const std::string_view before = text.substr(line, at - line);
    const std::string_view after = text.substr(at + name.size());
    const bool is_whole = (before.empty() || !is_identifier_character(before.back())) &&
                          (after.empty() || !is_identifier_character(after.front()));
    if (is_whole && (is_assembly || looks_defined(before, after))) return true;
  }
  return false;
}

}  // namespace

OtherSources::OtherSources(const Request& request, const Flags& flags, const Project& project,
                           Manifest& manifest)
    : request_(request), flags_(flags), project_(project), manifest_(manifest) {
  std::set<Path> seen;
  for (const Path& file : request.files) seen.insert(weakly_canonical(file));
  const auto offer = [&](const Path& source) {
    if (language_of_source(source) && seen.insert(source).second) sources_.push_back(source);
  };
  for (const Command& command : project.commands()) offer(command.source);
  if (project.own()) return;
  for (const Path& file : request.files)
    for (const Path& folder : folders_near(file)) folders_.push_back(folder);
  for (const Path& folder : folders_) {
    if (!is_directory(folder)) continue;
    for (const Path& source : files_in(folder)) offer(weakly_canonical(source));
  }
}

Flags OtherSources::flags_for(const Path& source) const {
  Flags flags = flags_;
  if (auto recipe = project_.recipe_for(source)) flags.project = std::move(recipe);
  return flags;
}

const OtherSources::Compiled& OtherSources::compiled(const Path& source) {
  const auto [entry, is_new] = compiled_.try_emplace(source);
  Compiled& result = entry->second;
  if (!is_new) return result;
  result.object = request_.work / fmt::format("source-{}.o", compiled_.size());
  result.language = language_of_source(source).value_or(Language::c);
  Words extra;
  if (is_assembly(source)) {
    // Without this the library would ask for an executable stack, which a loader may refuse.
    extra = {"-Wa,--noexecstack"};
  } else if (project_.recipe_for(source).value_or(Recipe()).is_cpp) {
    result.language = Language::cpp;
    extra = {"-x", "c++"};
  }
  const Finished finished = Compiler(request_, flags_for(source), manifest_)
                                .compile(source, result.language, result.object, extra);
  if (!finished.ok()) {
    result.error = errors_in(finished.output).front().message;
    return result;
  }
  for (const Symbol& symbol : ElfFile(result.object).defined_symbols())
    result.defined.insert(symbol.name);
  return result;
}

const std::string& OtherSources::text_of(const Path& source, bool preprocessed) {
  const auto [entry, is_new] = texts_.try_emplace({source, preprocessed});
  if (!is_new) return entry->second;
  const Path output = request_.work / "preprocessed";
  const bool is_expanded =
      preprocessed && source.extension() != ".s" &&
      Compiler(request_, flags_for(source), manifest_)
          .compile(source, language_of_source(source).value_or(Language::c), output, {"-E", "-P"})
          .ok();
  return entry->second = read_source(is_expanded ? output : source);
}

OtherSources::Definer OtherSources::choose_among(const std::vector<Path>& sources,
                                                 const std::string& symbol) {
  Definer result;
  // Another target's source is a worse guess, and so is another program's.
  std::map<std::pair<bool, bool>, std::vector<Path>> ranked;
  for (const Path& source : sources) {
    const Compiled& object = compiled(source);
    if (result.obstacle.empty()) result.obstacle = object.error;
    if (!object.defined.contains(symbol)) continue;
    const bool is_foreign = project_.recipe_for(source) != project_.own();
    ranked[{is_foreign, object.defined.contains("main")}].push_back(source);
  }
  if (ranked.empty()) return result;
  const std::vector<Path>& best = ranked.begin()->second;
  if (best.size() == 1) return {best[0]};
  return {{}, fmt::format("both {} and {} define it", shown(best[0]), shown(best[1]))};
}

OtherSources::Definer OtherSources::definer_of(const std::string& symbol, bool is_in_libc) {
  const std::string name = unqualified(demangled(symbol));
  if (name.empty() || name == "main") return {};
  const auto has_same_stem = [&](const Path& source) {
    return std::any_of(request_.files.begin(), request_.files.end(),
                       [&](const Path& file) { return file.stem() == source.stem(); });
  };
  const auto seems_to = [&](std::size_t i, bool preprocessed) {
    return may_define(text_of(sources_[i], preprocessed), name, is_assembly(sources_[i]));
  };
  Definer result;
  const auto settles = [&](auto is_likely) {
    std::vector<Path> likely;
    for (std::size_t i = 0; i < sources_.size(); ++i)
      if (is_likely(i)) likely.push_back(sources_[i]);
    const Definer found = choose_among(likely, symbol);
    if (found.source || !found.obstacle.empty()) result = found;
    return found.source.has_value();
  };
  if (settles([&](std::size_t i) {
        return has_same_stem(sources_[i]) && (!is_in_libc || seems_to(i, false));
      }) ||
      settles([&](std::size_t i) { return (!is_in_libc || project_.own()) && seems_to(i, false); }))
    return result;
  if (!is_in_libc && project_.own() && name == symbol && result.obstacle.empty())
    settles([&](std::size_t i) { return i < most_preprocessed && seems_to(i, true); });
  return result;
}

void OtherSources::watch() {
  for (const Path& folder : folders_) manifest_.add_dependency(folder);
  for (const Path& source : sources_) manifest_.add_dependency(source);
}

}  // namespace haycheck::native
