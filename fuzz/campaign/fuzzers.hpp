// Building the executables that a campaign runs.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "haycheck/fuzz/engine/foreign_spec.hpp"
#include "haycheck/properties/subjects/source.hpp"

namespace haycheck::fuzz {

struct Fuzzer {
  /// Also the name of its corpus folder.
  std::string name;
  Path executable;
  /// NAME=value settings that it needs.
  std::vector<std::string> environment{};
  /// A folder of inputs to start from, which is never written to.
  std::optional<Path> seeds{};
  std::size_t longest_input = 100'000;
};

std::span<const std::string_view> target_names();
/// The targets for names of targets or of algorithms. All of them for no name.
std::vector<std::string> targets_for(const std::vector<std::string>& names);

/// Throws an Error that says what to install if there is no clang with libFuzzer.
Toolchain find_clang();

/// Builds the built-in targets from haycheck's sources, or brings them up to date.
void build_targets(const Path& sources, const Path& build_folder);
std::vector<Fuzzer> builtin_fuzzers(const std::vector<std::string>& targets, const Path& sources,
                                    const Path& build_folder);

/// For compiling a user's sources with coverage and sanitizers.
std::vector<std::string> coverage_flags();
/// Links libFuzzer to the prebuilt engine, which loads any foreign subject.
Path link_foreign_fuzzer(const Path& engine_library, const Path& folder);
Fuzzer foreign_fuzzer(const ForeignSpec& spec, const Path& executable);

}  // namespace haycheck::fuzz
