#include "linker.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "diagnostics.hpp"
#include "elf_file.hpp"
#include "haycheck/properties/support/error.hpp"
#include "names.hpp"

namespace haycheck::native {
namespace {

/// The sources beside a file, and in the src folder that goes with its include folder.
std::set<Path> neighbours_of(const Path& file) {
  std::vector<Path> folders{file.parent_path(), file.parent_path() / "src"};
  for (Path folder = file.parent_path(); folder.has_relative_path();
       folder = folder.parent_path()) {
    if (!is_among(folder.filename().string(), "include inc")) continue;
    for (const char* name : {"src", "source", "lib"}) {
      if (folder != "/usr/include") folders.push_back(folder.parent_path() / name);
    }
    break;
  }
  std::set<Path> sources;
  for (const Path& folder : folders) {
    if (!std::filesystem::is_directory(folder)) continue;
    for (const Path& source : files_in(folder))
      if (language_of_source(source)) sources.insert(source);
  }
  return sources;
}

/// Whether a name stands outside function bodies, so that compiling the file is worth the time.
bool may_define(const Path& source, const std::string& name) {
  const std::string text = read_source(source);
  for (std::size_t at = 0; (at = text.find(name, at)) != std::string::npos; at += name.size()) {
    const std::size_t end = at + name.size();
    if ((at > 0 && is_identifier_character(text[at - 1])) || is_identifier_character(text[end]))
      continue;
    const std::size_t line = text.rfind('\n', at) + 1;
    const std::size_t stop = text.find_first_of(";{", end);
    if ((text[line] != ' ' && text[line] != '\t') ||
        (stop != std::string::npos && text[stop] == '{'))
      return true;
  }
  return false;
}

}  // namespace

Linker::Linker(const Request& request, const Flags& flags, Compiler& compiler, const Path& glue,
               Language language)
    : request_(request),
      compiler_(compiler),
      language_(language),
      objects_{glue},
      added_(request.files.begin(), request.files.end()) {
  if (language == Language::cpp) glue_flags_ = {"-Wl,--wrap=__gxx_personality_v0"};
  for (const Path& source : flags.sources) add(source);
}

const Linker::Compiled& Linker::compiled(const Path& source) {
  const auto [entry, is_new] = compiled_.try_emplace(source);
  Compiled& result = entry->second;
  if (!is_new) return result;
  result.object = request_.work / fmt::format("source-{}.o", compiled_.size());
  const Finished finished =
      compiler_.compile(source, language_of_source(source).value_or(language_), result.object);
  if (!finished.ok()) {
    result.error = errors_in(finished.output).front().message;
    return result;
  }
  for (const Symbol& symbol : ElfFile(result.object).defined_symbols())
    result.defined.insert(symbol.name);
  return result;
}

void Linker::add(const Path& source) {
  if (!added_.insert(source).second) return;
  const Compiled& result = compiled(source);
  if (!result.error.empty()) throw Error("{}", result.error);
  objects_.push_back(result.object);
  if (language_of_source(source) == Language::cpp) language_ = Language::cpp;
}

Linker::Symbols Linker::try_link(const std::vector<std::size_t>& entries, const Path& library) {
  const Finished finished = compiler_.link(objects_, language_, entries, library, glue_flags_);
  Symbols undefined = undefined_symbols_in(finished.output);
  if (!finished.ok() && undefined.empty())
    throw Error("{}", errors_in(finished.output).front().message);
  return undefined;
}

bool Linker::resolve(const std::string& symbol) {
  const std::string name = unqualified(demangled(symbol));
  if (name.empty()) return false;
  for (const bool same_stem : {true, false}) {
    std::set<Path> definers;
    for (const Path& file : request_.files) {
      for (const Path& source : neighbours_of(file)) {
        if (std::count(request_.files.begin(), request_.files.end(), source) > 0 ||
            (source.stem() == file.stem()) != same_stem || !(same_stem || may_define(source, name)))
          continue;
        const Compiled& result = compiled(source);
        if (result.defined.contains(symbol)) definers.insert(source);
        if (!result.error.empty()) obstacles_.try_emplace(symbol, result.error);
      }
    }
    if (definers.size() > 1) {
      obstacles_[symbol] = fmt::format("both {} and {} define it", definers.begin()->string(),
                                       definers.rbegin()->string());
      return false;
    }
    if (definers.empty()) continue;
    const bool is_new = !added_.contains(*definers.begin());
    add(*definers.begin());
    return is_new;
  }
  return false;
}

std::map<std::size_t, std::string> Linker::link(std::vector<std::size_t> entries,
                                                const Path& library) {
  Symbols undefined;
  for (bool grew = true; grew;) {
    undefined = try_link(entries, library);
    grew = false;
    for (const std::string& symbol : undefined) grew |= resolve(symbol);
  }
  std::map<std::size_t, std::string> broken;
  if (undefined.empty()) return broken;
  for (const std::size_t id : entries) {
    if (entries.size() > 1) undefined = try_link({id}, library);
    if (undefined.empty()) continue;
    const std::string& symbol = *undefined.begin();
    broken[id] = fmt::format(
        "{} is undefined{}; name the source file or the -l library that defines it in --cflags",
        demangled(symbol), obstacles_.contains(symbol) ? " (" + obstacles_[symbol] + ")" : "");
  }
  std::erase_if(entries, [&](std::size_t id) { return broken.contains(id); });
  if (!entries.empty()) try_link(entries, library);
  return broken;
}

}  // namespace haycheck::native
