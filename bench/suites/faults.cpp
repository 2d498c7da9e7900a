// Seconds to catch each byte-matcher fault of the catalogue: haycheck through --lib on one core,
// beside a plain RapidCheck property. Each gets five seconds.
//
//   bench_faults [SEEDS]     default: 3
#include <fmt/format.h>
#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>

#include "haycheck/bench/complexity/catch_fault.hpp"
#include "haycheck/properties/faults/catalogue.hpp"
#include "haycheck/properties/faults/plain.hpp"
#include "haycheck/properties/runner/check.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/process.hpp"

namespace haycheck::bench {
namespace {

constexpr unsigned seconds_allowed = 5;

struct Timing {
  double to_failure = INFINITY;
  /// With confirming and shrinking.
  double to_finding = INFINITY;
  /// With trying its hints too.
  double to_hints = INFINITY;
};

Timing time_haycheck(const faults::Fault& fault, std::uint64_t seed) {
  const Stopwatch watch;
  const Subject subject =
      resolve(library_subject(HAYCHECK_FAULTS_LIBRARY, std::string(fault.name), fault.abi, {}));
  const double loading = watch.seconds();
  const CheckResult result = catch_fault(
      fault, subject,
      {.schedule = {.seed = seed}, .cases = Schedule::endless, .seconds = seconds_allowed});
  if (result.discoveries.empty()) return {};
  const Discovery& first = result.discoveries[0];
  return {loading + first.after_seconds, loading + first.shrunk_seconds, watch.seconds()};
}

/// Arbitrary strings, with the pattern planted half the time. A crash counts as a catch.
double time_rapidcheck(const faults::Fault& fault, std::uint64_t seed) {
  const Stopwatch watch;
  std::fflush(stdout);
  const pid_t child = ::fork();
  if (child == 0) {
    const rlimit memory{1UL << 31U, 1UL << 31U};
    ::setrlimit(RLIMIT_AS, &memory);
    ::alarm(seconds_allowed);
    const auto property = [&] {
      const auto word = rc::gen::arbitrary<std::string>();
      const std::string pattern = *word;
      const std::string text = *word + (*rc::gen::arbitrary<bool>() ? pattern : "") + *word;
      if (!faults::plainly_agrees(fault.function, fault.abi, pattern, text,
                                  *rc::gen::resize(100, rc::gen::arbitrary<std::size_t>())))
        ::_exit(1);
    };
    // Round after round of a default run, until the alarm.
    rc::detail::TestListenerAdapter silent;
    for (rc::detail::TestParams round{.seed = seed << 32U};; ++round.seed) {
      rc::detail::checkTestable(property, rc::detail::TestMetadata{}, round, silent);
    }
  }
  reap(child);
  return watch.seconds() < seconds_allowed ? watch.seconds() : INFINITY;
}

double median(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return values[values.size() / 2];
}

int compare_on_catalogue(std::uint64_t seeds) {
  std::vector<double> failures;
  std::vector<double> findings;
  std::vector<double> hinted;
  std::size_t plain_catches = 0;
  std::size_t fault_count = 0;
  if (std::isfinite(time_rapidcheck(faults::fault_named("horspool_none"), 1))) {
    throw Error("the plain property fails on a correct matcher");
  }
  fmt::print(
      "seconds, with seeds 1 to {} for haycheck and seed 1 for RapidCheck; inf is a "
      "miss\n{:<34}{:>16}{:>16}{:>14}{:>12}\n",
      seeds, "fault", "median failure", "median finding", "worst finding", "RapidCheck");
  for (const faults::Fault& fault : faults::catalogue()) {
    if (fault.is_control() || !fault.is_exact_bytes()) continue;
    std::vector<double> failure;
    std::vector<double> finding;
    for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
      const Timing timing = time_haycheck(fault, seed);
      failure.push_back(timing.to_failure);
      finding.push_back(timing.to_finding);
      hinted.push_back(timing.to_hints);
    }
    const double plain = time_rapidcheck(fault, 1);
    ++fault_count;
    plain_catches += std::isfinite(plain) ? 1 : 0;
    failures.insert(failures.end(), failure.begin(), failure.end());
    findings.insert(findings.end(), finding.begin(), finding.end());
    fmt::print("{:<34}{:>16.3f}{:>16.3f}{:>14.3f}{:>12.3f}\n", fault.name, median(failure),
               median(finding), *std::max_element(finding.begin(), finding.end()), plain);
  }
  const double worst = *std::max_element(findings.begin(), findings.end());
  fmt::print(
      "\nhaycheck: median {:.3f} s to the failure, {:.3f} s to the shrunk finding and {:.3f} s to "
      "its hints; "
      "worst finding {:.2f} s\nRapidCheck: {} of {} faults\n",
      median(failures), median(findings), median(hinted), worst, plain_catches, fault_count);
  return std::isfinite(worst) ? 0 : 1;
}

}  // namespace
}  // namespace haycheck::bench

// NOLINTNEXTLINE(bugprone-exception-escape): a subject that cannot load should stop the benchmark
int main(int argc, char** argv) {
  return haycheck::bench::compare_on_catalogue(argc > 1 ? std::max(1UL, std::stoul(argv[1])) : 3);
}
