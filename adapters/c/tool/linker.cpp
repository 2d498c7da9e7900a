#include "linker.hpp"

#include <fmt/format.h>

#include "diagnostics.hpp"
#include "elf_file.hpp"
#include "haycheck/properties/support/error.hpp"
#include "names.hpp"

namespace haycheck::native {
namespace {

/// The source of the traps, from each symbol's obstacle.
std::string traps_for(const std::map<std::string, std::string>& missing, const Path& home) {
  std::string code = "#define HAYCHECK_TRAPS(TRAP)";
  for (const auto& [symbol, obstacle] : missing) {
    const std::string message = fmt::format(
        "{} is undefined{}; name the source file or the -l library that defines it in --cflags",
        demangled(symbol), obstacle.empty() ? "" : " (" + obstacle + ")");
    code += fmt::format(" \\\nTRAP(\"{}\", \"", symbol);
    for (const unsigned char byte : message) code += fmt::format("\\{:03o}", byte);
    code += "\")";
  }
  return code + "\n" + include_line(home / "c/support/traps.h");
}

}  // namespace

Linker::Linker(const Request& request, Compiler& compiler, OtherSources& others, const Path& glue,
               Language language)
    : request_(request), compiler_(compiler), others_(others), language_(language), objects_{glue} {
  if (language == Language::cpp) glue_flags_ = {"-Wl,--wrap=__gxx_personality_v0"};
  for (const Path& file : request.files) added_.insert(weakly_canonical(file));
}

void Linker::add(const Path& source) {
  if (!added_.insert(weakly_canonical(source)).second) return;
  const OtherSources::Compiled& result = others_.compiled(source);
  if (!result.error.empty()) throw Error("{}", result.error);
  objects_.push_back(result.object);
  if (result.language == Language::cpp) language_ = Language::cpp;
}

void Linker::add_own_string_functions(const Path& object) {
  for (const Symbol& symbol : ElfFile(object).undefined_symbols()) {
    if (!is_among(symbol.name.substr(0, 3), "mem str wcs wme")) continue;
    if (const auto source = others_.definer_of(symbol.name, true).source) add(*source);
  }
}

std::set<std::string> Linker::try_link(const Path& library) {
  const Finished finished = compiler_.link(objects_, language_, library, glue_flags_);
  std::set<std::string> undefined = undefined_symbols_in(finished.output);
  if (!finished.ok() && undefined.empty())
    throw Error("{}", errors_in(finished.output).front().message);
  return undefined;
}

void Linker::link(const Path& library) {
  std::map<std::string, OtherSources::Definer> definers;
  std::map<std::string, std::string> missing;
  for (std::size_t linked = 0; linked < objects_.size();) {
    for (; linked < objects_.size(); ++linked) add_own_string_functions(objects_[linked]);
    missing.clear();
    for (const std::string& symbol : try_link(library)) {
      const auto [known, is_new] = definers.try_emplace(symbol);
      if (is_new) known->second = others_.definer_of(symbol);
      const auto& [source, obstacle] = known->second;
      if (source) add(*source);
      missing[symbol] = obstacle;
    }
  }
  if (missing.empty()) return;
  others_.watch();
  const Path traps = request_.work / "traps.c";
  write_file(traps, traps_for(missing, request_.home));
  objects_.push_back(compiler_.compile_support(traps));
  for (const std::string& symbol : try_link(library))
    throw Error("cannot link {}", demangled(symbol));
}

}  // namespace haycheck::native
