#include "haycheck/cli/subjects/on_targets.hpp"

#include "haycheck/cli/common/resources.hpp"
#include "haycheck/cli/subjects/spelling.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::cli {
namespace {

using functions::is_among;
using functions::Processor;

/// The first that is named by its path, and so has a header to read.
std::optional<Path> library_in(const SubjectRequest& request) {
  if (request.library)
    return request.library->find('/') == std::string::npos ? std::nullopt
                                                           : std::optional(*request.library);
  if (request.names.empty() ||
      !std::all_of(request.names.begin(), request.names.end(), names_a_file))
    return std::nullopt;
  for (const NamedFile& named : named_files(request.names, request.language, request.symbol)) {
    if (named.language->is_library()) return named.file;
  }
  return std::nullopt;
}

}  // namespace

std::vector<Place> places_for(const SubjectRequest& request,
                              const std::vector<std::string>& names) {
  const std::optional<Path> library = library_in(request);
  const std::optional<int> machine = library ? functions::machine_of(*library) : std::nullopt;
  const Processor* own = library ? functions::processor_of(*library) : nullptr;
  const std::string usual(own == nullptr ? "" : own->name);
  std::vector<Place> places;
  const auto add = [&](const Place& place) {
    if (!is_among(place, places)) places.push_back(place);
  };
  for (const std::string& given : names.empty() ? std::vector{usual} : names) {
    const std::string& name = given.empty() ? usual : given;
    // Loading for this machine may restart the program, so it comes first.
    if (name.empty() && !is_among(Place(), places)) places.emplace(places.begin());
    if (name.empty()) continue;
    for (const functions::Target& target : functions::targets_named(name)) {
      if (machine.value_or(target.processor->machine) == target.processor->machine) {
        add(target);
      } else if (name != "all") {
        throw Error("--target {} does not go with {}, whose header says that it is for {}", name,
                    library->string(), own == nullptr ? "this machine" : own->name);
      }
    }
  }
  return places;
}

BuildPlan plan_for_target(const SubjectRequest& request, bool compiles_c) {
  const Processor& processor = *request.target->processor;
  if (request.command || request.pins.abi == Abi::plugin)
    throw Error("--target does not go with {}",
                request.command ? "--exec, whose command may start qemu itself" : "--abi plugin");
  if (!request.library && !request.call && request.sources.files.empty() &&
      std::none_of(request.names.begin(), request.names.end(), names_a_file))
    throw Error(
        "name a file or a library to run on {}; scripts/test-targets runs the built-in matchers "
        "there",
        processor.name);
  // A missing package is no reason to leave a target out, so it is found before anything is built.
  std::ignore = request.target->emulator();
  BuildPlan plan{"check", compiles_c ? processor.toolchain(true) : Toolchain(), {"-O2"}};
  // An adapter is told them apart, since its parser needs them too.
  for (const std::string_view flag : words_of(request.sources.files.empty() ? "" : processor.flags))
    plan.flags.emplace_back(flag);
  return plan;
}

functions::Runner emulated(functions::Runner runner, const SubjectRequest& request,
                           const Path& scratch) {
  if (!request.target) return runner;
  runner.target = request.target->name();
  const std::vector<std::string> emulator = request.target->emulator();
  if (runner.command.empty()) {
    const std::string compiler = request.target->processor->toolchain(false).c;
    runner.agent = toolbox(scratch)
                       .run(languages().named("library"), "agent", {}, {"cc=" + compiler})
                       .runner.command;
  }
  std::vector<std::string>& program = runner.command.empty() ? runner.agent : runner.command;
  program.insert(program.begin(), emulator.begin(), emulator.end());
  return runner;
}

Roster unbuilt_whole(const SubjectRequest& request, const std::string& error) {
  std::vector<std::string> words = request.names;
  if (request.call) words.insert(words.end(), {"--call", *request.call});
  if (request.against) words.insert(words.end(), {"--against", *request.against});
  if (request.library) words.insert(words.end(), {"--lib", *request.library});
  for (const std::string& file : request.sources.files)
    words.insert(words.end(), {"--source", file});
  if (!request.symbol.empty()) words.insert(words.end(), {"--symbol", request.symbol});
  const std::string name =
      request.call.value_or(request.symbol.empty() ? words.back() : request.symbol);
  return {.failures = {{.subject = name, .error = error}}, .unbuilt = {{name, words}}};
}

void add_roster(Roster part, const Place& place, bool may_skip, Roster& all) {
  const std::string name = place ? place->name() : "";
  const auto note = [&](const std::string& text) {
    if (!is_among(text, all.notes)) all.notes.push_back(text);
  };
  for (const std::string& text : part.notes) note(text);
  for (Loaded& each : part.loaded) {
    if (place) {
      each.spelling.insert(each.spelling.end(), {"--target", name});
      each.watched = unseen("it is emulated");
      each.subject.rebuilt_with = nullptr;
      note(
          "targets run under qemu, without AddressSanitizer or UBSan: a stray read shows only if "
          "it reaches an unreadable page or changes the answer");
    }
    all.loaded.push_back(std::move(each));
  }
  const auto leave_out = [&](const LeftOut& function) {
    const auto is_same = [&](const LeftOut& other) { return other.name == function.name; };
    if (std::none_of(all.left_out.begin(), all.left_out.end(), is_same))
      all.left_out.push_back(function);
  };
  for (LeftOut& each : part.left_out) {
    if (place) each.name += " on " + std::string(place->processor->name);
    if (place)
      each.spelling.insert(each.spelling.end(), {"--target", std::string(place->processor->name)});
    leave_out(each);
  }
  for (CheckResult& failure : part.failures) {
    if (const auto unbuilt = part.unbuilt.find(failure.subject);
        may_skip && place && unbuilt != part.unbuilt.end()) {
      const std::string row(place->processor->name);
      unbuilt->second.insert(unbuilt->second.end(), {"--target", row});
      leave_out({failure.subject + " on " + row, failure.error, unbuilt->second});
      continue;
    }
    if (const Processor* wanted = functions::processor_wanted_by(failure.error);
        wanted != nullptr && !place)
      failure.error +=
          fmt::format("; that header is another processor's, so add --target {}", wanted->name);
    if (place) failure.subject += " on " + name;
    all.failures.push_back(std::move(failure));
  }
}

}  // namespace haycheck::cli
