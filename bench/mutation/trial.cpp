// Puts one mutant through `check`, `claims` and the counted `report`, and stops at the first that
// objects. The harness in this program is built on the unchanged algos/, so it cannot be the
// mutation that breaks.
//
//   mutation_trial LIBRARY SEED MATCHER...
//
// Each line names the check that begins, so the last one tells what met a crash. Exits 1 after an
// objection, and 2 if it cannot run.
#include <dlfcn.h>
#include <fmt/format.h>

#include <algorithm>
#include <cstdio>

#include "haycheck/bench/complexity/builtin_profile.hpp"
#include "haycheck/properties/claims/claim.hpp"
#include "haycheck/properties/runner/check.hpp"
#include "haycheck/properties/support/error.hpp"

namespace haycheck::bench {
namespace {

void say(const std::string& line) {
  fmt::print("{}\n", line);
  std::fflush(stdout);
}

bool passes_check(const Algorithm& algorithm, std::uint64_t seed) {
  say("check " + algorithm.name);
  if (!algorithm.compile) {
    say(fmt::format("check {}: no such matcher", algorithm.name));
    return false;
  }
  const CheckResult result = check(subject_of(algorithm), {.schedule = {.seed = seed},
                                                           .cases = 20'000,
                                                           .limits = {0.3, std::size_t{512} << 20U},
                                                           .shrink_seconds = 0});
  if (!result.discoveries.empty()) {
    say(fmt::format("check {}: {}", algorithm.name,
                    name_of(result.discoveries[0].finding.failure.kind)));
  }
  return result.passed();
}

bool keeps_claims(const Specimens& specimens, const std::vector<std::string_view>& topics,
                  std::uint64_t seed) {
  return std::all_of(claims().begin(), claims().end(), [&](const Claim& claim) {
    if (claim.expected != Verdict::holds ||
        std::find(topics.begin(), topics.end(), claim.topic) == topics.end())
      return true;
    say(fmt::format("claims {}", claim.name));
    const double effort = claim.decide != nullptr ? 0.05 : 0.25;
    return claim.as_expected(decide(claim, {seed, effort, 0}, specimens));
  });
}

/// Adds every count to `totals`, which shows what a survivor changes within its bounds.
bool keeps_bounds(const Algorithm& algorithm, std::uint64_t seed, Point& totals) {
  say("report " + algorithm.name);
  const Profile profile = profile_builtin(algorithm, {.seed = seed, .timed = false});
  for (const Point& point : profile.points) {
    totals.preprocessing_work += point.preprocessing_work;
    totals.search_work += point.search_work;
    totals.space_bytes += point.space_bytes;
  }
  return std::none_of(profile.fits.begin(), profile.fits.end(), [&](const Fit& fit) {
    if (fit.agreement != Agreement::broken) return false;
    say(fmt::format("report {}: {}", algorithm.name, fit.aspect));
    return true;
  });
}

bool survives(const Specimens& specimens, std::uint64_t seed,
              const std::vector<std::string>& names) {
  // The tables of periods and witnesses serve several families.
  std::vector<std::string_view> topics{"periodicity"};
  for (const std::string& name : names) {
    for (const Algorithm& algorithm : specimens.matchers) {
      const bool is_its_variant = algorithm.is_variant && algorithm.name.starts_with(name + '-');
      if ((algorithm.name == name || is_its_variant) && !passes_check(algorithm, seed))
        return false;
    }
    topics.push_back(specimens.matcher(name).family);
  }
  if (!keeps_claims(specimens, topics, seed)) return false;
  Point totals;
  for (const std::string& name : names) {
    if (!keeps_bounds(specimens.matcher(name), seed, totals)) return false;
  }
  say(fmt::format("{} {} {}", totals.preprocessing_work, totals.search_work, totals.space_bytes));
  return true;
}

Specimens load_mutant(const std::string& library) {
  void* handle = ::dlopen(library.c_str(), RTLD_NOW);
  void* entry = handle == nullptr ? nullptr : ::dlsym(handle, "substitute_mutant");
  if (entry == nullptr) throw Error("cannot load the mutant: {}", ::dlerror());
  Specimens specimens;
  reinterpret_cast<void (*)(Specimens&)>(entry)(specimens);
  return specimens;
}

}  // namespace
}  // namespace haycheck::bench

int main(int argc, char** argv) {
  int status_of_exception = 2;
  try {
    if (argc < 4) throw haycheck::Error("usage: mutation_trial LIBRARY SEED MATCHER...");
    const haycheck::Specimens specimens = haycheck::bench::load_mutant(argv[1]);
    const std::uint64_t seed = std::stoull(argv[2]);
    // From here on an exception is the mutant's.
    status_of_exception = 1;
    return haycheck::bench::survives(specimens, seed, {argv + 3, argv + argc}) ? 0 : 1;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return status_of_exception;
  }
}
