#include "haycheck/fuzz/campaign/fuzzers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "haycheck/fuzz/campaign/folder_lock.hpp"
#include "haycheck/fuzz/engine/comparisons.hpp"
#include "haycheck/properties/subjects/algorithm.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/process.hpp"
#include "haycheck/properties/support/random.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::fuzz {
namespace {

void run_build_step(const std::vector<std::string>& command, const Path& log) {
  const Finished step = run_program(command);
  if (step.ok()) return;
  write_file(log, step.output);
  throw Error("cannot build the fuzz targets; {} says why", log.string());
}

/// The one that CC or CXX names, else the unversioned one, else the newest.
std::optional<Toolchain> installed_clang() {
  constexpr int oldest = 14;
  constexpr int newest = 40;
  const Toolchain chosen = Toolchain::from_environment();
  std::vector<Toolchain> candidates;
  if (chosen.is_named_clang()) candidates.push_back(chosen);
  candidates.push_back({"clang", "clang++"});
  for (int version = newest; version >= oldest; --version)
    candidates.push_back({fmt::format("clang-{}", version), fmt::format("clang++-{}", version)});
  for (const Toolchain& clang : candidates) {
    if (program_exists(clang.c) && program_exists(clang.cxx)) return clang;
  }
  return std::nullopt;
}

std::string corpus_name(const ForeignSpec& spec) {
  if (!spec.command.empty()) return fmt::format("command-{:08x}", stable_hash(spec.command) >> 32U);
  std::string name = (spec.function ? spec.function->name : spec.symbol).substr(0, 100);
  std::replace_if(
      name.begin(), name.end(), [](unsigned char symbol) { return std::isalnum(symbol) == 0; },
      '_');
  return spec.function ? fmt::format("{}-{:08x}", name, stable_hash(spec.function->name) >> 32U)
                       : name;
}

}  // namespace

std::span<const std::string_view> target_names() {
  static const auto names = split(HAYCHECK_FUZZ_TARGETS, ',');
  return names;
}

std::vector<std::string> targets_for(const std::vector<std::string>& names) {
  const auto known = target_names();
  std::vector<std::string> targets;
  if (names.empty()) targets.assign(known.begin(), known.end());
  for (std::string name : names) {
    if (std::find(known.begin(), known.end(), name) == known.end()) {
      const std::string_view family = algorithm_named(name).family;
      name = family == "baseline" ? "periodicity" : family;
    }
    if (std::find(targets.begin(), targets.end(), name) == targets.end()) targets.push_back(name);
  }
  return targets;
}

Toolchain find_clang() {
  constexpr std::string_view advice = "on Debian or Ubuntu: apt-get install clang libclang-rt-dev";
  static std::optional<Toolchain> found;
  if (found) return *found;
  const auto clang = installed_clang();
  if (!clang) throw Error("fuzzing needs clang with libFuzzer; {}", advice);
  // Only linking tells, since where a clang keeps its runtimes differs from version to version.
  const ScratchFolder scratch;
  write_file(scratch.path() / "empty.c", "int LLVMFuzzerTestOneInput(void) { return 0; }\n");
  const Finished linker = run_program(
      {clang->c, "-fsanitize=fuzzer", "-o", scratch.path() / "empty", scratch.path() / "empty.c"});
  if (!linker.ok()) throw Error("{} has no libFuzzer; {}", clang->c, advice);
  return *(found = clang);
}

void build_targets(const Path& sources, const Path& build_folder) {
  const Toolchain clang = find_clang();
  if (!program_exists("cmake")) throw Error("building the fuzz targets needs cmake: install it");
  const FolderLock lock(build_folder / ".lock", FolderLock::wait);
  const Path log = build_folder / "build.log";
  // CMake forgets every option when the compiler changes, so the cache is begun afresh.
  const Path made_by = build_folder / "compiler.txt";
  if (!exists(made_by) || read_file(made_by, 1U << 20U) != clang.cxx)
    std::filesystem::remove(build_folder / "CMakeCache.txt");
  write_file(made_by, clang.cxx);
  run_build_step({"cmake", "-S", sources, "-B", build_folder, "-DHAYCHECK_FUZZ_ONLY=ON",
                  "-DHAYCHECK_LIBFUZZER=ON", "-DCMAKE_BUILD_TYPE=Instrumented",
                  "-DHAYCHECK_SANITIZE=address,undefined", "-DCMAKE_C_COMPILER=" + clang.c,
                  "-DCMAKE_CXX_COMPILER=" + clang.cxx},
                 log);
  run_build_step({"cmake", "--build", build_folder, "--target", "fuzzers", "--parallel",
                  std::to_string(available_cores())},
                 log);
}

std::vector<Fuzzer> builtin_fuzzers(const std::vector<std::string>& targets, const Path& sources,
                                    const Path& build_folder) {
  std::vector<Fuzzer> fuzzers;
  for (const std::string& target : targets) {
    const Path executable = absolute(build_folder) / ("fuzz_" + target);
    if (!program_exists(executable)) throw Error("there is no fuzz target {}", executable.string());
    fuzzers.push_back({target, executable, {}, sources / "corpora" / target});
  }
  return fuzzers;
}

std::vector<std::string> coverage_flags() {
  auto flags = sanitizer_flags();
  flags.emplace_back("-fsanitize=fuzzer-no-link");
  for (std::string& flag : comparison_link_flags()) flags.push_back(std::move(flag));
  return flags;
}

Path link_foreign_fuzzer(const Path& engine_library, const Path& folder) {
  Path executable = folder / "fuzzer";
  const Path engine_folder = engine_library.parent_path();
  const Finished linker = run_program(
      {find_clang().cxx, "-fsanitize=fuzzer,address,undefined", "-o", executable,
       engine_folder / "libhaycheck_fuzz_counters.a", "-Wl,-u,haycheck_counters",
       "-Wl,--no-as-needed", engine_library, "-Xlinker", "-rpath", "-Xlinker", engine_folder});
  if (!linker.ok()) throw Error("cannot link the fuzzer: {}", split(linker.output, '\n')[0]);
  return executable;
}

Fuzzer foreign_fuzzer(const ForeignSpec& spec, const Path& executable) {
  return {corpus_name(spec),
          executable,
          {fmt::format("{}={}", subject_variable, spec.serialize())},
          std::nullopt,
          2'000'000};
}

}  // namespace haycheck::fuzz
