// One run of an adapter's tool, which can be repeated under another plan.
#pragma once

#include "haycheck/cli/subjects/request.hpp"
#include "haycheck/properties/functions/building/languages.hpp"

namespace haycheck::cli {

struct BuildOrder {
  const functions::Language* language;
  std::vector<Path> files;
  std::vector<std::string> words;
  Path scratch;

  /// Throws an Error for a language that has no compiler for it.
  void aim_at(const functions::Processor& processor);
  [[nodiscard]] functions::Manifest run(std::string_view step, const BuildPlan& plan) const;
  /// Throws an Error if that function cannot be built.
  [[nodiscard]] functions::Runner runner_for(std::size_t id, const BuildPlan& plan) const;
  /// For the instrumented copy of what `plan` builds.
  [[nodiscard]] BuildPlan plan_for_lines(const BuildPlan& plan) const;
  /// The fuzzer judges C and C++ as its plan builds them. For other languages that is only a guide.
  [[nodiscard]] fuzz::ForeignSpec rebuilt(fuzz::ForeignSpec spec, const BuildPlan& plan) const;
};

}  // namespace haycheck::cli
