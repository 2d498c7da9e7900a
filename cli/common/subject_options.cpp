#include "haycheck/cli/common/subject_options.hpp"

#include <fmt/format.h>
#include <wordexp.h>

#include <algorithm>

#include "haycheck/cli/common/command_line.hpp"
#include "haycheck/cli/common/options.hpp"
#include "haycheck/cli/common/subject_names.hpp"
#include "haycheck/cli/subjects/contract_options.hpp"
#include "haycheck/cli/subjects/conventional.hpp"
#include "haycheck/cli/subjects/functions.hpp"
#include "haycheck/cli/subjects/on_targets.hpp"
#include "haycheck/cli/subjects/selection.hpp"
#include "haycheck/cli/subjects/spelling.hpp"
#include "haycheck/properties/subjects/algorithm.hpp"
#include "haycheck/properties/support/process.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::cli {
namespace {

constexpr const char* matcher_group = "Your matcher";

/// A named subject keeps its own limits where they are tighter.
Contract within_own_limits(const Subject& subject, Contract flags) {
  const Contract& own = subject.contract;
  if (const Stated other = Stated::between(own.interface, flags.stated.over(own.interface));
      !other.empty())
    throw Error("{} does not go with {}, which has a Meaning of its own", other.flags(),
                subject.name);
  flags.interface = own.interface;
  flags.min_pattern = std::max(flags.min_pattern, own.min_pattern);
  flags.max_pattern = std::min(flags.max_pattern, own.max_pattern);
  flags.max_text = std::min(flags.max_text, own.max_text);
  flags.validate();
  return flags;
}

BuildPlan plan_for_here(bool is_sanitized, bool compiles_c) {
  BuildPlan plan{is_sanitized ? "check" : "report", Toolchain::from_environment(), {"-O2"}};
  if (!compiles_c) return plan;
  if (const functions::Processor* other = functions::processor_of(plan.toolchain))
    throw Error("{} compiles for another processor: `haycheck check` runs that with --target {}",
                plan.toolchain.c, other->name);
  if (!is_sanitized) return plan;
  restart_with_sanitizer(plan.toolchain, command_line());
  plan.flags = shared_sanitizer_flags(plan.toolchain);
  return plan;
}

void refuse_build_flags(const SubjectRequest& given) {
  if (given.sources.files.empty() && !given.sources.flags.empty())
    throw Error("--cflags goes with --source, a file or --call");
  if (given.compile_commands || given.features)
    throw Error("{} goes with a file or --call", given.features ? "--features" : "-p");
}

void require_one_way(const SubjectRequest& given) {
  const std::array ways{given.library.has_value(), given.command.has_value(),
                        !given.sources.files.empty(), !given.names.empty() || given.call};
  if (std::count(ways.begin(), ways.end(), true) > 1)
    throw Error("give only one of --lib, --source, --exec, files and --call, or built-in names");
  if (given.library == "" || given.command == "")
    throw Error("{} is empty", given.library ? "--lib" : "--exec");
  if (given.against && !given.call) throw Error("--against goes with --call");
  if (given.against && given.pins.contract.stated.has("finds"))
    throw Error("--finds does not go with --against, which compares any values");
}

}  // namespace

