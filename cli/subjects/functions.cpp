#include "haycheck/cli/subjects/functions.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "haycheck/cli/common/resources.hpp"
#include "haycheck/cli/common/terminal.hpp"
#include "haycheck/cli/subjects/build_order.hpp"
#include "haycheck/cli/subjects/directive.hpp"
#include "haycheck/cli/subjects/on_targets.hpp"
#include "haycheck/cli/subjects/read_subject.hpp"
#include "haycheck/cli/subjects/selection.hpp"
#include "haycheck/cli/subjects/spelling.hpp"
#include "haycheck/cli/subjects/unjudged.hpp"
#include "haycheck/cli/subjects/watched.hpp"
#include "haycheck/properties/functions/building/source_limits.hpp"
#include "haycheck/properties/functions/declaring/comments.hpp"
#include "haycheck/properties/functions/declaring/objects.hpp"
#include "haycheck/properties/functions/expression.hpp"
#include "haycheck/properties/support/process.hpp"

namespace haycheck::cli {
namespace {

using functions::Function;
using functions::Language;
using functions::Manifest;

const Language& language_of_call(const SubjectRequest& request,
                                 const std::vector<NamedFile>& files) {
  if (request.language) return languages().named(*request.language);
  if (files.empty()) throw Error("--call needs a file, or --lang to say which language it is in");
  const auto is_cxx = [](const NamedFile& named) { return named.language->name == "c++"; };
  const auto cxx = std::find_if(files.begin(), files.end(), is_cxx);
  return *(cxx != files.end() ? *cxx : files[0]).language;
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
      for (const NamedFile& named : files) {
        roster_.unbuilt[named.file] = {named.file};
        attempt(named.file, [&] { load_file(named); });
      }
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
    BuildOrder order{&language, std::move(files), functions::words_for_adapters(), scratch_};
    for (const std::string& flag : request_.sources.flags) order.words.push_back("flag=" + flag);
    if (request_.compile_commands) {
      if (!language.is_c_family()) throw Error("-p goes with C and C++");
      order.words.push_back("compile-commands=" +
                            absolute(Path(*request_.compile_commands)).string());
    }
    if (request_.features) {
      if (language.name != "rust") throw Error("--features goes with Rust");
      order.words.push_back("features=" + *request_.features);
    }
    if (request_.target) order.aim_at(*request_.target->processor);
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

  Manifest run_and_note(const BuildOrder& order, std::string_view step) {
    std::optional<HeadStart> copy;
    if (step == "build" && request_.will_be_watched && !request_.target)
      copy.emplace([&] { std::ignore = order.run(step, order.plan_for_lines(plan_)); });
    Manifest manifest = order.run(step, plan_);
    for (const std::string& note : manifest.notes) {
      if (!functions::is_among(note, roster_.notes)) roster_.notes.push_back(note);
    }
    return manifest;
  }

  std::vector<Function> functions_in(const NamedFile& named, const BuildOrder& order) {
    std::vector<Function> all = run_and_note(order, "describe").functions;
    for (Function& function : all) {
      function.is_dynamic = named.language->is_dynamic;
      function.is_bare = named.language->is_library();
    }
    if (!named.language->comment_mark.empty() && !functions::is_archive(named.file))
      read_comments(all, named.file, named.language->comment_mark == "#");
    return all;
  }

  void load_file(const NamedFile& named) {
    BuildOrder order = order_for(*named.language, {named.file});
    for (const std::string& name : named.functions) {
      if (!name.empty()) order.words.push_back("wanted=" + literal_part_of(name));
    }
    const bool is_library = named.language->is_library();
    const bool is_elsewhere =
        is_library && named.file.find('/') == std::string::npos && !exists(Path(named.file));
    const Selection selection =
        select_functions(is_elsewhere ? assumed_exports(named) : functions_in(named, order),
                         named.functions, request_);
    if (selection.chosen.empty() && named.language->is_c_family()) show_compile_error(order);
    for (const auto& [name, why] : selection.unmet) {
      const std::string spelling = name.empty() ? named.file : named.file + ':' + name;
      roster_.unbuilt[spelling] = {spelling};
      roster_.failures.push_back({.subject = spelling, .error = why});
    }
    for (const auto& [spelling, why] : selection.left_out) leave_out(named, spelling, why);
    const std::size_t describing_words = order.words.size();
    for (const Selection::Chosen& chosen : selection.chosen) {
      if (chosen.is_callable) order.words.push_back(fmt::format("choose={}", chosen.function.id));
    }
    Manifest built{
        .runner = {is_elsewhere ? named.file : absolute(Path(named.file)).string(), {}, true}};
    if (!is_library && order.words.size() > describing_words) built = run_and_note(order, "build");
    const std::size_t before = roster_.loaded.size() + roster_.failures.size();
    for (const Selection::Chosen& chosen : selection.chosen)
      attempt(named.file + ':' + chosen.spelling,
              [&] { load_function(named, chosen, order, built); });
    if (before == roster_.loaded.size() + roster_.failures.size() && selection.unmet.empty() &&
        !interrupted())
      throw Error("no function in it is a search that haycheck can check");
  }

  void leave_out(const NamedFile& named, const std::string& function,
                 const functions::NotASearch& why, const std::string& suffix = "") {
    const std::string name = named.file + ':' + function;
    LeftOut& left_out =
        roster_.left_out.emplace_back(LeftOut{name + suffix, why.what(), why.flags});
    const bool is_expression = !why.flags.empty() && why.flags[0] == "--call";
    left_out.spelling.insert(left_out.spelling.begin(), is_expression ? named.file : name);
  }

  void load_function(const NamedFile& named, const Selection::Chosen& chosen,
                     const BuildOrder& order, const Manifest& built) {
    const Function& function = chosen.function;
    const std::string spelling = named.file + ':' + chosen.spelling;
    const auto broken = built.broken.find(function.id);
    for (const functions::Declaration& declaration :
         declare(function, pins_for(function, request_), chosen.is_named)) {
      const std::string suffix =
          declaration.settings.empty() ? "" : '[' + declaration.settings + ']';
      const std::string name = request_.label.value_or(spelling) + suffix;
      try {
        if (broken != built.broken.end()) throw functions::NotASearch(broken->second, {});
        add(declaration, {name, built.runner, function.id, function.name}, order, built, {spelling},
            chosen.is_named);
      } catch (const functions::NotASearch& why) {
        const bool is_owed =
            chosen.is_wanted ||
            (broken != built.broken.end() && declaration.purpose == functions::Purpose::search);
        if (is_owed && !declaration.is_beyond) throw;
        leave_out(named, chosen.spelling, why, suffix);
      }
    }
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
    if (language.is_library())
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
    const Manifest built = run_and_note(order, "build");
    if (!built.broken.empty()) throw Error("{}", built.broken.begin()->second);
    Function function = built.functions.at(0);
    function.name = request_.against ? "" : functions::callee_of(*request_.call);
    function.signature = *request_.call;
    function.is_expression = true;
    function.is_dynamic = language.is_dynamic;
    functions::Pins pins = request_.pins;
    if (pins.arguments.empty()) pins.arguments = arguments_of(function);
    functions::FunctionSpec spec{request_.label.value_or(*request_.call), built.runner};
    if (request_.against) {
      spec.reference_roles = functions::roles_named(arguments_of(built.functions.at(1)));
      function = suiting_both(function, built.functions[1]);
      pins.contract.metacharacters = metacharacters_in(pins.contract.alphabet);
    }
    attempt(*request_.call,
            [&] { add(declare(function, pins, true)[0], spec, order, built, spelling, true); });
  }

  /// A stored Reading does not move, unless a flag says otherwise.
  [[nodiscard]] functions::Declaration as_stored(const functions::Declaration& declaration,
                                                 const std::string& name) const {
    const auto stored = request_.stored_readings.find(name);
    if (stored == request_.stored_readings.end()) return declaration;
    functions::Pins pins = pins_for(declaration.function, request_, stored->second);
    pins.contract.metacharacters = declaration.pins.contract.metacharacters;
    if (pins.arguments.empty()) pins.arguments = declaration.pins.arguments;
    return declare(declaration.function, pins, true)[0];
  }

  void add(const functions::Declaration& given, functions::FunctionSpec spec,
           const BuildOrder& order, const Manifest& manifest, std::vector<std::string> spelling,
           bool is_named) {
    spec.name = request_.name_for(spec.name);
    spec.runner = emulated(spec.runner, request_, scratch_);
    spec.folder = scratch_ / "work";
    make_folder(spec.folder);
    const functions::Declaration declaration = as_stored(given, spec.name);
    const auto without_ubsan = [&] {
      BuildPlan lenient = plan_;
      lenient.last_flags.emplace_back("-fno-sanitize=undefined");
      return order.runner_for(spec.id, lenient);
    };
    const auto relax = order.language->is_c_family() && !request_.target
                           ? functions::Relaxer(without_ubsan)
                           : nullptr;
    const functions::Reading reading = request_.is_for_timing && is_named
                                           ? settle_for_timing(declaration, spec, relax)
                                           : settle(declaration, spec, relax);
    fuzz::ForeignSpec foreign{
        .contract = reading.contract, .function = reading.applied_to(spec), .name = spec.name};
    if (reading.row && spec.runner.is_bare)
      foreign = {"",           spec.runner.library,       spec.symbol,
                 *reading.row, declaration.pins.contract, {},
                 spec.name};
    if (request_.target) foreign.emulated = spec.runner;
    if (reading.row == Abi::plugin && !spec.runner.is_bare)
      throw Error("--abi plugin goes with --lib or --source");
    Loaded loaded{read_subject(foreign, reading, declaration.function), std::move(spelling)};
    std::vector<std::string>& assumed = loaded.subject.reading.assumed;
    assumed.insert(assumed.end(), manifest.assumed.begin(), manifest.assumed.end());
    loaded.built_by = [foreign, order](const BuildPlan& plan) {
      return order.rebuilt(foreign, plan);
    };
    if (!order.language->is_library())
      allow_watching(
          loaded, [=, plan = plan_] { return order.rebuilt(foreign, order.plan_for_lines(plan)); },
          order.files, scratch_);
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
