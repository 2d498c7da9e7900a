// What a command line says of its subjects, and what loading them gives.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "haycheck/fuzz/engine/foreign_spec.hpp"
#include "haycheck/properties/functions/reading.hpp"
#include "haycheck/properties/runner/check.hpp"
#include "haycheck/properties/subjects/source.hpp"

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
};

/// How a user's source is compiled.
struct BuildPlan {
  /// "check", "fuzz" or "report".
  std::string purpose;
  Toolchain toolchain;
  std::vector<std::string> flags;
  /// After the user's own.
  std::vector<std::string> last_flags{};
};

struct Loaded {
  Subject subject;
  /// The words that pick it out of the command's subjects.
  std::vector<std::string> spelling{};
  /// For a foreign subject: itself, built again if it comes from C or C++ source.
  std::function<fuzz::ForeignSpec(const BuildPlan&)> built_by{};
};

/// A function with a text and a pattern that is not checked.
struct LeftOut {
  std::string name;
  std::string reason;
  /// The words after `check` with which it is.
  std::vector<std::string> spelling;
};

struct Roster {
  std::vector<Loaded> loaded;
  /// Subjects that cannot be checked, each with its error.
  std::vector<CheckResult> failures;
  std::vector<LeftOut> left_out;
  /// How the subjects were built, where the user did not say.
  std::vector<std::string> notes;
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