void SubjectOptions::add_to(CLI::App& app) {
  const auto store_flags = [this](const std::vector<std::string>& values) {
    for (const std::string& flags : values) {
      wordexp_t words{};
      if (::wordexp(flags.c_str(), &words, WRDE_NOCMD) != 0)
        throw Error("--cflags cannot be split into words: {}", flags);
      request_.sources.flags.insert(request_.sources.flags.end(), words.we_wordv,
                                    words.we_wordv + words.we_wordc);
      ::wordfree(&words);
    }
  };
  const auto store_abi = [this](const std::string& name) { request_.pins.abi = abi_named(name); };
  for (CLI::Option* option :
       {app.add_option("--call", request_.call,
                       "An expression over text and pattern, or n, m, start, end and patterns")
            ->type_name("EXPR"),
        app.add_option("--against", request_.against,
                       "Compare --call with this expression in place of the oracle")
            ->type_name("EXPR"),
        app.add_option("--lang", request_.language,
                       "c, c++, python, javascript, typescript, java, go or rust")
            ->type_name("LANG"),
        app.add_option("--lib", request_.library, "A shared library, as dlopen finds it")
            ->type_name("LIB"),
        app.add_option("--source", request_.sources.files, "C or C++ files to compile")
            ->type_name("FILE"),
        app.add_option("--exec", request_.command, "A shell command that speaks the pipe protocol")
            ->type_name("COMMAND"),
        app.add_option("--symbol", request_.symbol,
                       "The function of --lib, of --source, or of each file")
            ->type_name("NAME"),
        app.add_option_function<std::string>(
               "--abi", store_abi,
               "memmem (default), count, plugin, or a C library function such as strstr")
            ->type_name("ABI"),
        app.add_option_function<std::vector<std::string>>(
               "--cflags", store_flags, "More flags for the compiler and the linker")
            ->type_name("FLAGS")
            ->allow_extra_args(false),
        app.add_option("-p,--compile-commands", request_.compile_commands,
                       "The folder of compile_commands.json, for C and C++")
            ->type_name("DIR"),
        app.add_option("--features", request_.features, "Cargo's features, apart by commas")
            ->type_name("LIST"),
        app.add_option("--name", request_.label, "What to call it in the results")
            ->type_name("NAME"),
        add_seconds(app, "--timeout", timeout_, "When a small call counts as a hang (default: 3)"),
        add_number(app, "--memory", memory_mib_, 16, 1U << 24U,
                   "MiB that one call may take (default: 2048)")}) {
    repeated_.push_back(option->group(matcher_group));
  }
  app.add_option("--target", targets_,
                 "Emulate other processors: all, or names from `list --targets`")
      ->type_name("NAME")
      ->delimiter(',')
      ->group(matcher_group);
  app.parse_complete_callback([this] { sort_targets(); });
  for (CLI::Option* option : add_contract_options(app, request_.pins)) {
    // A hint's flag may follow an earlier value.
    if (option->get_expected_min() > 0) option->take_last();
    repeated_.push_back(option);
  }
}

void SubjectOptions::sort_targets() {
  const auto files =
      std::stable_partition(targets_.begin(), targets_.end(), std::not_fn(names_a_file));
  if (files == targets_.begin()) return;
  names().insert(names().end(), files, targets_.end());
  targets_.erase(files, targets_.end());
}

void SubjectOptions::refuse_targets(std::string_view reason) {
  if (const auto place = places_for(request_, targets_).at(0))
    throw Error("it would run on {} under emulation, and {}", place->processor->name, reason);
}

bool SubjectOptions::names_functions() const {
  return request_.call || (request_.language && !names().empty()) ||
         std::any_of(names().begin(), names().end(), names_a_file);
}

void SubjectOptions::validate() const {
  const SubjectRequest& given = request_;
  const bool has_sources = !given.sources.files.empty();
  const bool has_symbols = given.library || has_sources || (names_functions() && !given.call);
  const bool has_pins = !given.pins.arguments.empty() || !given.pins.answer.empty();
  require_one_way(given);
  if (given.language && !names_functions()) throw Error("--lang goes with --call or a file");
  if (!has_symbols && (!given.symbol.empty() || given.pins.abi))
    throw Error("--symbol and --abi go with --lib, --source or a file");
  if ((given.library || has_sources) && given.symbol.empty() &&
      (given.pins.abi || has_pins || given.label))
    throw Error("{} needs --symbol NAME", given.library ? "--lib" : "--source");
  if (has_pins && (given.pins.abi || given.command || !is_foreign()))
    throw Error("--arguments and --answer do not go with {}", given.pins.abi  ? "--abi"
                                                              : given.command ? "--exec"
                                                                              : "a built-in");
  if (!names_functions()) refuse_build_flags(given);
  if (given.label && !is_foreign()) throw Error("--name goes with a matcher of your own");
  validate_flags(given.pins.contract);
}

void SubjectOptions::refuse_contract(std::string_view reason) const {
  for (const CLI::Option* option : repeated_) {
    if (option->count() > 0 && option->get_group() != matcher_group)
      throw Error("{} does not apply: {}", option->get_name(), reason);
  }
}

void SubjectOptions::keep_reading_of(const Finding& finding) {
  if (!finding.reading.empty()) request_.stored_readings.emplace(finding.subject, finding.reading);
}

