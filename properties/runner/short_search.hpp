// The searches that follow a finding. Those for hints are budgeted in cases and pass over none, so
// that a seed gives the same hints however busy the machine is.
#pragma once

#include <optional>
#include <vector>

#include "haycheck/properties/judge/corners.hpp"
#include "haycheck/properties/runner/check.hpp"

namespace haycheck {

inline constexpr std::uint64_t short_search_cases = 60'000;

inline std::size_t size_of(const Finding& finding) {
  return finding.input.gap + finding.input.m() + finding.input.n();
}

/// For other cases than those of the run, which have passed as far as it went.
CheckOptions short_search(const CheckOptions& options, const Finding& finding, std::uint64_t cases);

/// Meets every family, at lengths that are modest or else near the finding's.
CheckResult search_for_hint(const Subject& subject, const Finding& finding,
                            const CheckOptions& options);
bool found_nothing(const CheckResult& result);

/// The finding's corners, without those that one call shows not to be its cause.
std::vector<Corner> corners_to_try(const Finding& finding, const Subject& subject, Limits limits);
/// The subject with the corner left out of its contract, unless that leaves no case.
std::optional<Subject> outside(const Corner& corner, Subject subject);

}  // namespace haycheck
