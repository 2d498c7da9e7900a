#include "haycheck/cli/subjects/functions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "haycheck/cli/common/resources.hpp"
#include "haycheck/cli/common/terminal.hpp"
#include "haycheck/cli/subjects/selection.hpp"
#include "haycheck/cli/subjects/spelling.hpp"
#include "haycheck/properties/functions/expression.hpp"
#include "haycheck/properties/functions/reading_text.hpp"
#include "haycheck/properties/isolation/worker.hpp"
#include "haycheck/properties/support/process.hpp"

namespace haycheck::cli {
namespace {

using functions::Function;
using functions::Language;
using functions::Manifest;

const Language& language_of_call(const SubjectRequest& request,
                                 const std::vector<NamedFile>& files) {
  if (request.language) return functions::language_named(*request.language);
  if (files.empty()) throw Error("--call needs a file, or --lang to say which language it is in");
  const auto is_cxx = [](const NamedFile& named) { return named.language->name == "c++"; };
  const auto cxx = std::find_if(files.begin(), files.end(), is_cxx);
  return *(cxx != files.end() ? *cxx : files[0]).language;
}

/// One run of a tool's `build`, which can be repeated under another plan.
struct BuildOrder {
  const Language* language;
  std::vector<Path> files;
  std::vector<std::string> words;
  Path scratch;

  [[nodiscard]] Manifest run(std::string_view step, const BuildPlan& plan) const {
    std::vector<std::string> all = words;
    if (step == "build")
      all.push_back("purpose=" +
                    (language->is_c_family() || plan.purpose != "fuzz" ? plan.purpose : "check"));
    if (language->is_c_family()) {
      all.insert(all.end(), {"cc=" + plan.toolchain.c, "cxx=" + plan.toolchain.cxx,
                             "flag=-I" + include_folder().string()});
      for (const auto& flags : {plan.flags, fidelity_flags()}) {
        for (const std::string& flag : step == "build" ? flags : std::vector<std::string>())
          all.push_back("build-flag=" + flag);
      }
      for (const std::string& flag : plan.last_flags) all.push_back("flag=" + flag);
    }
    return toolbox(scratch).run(*language, step, files, all);
  }
};

/// Punctuation in the alphabet means something to a function that is compared with a reference.
std::string metacharacters_in(const std::string& alphabet) {
  std::string marks = alphabet;
  std::erase_if(marks, [](unsigned char byte) { return std::ispunct(byte) == 0; });
  return marks.size() == alphabet.size() ? "" : marks;
}

class FunctionLoader {
 public:
  FunctionLoader(const SubjectRequest& request, const BuildPlan& plan, const Path& scratch)
      : request_(request), plan_(plan), scratch_(scratch) {}

  Roster run() && {
    const std::vector<NamedFile> files =
        named_files(request_.names, request_.language, request_.symbol);
    if (request_.call) {
      load_expression(files);
    } else {
      for (const NamedFile& named : files) attempt(named.file, [&] { load_file(named); });
    }
    return std::move(roster_);
  }

 private:
  void attempt(const std::string& name, FunctionRef<void()> work) {
    progress_.show("loading " + name);
    try {
      if (!interrupted()) work();
    } catch (const Error& error) {
      if (interrupted()) throw;
      roster_.failures.push_back({.subject = name, .error = error.what()});
    }
  }

  [[nodiscard]] BuildOrder order_for(const Language& language, std::vector<Path> files) const {
    BuildOrder order{&language, std::move(files), {}, scratch_};
    for (const std::string& flag : request_.sources.flags) order.words.push_back("flag=" + flag);
    const Stated& stated = request_.pins.contract.stated;
    if (stated.has("units"))
      order.words.push_back(fmt::format("units={}", name_of(stated.over({}).units)));
    return order;
  }

  /// A library that is no file here is left to the dynamic loader, and has no types.
  static std::vector<Function> assumed_exports(const NamedFile& named) {
    std::vector<Function> exports;
    for (const std::string& name : named.functions) {
      if (name.empty() || name.find_first_of("*?[") != std::string::npos)
        throw Error("it is no file here: give its path, name one function, or use --lib");
      exports.push_back(Function::untyped(name));
    }
    return exports;
  }

  void load_file(const NamedFile& named) {
    BuildOrder order = order_for(*named.language, {named.file});
    for (const std::string& name : named.functions) {
      if (!name.empty()) order.words.push_back("function=" + without_number(name));
    }
    const bool is_library = named.language->name == "library";
    const bool is_elsewhere =
        is_library && named.file.find('/') == std::string::npos && !exists(Path(named.file));
    const Selection selection = select_functions(
        is_elsewhere ? assumed_exports(named) : order.run("describe", plan_).functions,
        named.functions, request_.pins);
    if (selection.chosen.empty() && named.language->is_c_family()) show_compile_error(order);
    for (const auto& [name, why] : selection.unmet)
      roster_.failures.push_back(
          {.subject = name.empty() ? named.file : named.file + ':' + name, .error = why});
    if (selection.chosen.empty()) return;
    if (!selection.left_out.empty())
      roster_.notes +=
          printable(fmt::format("{}: not checked: {}", named.file, listed(selection.left_out))) +
          '\n';
    for (const Selection::Chosen& chosen : selection.chosen) {
      if (is_callable(chosen.function))
        order.words.push_back(fmt::format("choose={}", chosen.function.id));
    }
    Manifest built{
        .runner = {is_elsewhere ? named.file : absolute(Path(named.file)).string(), {}, true}};
    if (!is_library && order.words.back().starts_with("choose=")) built = order.run("build", plan_);
    for (const Selection::Chosen& chosen : selection.chosen) {
      const std::string name = named.file + ':' + chosen.spelling;
      attempt(name, [&] {
        if (built.broken.contains(chosen.function.id))
          throw Error("{}", built.broken[chosen.function.id]);
        add(chosen.function, {name, built.runner, chosen.function.id, chosen.function.name},
            request_.pins, order, {name});
      });
    }
  }