Roster SubjectOptions::load_builtins() const {
  Roster roster;
  for (const std::string& name : names()) {
    std::error_code ignored;
    if (!names_a_subject(name) && std::filesystem::exists(name.substr(0, name.find(':')), ignored))
      throw Error("'{}' is no file of a language that haycheck knows; {}", name,
                  what_is_supported());
    roster.loaded.push_back({subject_named(name), {name}});
  }
  for (const Algorithm& algorithm : builtins()) {
    if (names().empty()) roster.loaded.push_back({subject_of(algorithm), {algorithm.name}});
  }
  for (Loaded& each : roster.loaded) {
    each.subject.contract = within_own_limits(each.subject, request_.pins.contract);
    each.watched = unseen("it is built in");
  }
  return roster;
}

/// A flag that suits some of a collection's subjects is meant for those.
void SubjectOptions::refuse_senseless_flags() const {
  std::optional<std::string> complaint;
  for (const Loaded& each : roster_.loaded) {
    try {
      return validate_flags_for(each.subject.contract);
    } catch (const Error& error) {
      complaint = error.what();
    }
  }
  if (complaint) throw Error("{}", *complaint);
}

Roster SubjectOptions::load_for(const Place& target, Build build, bool may_skip) {
  request_.target = target;
  const bool compiles_c =
      !request_.sources.files.empty() || (names_functions() && needs_c_compiler(request_));
  const BuildPlan plan = target ? plan_for_target(request_, compiles_c)
                                : plan_for_here(build == Build::sanitized, compiles_c);
  if (!is_foreign()) return load_builtins();
  if (!scratch_) scratch_.emplace();
  Roster roster;
  try {
    roster = is_conventional() ? load_conventional(request_, plan, scratch_->path())
                               : load_functions(request_, plan, scratch_->path());
  } catch (const Error& error) {
    if (!may_skip || interrupted()) throw;
    return unbuilt_whole(request_, error.what());
  }
  // A function with flags is several subjects, which add their settings to the name.
  const auto is_other = [&](const Loaded& each) {
    return each.spelling != roster.loaded[0].spelling;
  };
  const std::size_t others = std::count_if(roster.loaded.begin(), roster.loaded.end(), is_other);
  if (request_.label && others + roster.failures.size() > (roster.loaded.empty() ? 1 : 0))
    throw Error("--name does not go with several subjects");
  return roster;
}

std::vector<Subject> SubjectOptions::load(Build build) {
  validate();
  request_.pins.limits = limits();
  for (const CLI::Option* option : repeated_) {
    if (option->count() > 0 &&
        (option->get_group() != matcher_group || option->get_name() == "--abi"))
      append_option(request_.pin_words, *option);
  }
  const std::vector<std::string>& targets = names_targets() ? targets_ : stored_targets_;

  const bool may_skip = functions::is_among<std::string>("all", targets);
  for (const Place& place : places_for(request_, targets))
    add_roster(load_for(place, build, may_skip), place, may_skip, roster_);
  if (roster_.loaded.empty() && roster_.failures.size() == 1 && roster_.left_out.empty())
    throw Error("{}: {}", roster_.failures[0].subject, roster_.failures[0].error);
  refuse_senseless_flags();
  std::vector<Subject> subjects;
  subjects.reserve(roster_.loaded.size());
  for (const Loaded& each : roster_.loaded) subjects.push_back(each.subject);
  return subjects;
}

std::string SubjectOptions::introduction() const {
  std::vector<std::pair<const Subject::Reading*, std::vector<std::string>>> groups;
  for (const Loaded& each : roster_.loaded) {
    const Subject::Reading& reading = each.subject.reading;
    if (reading.summary.empty()) continue;
    auto group = std::find_if(groups.begin(), groups.end(), [&](const auto& other) {
      return other.first->summary == reading.summary && other.first->flags == reading.flags;
    });
    if (group == groups.end()) group = groups.insert(group, {&reading, {}});
    group->second.push_back(each.subject.name);
  }
  std::string text;
  for (const std::string& note : roster_.notes) text += printable(note) + '\n';
  for (const NotChecked& each : not_checked()) {
    text += fmt::format("not checked: {}\n  {}\n  to check it: {}\n", printable(each.name),
                        printable(each.reason), printable(each.command));
  }
  for (const auto& [reading, sharers] : groups) {
    if (roster_.loaded.size() > 1) text += printable(listed(sharers)) + '\n';
    const char* indent = roster_.loaded.size() > 1 ? "  " : "";
    text += fmt::format("{0}{1}\n{0}pin it with: {2}\n", indent, printable(reading->summary),
                        reading->flags);
  }
  return text.empty() ? text : text + '\n';
}

}  // namespace haycheck::cli
