// What a command line says of its subjects, and what loading them gives.
#pragma once

#include <algorithm>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "haycheck/fuzz/engine/foreign_spec.hpp"
#include "haycheck/properties/functions/emulating/targets.hpp"
#include "haycheck/properties/functions/reading.hpp"
#include "haycheck/properties/functions/watching/survey.hpp"
#include "haycheck/properties/runner/check.hpp"
#include "haycheck/properties/subjects/source.hpp"
#include "haycheck/properties/support/error.hpp"

namespace haycheck::cli {

struct SubjectRequest {
  /// Built-in names, or FILE[:FUNCTION].
  std::vector<std::string> names;
  std::optional<std::string> library;
  std::optional<std::string> command;
  std::optional<std::string> label;
  std::optional<std::string> language;
  std::optional<std::string> call;
  std::optional<std::string> against;
  std::optional<std::string> compile_commands;
  std::optional<std::string> features;
  Sources sources;
  std::string symbol;
  functions::Pins pins;
  /// The flags that made the pins.
  std::vector<std::string> pin_words;
  /// By subject, the flags of the Reading that its findings were stored with.
  std::map<std::string, std::string> stored_readings;
  /// A function that no oracle knows may then go unjudged.
  bool is_for_timing = false;
  /// Their lines will be asked for.
  bool will_be_watched = false;
  /// The processor that they are loaded for now, if not this machine's.
  std::optional<functions::Target> target;

  /// What a subject is called there.
  [[nodiscard]] std::string name_for(const std::string& name) const {
    return target ? name + " on " + target->name() : name;
  }
};

/// How a user's source is compiled.
struct BuildPlan {
  /// "check", "fuzz", "lines" or "report".
  std::string purpose;
  Toolchain toolchain;
  std::vector<std::string> flags;
  /// After the user's own.
  std::vector<std::string> last_flags{};
};

inline std::function<functions::WatchedCopy()> unseen(const char* why) {
  return [why]() -> functions::WatchedCopy { throw Error("{}", why); };
}

struct Loaded {
  Subject subject;
  /// The words that pick it out of the command's subjects.
  std::vector<std::string> spelling{};
  /// For a foreign subject: itself, built again if it comes from source.
  std::function<fuzz::ForeignSpec(const BuildPlan&)> built_by{};
  /// Throws an Error that says why there is no instrumented copy.
  std::function<functions::WatchedCopy()> watched = unseen("haycheck has no source for it");
};

/// A function with a text and a pattern that is not checked.
struct LeftOut {
  std::string name;
  std::string reason;
  /// The words after `check` with which it is.
  std::vector<std::string> spelling;
};

struct Roster {
  std::vector<Loaded> loaded{};
  /// Subjects that cannot be checked, each with its error.
  std::vector<CheckResult> failures{};
  std::vector<LeftOut> left_out{};
  /// How the subjects were built, where the user did not say.
  std::vector<std::string> notes{};
  /// By subject, the spelling of each failure that did not build, or that the file lacks.
  std::map<std::string, std::vector<std::string>> unbuilt{};

  /// Null if there is none.
  [[nodiscard]] const Loaded* named(const std::string& name) const {
    const auto found = std::find_if(loaded.begin(), loaded.end(),
                                    [&](const Loaded& each) { return each.subject.name == name; });
    return found == loaded.end() ? nullptr : &*found;
  }
};

/// Lets a subject that is compiled with sanitizers go on without one of their checks.
inline void allow_rebuilding(Loaded& loaded, const BuildPlan& plan) {
  if (plan.purpose != "check") return;
  loaded.subject.rebuilt_with = [loaded, plan](const std::string& flag) {
    BuildPlan lenient = plan;
    lenient.last_flags.push_back(flag);
    Loaded rebuilt = loaded;
    const Subject built = loaded.built_by(lenient).subject();
    rebuilt.subject.open = built.open;
    rebuilt.subject.reference = built.reference;
    rebuilt.subject.alone = built.alone;
    allow_rebuilding(rebuilt, lenient);
    return rebuilt.subject;
  };
}

}  // namespace haycheck::cli