  [[nodiscard]] bool is_callable(const Function& function) const {
    return request_.pins.abi || !candidates_for(function, {}, request_.pins.arguments).empty();
  }

  /// libclang skips what it cannot parse, so a missing function may be a syntax error.
  void show_compile_error(BuildOrder order) const {
    order.words.insert(order.words.end(), {"call=(text, pattern, 0)", "uses=text,pattern"});
    std::ignore = order.run("build", plan_);
  }

  void load_expression(const std::vector<NamedFile>& files) {
    std::vector<Path> paths;
    std::vector<std::string> spelling;
    for (const NamedFile& named : files) {
      if (!named.functions[0].empty())
        throw Error("--call does not go with the function in {}:{}", named.file,
                    named.functions[0]);
      paths.emplace_back(named.file);
      spelling.push_back(named.file);
    }
    const Language& language = language_of_call(request_, files);
    if (language.name == "library")
      throw Error(
          "--call does not go with a shared library: name its header, and link it through "
          "--cflags");
    BuildOrder order = order_for(language, paths);
    order.words.insert(
        order.words.end(),
        {"call=" + *request_.call,
         "uses=" + functions::variables_in(*request_.call, request_.against.value_or(""))});
    if (request_.against) order.words.push_back("against=" + *request_.against);
    progress_.show("building " + *request_.call);
    const Manifest built = order.run("build", plan_);
    if (!built.broken.empty()) throw Error("{}", built.broken.begin()->second);
    Function function = built.functions.at(0);
    function.name = "call";
    function.signature = *request_.call;
    functions::Pins pins = request_.pins;
    if (pins.arguments.empty()) pins.arguments = arguments_of(function);
    functions::FunctionSpec spec{*request_.call, built.runner};
    if (request_.against) {
      spec.reference_roles = functions::roles_named(arguments_of(built.functions.at(1)));
      function = suiting_both(function, built.functions[1]);
      pins.contract.metacharacters = metacharacters_in(pins.contract.alphabet);
    }
    attempt(spec.name, [&] { add(function, spec, pins, order, spelling); });
  }

  void add(const Function& function, functions::FunctionSpec spec, const functions::Pins& pins,
           const BuildOrder& order, std::vector<std::string> spelling) {
    spec.name = request_.label.value_or(spec.name);
    spec.folder = scratch_ / "work";
    make_folder(spec.folder);
    const auto stored = request_.stored_readings.find(spec.name);
    const functions::Reading reading =
        settle(function, spec,
               stored == request_.stored_readings.end() ? pins : pins.with_stored(stored->second));
    spec.calling = reading.calling;
    spec.decoding = reading.decoding;
    fuzz::ForeignSpec foreign{.contract = reading.contract, .function = spec, .name = spec.name};
    if (reading.row && spec.runner.is_bare)
      foreign = {"", spec.runner.library, spec.symbol, *reading.row, pins.contract, {}, spec.name};
    if (reading.row == Abi::plugin && !spec.runner.is_bare)
      throw Error("--abi plugin goes with --lib or --source");
    Loaded loaded{resolve(foreign.subject()), std::move(spelling)};
    loaded.subject.suspects = reading.misfits;
    loaded.subject.reading = text_of(reading, function, spec.has_reference());
    loaded.built_by = [foreign, order](const BuildPlan& plan) {
      fuzz::ForeignSpec built = foreign;
      if (!order.language->is_c_family()) return built;
      const Manifest manifest = order.run("build", plan);
      if (const auto why = manifest.broken.find(built.function->id); why != manifest.broken.end())
        throw Error("{}", why->second);
      built.function->runner = manifest.runner;
      return built;
    };
    if (order.language->is_c_family()) allow_rebuilding(loaded, plan_);
    roster_.loaded.push_back(std::move(loaded));
  }

  const SubjectRequest& request_;
  const BuildPlan& plan_;
  const Path& scratch_;
  Progress progress_;
  Roster roster_;
};

}  // namespace

bool needs_c_compiler(const SubjectRequest& request) {
  const std::vector<NamedFile> files = named_files(request.names, request.language, request.symbol);
  if (request.call) return language_of_call(request, files).is_c_family();
  return std::any_of(files.begin(), files.end(),
                     [](const NamedFile& named) { return named.language->is_c_family(); });
}

Roster load_functions(const SubjectRequest& request, const BuildPlan& plan, const Path& scratch) {
  return FunctionLoader(request, plan, scratch).run();
}

}  // namespace haycheck::cli
