// A complexity report, and the files that it is written to.
#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "haycheck/bench/complexity/profile.hpp"
#include "haycheck/properties/claims/rho_star.hpp"
#include "haycheck/properties/storage/json_file.hpp"

namespace haycheck::bench {

/// The largest value that hill climbing reached at one m, beside its bound.
struct Peak {
  std::size_t m;
  std::uint64_t value;
  std::uint64_t bound;
};

/// One search by `kmr-search`: its steps in all, and with a processor for each offset.
struct WorkAndDepth {
  std::size_t n;
  std::uint64_t work;
  Peak depth;
};

struct Report {
  std::uint64_t seed = 0;
  /// Machine, compiler and command.
  std::vector<std::pair<std::string, std::string>> context{};
  std::vector<Profile> profiles{};
  std::vector<Peak> processes{};
  std::vector<Peak> sample_sizes{};
  std::vector<WorkAndDepth> kmr_depths{};
  std::vector<ExactRhoStar> exact_rho{};
  std::vector<SampledRhoStar> sampled_rho{};
  /// Counts that rose against a baseline.
  std::vector<std::string> regressions{};
};

Report start_report(std::uint64_t seed, const std::string& command);
/// Measures the invariants that belong to the algorithms among the profiles.
void add_invariants(Report& report);
/// No finding, broken bound or regression.
bool is_clean(const Report& report);

/// "n", or "n or n log m" when the data cannot tell.
std::string best_fit_text(const Fit& fit);
/// "-" where nothing was fitted.
std::string constant_text(const Fit& fit);
std::string residual_text(const Fit& fit);
std::string agreement_text(const Fit& fit);

/// Findings are listed with their paths in `findings_folder`.
Json to_json(const Report& report, const Path& findings_folder);
std::string to_csv(const Report& report);
/// One page that needs nothing else.
std::string to_html(const Report& report);

}  // namespace haycheck::bench
