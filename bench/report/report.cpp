#include "haycheck/bench/report/report.hpp"

#include <fmt/format.h>
#include <sys/utsname.h>

#include <algorithm>
#include <fstream>

#include "haycheck/algos/sampling/kernel.hpp"
#include "haycheck/properties/claims/depth.hpp"
#include "haycheck/properties/generators/words.hpp"
#include "haycheck/properties/support/process.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::bench {
namespace {

std::string processor_name() {
  std::ifstream info("/proc/cpuinfo");
  for (std::string line; std::getline(info, line);) {
    if (line.starts_with("model name"))
      return line.substr(std::min(line.size(), line.find(':') + 2));
  }
  return "unknown processor";
}

std::vector<Peak> attack_at_each_m(std::string_view name, std::size_t text_per_m,
                                   ClaimOptions options) {
  std::vector<Peak> peaks;
  for (std::size_t m = 4; m <= 1024; m *= 2) {
    Claim claim = claim_named(name);
    claim.domain = {.min_pattern = m, .max_pattern = m, .max_text = text_per_m * m};
    const Observation worst = decide(claim, options).worst;
    peaks.push_back({m, worst.value, worst.bound});
  }
  return peaks;
}

/// A random pattern has large tables, and in copies of it offsets search them at every step.
std::vector<WorkAndDepth> depth_at_each_m(std::uint64_t seed) {
  constexpr std::size_t n = 65'536;
  Rng rng(seed);
  const Letters letters(ByteSet("ab"), 2, rng);
  const Specimens specimens;
  std::vector<WorkAndDepth> rows;
  for (std::size_t m = 4; m <= 4096; m *= 4) {
    const std::string pattern = words::random(m, letters, rng);
    const Depth measured = measure_depth(specimens, {pattern, words::repeated(pattern, n)});
    rows.push_back({n, measured.work, {m, measured.depth, depth_bound(m)}});
  }
  return rows;
}

}  // namespace

Report start_report(std::uint64_t seed, const std::string& command) {
  utsname system{};
  ::uname(&system);
  return {seed,
          {{"machine", fmt::format("{}, {} cores, {}; {} {} on {}", processor_name(),
                                   available_cores(), vector_kernels().front().target,
                                   system.sysname, system.release, system.machine)},
           {"compiler", HAYCHECK_COMPILER},
           {"command", command}}};
}

void add_invariants(Report& report) {
  const auto profile_of = [&](std::string_view name) {
    return std::find_if(
        report.profiles.begin(), report.profiles.end(),
        [&](const Profile& profile) { return profile.counted && profile.name == name; });
  };
  const auto covers = [&](std::string_view name) {
    return profile_of(name) != report.profiles.end();
  };
  if (covers("porat-porat"))
    report.processes = attack_at_each_m("process-bound", 4, {report.seed, 0.25});
  if (covers("vishkin"))
    report.sample_sizes = attack_at_each_m("sample-size", 0, {report.seed, 0.5});
  if (covers("kmr-search")) {
    report.kmr_depths = depth_at_each_m(report.seed);
    const auto& [n, work, depth] = report.kmr_depths.back();
    profile_of("kmr-search")
        ->notes.push_back(
            fmt::format("at m = {} and n = {}: work {}, and depth {} against a bound of {}",
                        depth.m, n, with_commas(work), depth.value, depth.bound));
  }
  if (covers("repetition")) {
    report.exact_rho = exact_rho_star(20);
    report.sampled_rho = sample_rho_star({report.seed});
  }
}

bool is_clean(const Report& report) {
  const auto past_bound = [](const Peak& peak) { return peak.value > peak.bound; };
  const auto is_faulty = [](const Profile& profile) {
    return !profile.findings.empty() ||
           std::any_of(profile.fits.begin(), profile.fits.end(),
                       [](const Fit& fit) { return fit.agreement == Agreement::broken; });
  };
  return report.regressions.empty() &&
         std::none_of(report.profiles.begin(), report.profiles.end(), is_faulty) &&
         std::none_of(report.processes.begin(), report.processes.end(), past_bound) &&
         std::none_of(report.sample_sizes.begin(), report.sample_sizes.end(), past_bound) &&
         std::none_of(report.kmr_depths.begin(), report.kmr_depths.end(),
                      [&](const WorkAndDepth& row) { return past_bound(row.depth); });
}

std::string best_fit_text(const Fit& fit) {
  if (fit.samples.size() < 3) return "too few points";
  std::string text;
  for (const Growth model : fit.models)
    text += fmt::format("{}{}", text.empty() ? "" : " or ", name_of(model));
  return fit.models.size() > 1 ? text + " (inconclusive)" : text;
}

std::string constant_text(const Fit& fit) {
  return fit.constant == 0 ? "-" : fmt::format("{:.3g}", fit.constant);
}

std::string residual_text(const Fit& fit) {
  return fit.constant == 0 ? "-" : fmt::format("{:.1f}%", 100 * fit.residual);
}

std::string agreement_text(const Fit& fit) {
  return std::string(fit.stated ? name_of(fit.agreement) : "-");
}

}  // namespace haycheck::bench
