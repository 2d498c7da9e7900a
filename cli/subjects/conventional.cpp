#include "haycheck/cli/subjects/conventional.hpp"

#include <fmt/format.h>

#include "haycheck/cli/common/resources.hpp"
#include "haycheck/cli/subjects/on_targets.hpp"
#include "haycheck/cli/subjects/read_subject.hpp"
#include "haycheck/cli/subjects/watched.hpp"
#include "haycheck/properties/functions/reading_text.hpp"
#include "haycheck/properties/functions/rows.hpp"
#include "haycheck/properties/isolation/worker.hpp"
#include "haycheck/properties/subjects/loader.hpp"

namespace haycheck::cli {
namespace {

/// Gives the library, and compiles it first if it is source. Each plan is built once.
class LibraryMaker {
 public:
  LibraryMaker(const SubjectRequest& request, Path scratch)
      : library_(request.library.value_or("")),
        sources_(request.sources),
        scratch_(std::move(scratch)) {}

  std::string operator()(const BuildPlan& plan) const {
    if (sources_.files.empty()) return library_;
    std::string& built = (*built_)[plan.purpose + shell_command(plan.last_flags)];
    if (!built.empty()) return built;
    Sources sources = sources_;
    sources.flags.push_back("-I" + include_folder().string());
    sources.flags.insert(sources.flags.end(), plan.last_flags.begin(), plan.last_flags.end());
    const Path folder = scratch_ / fmt::format("build-{}", built_->size());
    make_folder(folder);
    return built = build_library(sources, plan.toolchain, plan.flags, folder);
  }

 private:
  std::string library_;
  Sources sources_;
  Path scratch_;
  std::shared_ptr<std::map<std::string, std::string>> built_ =
      std::make_shared<std::map<std::string, std::string>>();
};

/// The function as the source declares it, if libclang can tell.
std::optional<functions::Function> declared(const SubjectRequest& request,
                                            const std::string& symbol, const Path& scratch) {
  std::vector<std::string> words{"wanted=" + symbol, "flag=-I" + include_folder().string()};
  for (const std::string& flag : request.sources.flags) words.push_back("flag=" + flag);
  for (const std::string& file : request.sources.files) {
    const functions::Language* language = languages().of(file);
    if (language == nullptr || !language->is_c_family()) continue;
    std::vector<functions::Function> found;
    try {
      found = toolbox(scratch).run(*language, "describe", {file}, words).functions;
    } catch (const Error&) {
      continue;
    }
    std::erase_if(found,
                  [&](const functions::Function& function) { return function.name != symbol; });
    if (found.size() == 1) return found[0];
  }
  return std::nullopt;
}

void refuse_another_convention(const SubjectRequest& request, const functions::FunctionSpec& bare,
                               const Path& scratch) {
  const functions::MemmemTrial trial = functions::try_as_memmem(bare, request.pins);
  if (trial.other) {
    const auto row = functions::row_like(*trial.other);
    const Subject::Reading text =
        text_of(*trial.other, functions::Function::untyped(bare.symbol), false);
    throw Error(
        "memmem's convention is the default here, but plain calls show another, {}. To check it "
        "so, add {}",
        text.summary, row ? fmt::format("--abi {}", name_of(*row)) : text.flags);
  }
  if (trial.is_near) return;
  if (const auto function = declared(request, bare.symbol, scratch)) {
    try {
      require_signature(*function, Abi::memmem);
    } catch (const Error& error) {
      throw Error("{}: pass its --abi, or leave out --source and write {}:{}", error.what(),
                  request.sources.files[0], bare.symbol);
    }
  }
}

Loaded load_symbol(const SubjectRequest& request, const std::string& symbol,
                   const LibraryMaker& library, const BuildPlan& plan, const Path& scratch) {
  const functions::Pins& pins = request.pins;
  const auto row = pins.abi ? pins.abi : abi_for_symbol(symbol);
  fuzz::ForeignSpec spec{"",
                         library(plan),
                         symbol,
                         row.value_or(Abi::memmem),
                         pins.contract,
                         {},
                         request.name_for(request.label.value_or(symbol))};
  functions::FunctionSpec bare{
      spec.name, emulated({.library = spec.library, .is_bare = true}, request, scratch), 0, symbol};
  if (request.target) spec.emulated = bare.runner;
  Loaded loaded;
  if (!pins.arguments.empty() || !pins.answer.empty()) {
    const auto function = functions::Function::untyped(symbol);
    const functions::Reading reading = settle(declare(function, pins, true)[0], bare);
    spec.function = reading.applied_to(bare);
    spec.contract = reading.contract;
    loaded.subject = read_subject(spec, reading, function);
  } else {
    loaded.subject = resolve(spec.subject());
    const auto function = row ? declared(request, symbol, scratch) : std::nullopt;
    if (function) require_signature(*function, *row);
    if (!row) refuse_another_convention(request, bare, scratch);
  }
  loaded.built_by = [spec, library](const BuildPlan& other) {
    fuzz::ForeignSpec built = spec;
    built.library = library(other);
    if (built.library != spec.library) built.unguided.clear();
    if (built.function) built.function->runner.library = built.library;
    return built;
  };
  if (request.sources.files.empty()) return loaded;
  allow_rebuilding(loaded, plan);
  allow_watching(
      loaded,
      [built_by = loaded.built_by, plan] { return built_by(compiled_for_lines(plan.toolchain)); },
      {request.sources.files.begin(), request.sources.files.end()}, scratch);
  return loaded;
}

}  // namespace

Roster load_conventional(const SubjectRequest& request, const BuildPlan& plan,
                         const Path& scratch) {
  if (request.command) {
    const fuzz::ForeignSpec spec{.command = *request.command,
                                 .contract = request.pins.contract,
                                 .name = request.label.value_or("")};
    return {
        {{resolve(spec.subject()), {}, [kept = spec](const BuildPlan& /*plan*/) { return kept; }}}};
  }
  const LibraryMaker library(request, scratch);
  if (!request.symbol.empty())
    return {{load_symbol(request, request.symbol, library, plan, scratch)}};
  Roster roster;
  for (const std::string_view name : abi_names) {
    if (!abi_for_symbol(name)) continue;
    try {
      roster.loaded.push_back(load_symbol(request, std::string(name), library, plan, scratch));
      roster.loaded.back().spelling = {"--symbol", std::string(name)};
    } catch (const Error& error) {
      if (says_symbol_is_missing(error.what())) continue;
      // What keeps the first row from loading is about the whole library.
      if (name == abi_names[0]) throw;
      roster.failures.push_back({.subject = std::string(name), .error = error.what()});
    }
  }
  if (roster.loaded.empty() && roster.failures.empty())
    throw Error("{} needs --symbol NAME, since it exports no function of the C library by name",
                request.library ? "--lib" : "--source");
  return roster;
}

}  // namespace haycheck::cli
