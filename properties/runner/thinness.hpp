// What a pass must assume because its run judged too little.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "haycheck/properties/runner/check.hpp"

namespace haycheck {

/// As many as a function's plain calls. A timed run of fewer cases gives no verdict.
inline constexpr std::uint64_t fewest_for_a_verdict = 30;

/// What became of the cases of a run, or of several shards together.
struct Extent {
  std::uint64_t judged = 0;
  std::uint64_t declined = 0;
  std::uint64_t too_slow = 0;
  std::uint64_t passed_over = 0;
  /// How many it takes to meet every family.
  std::uint64_t opening = 0;

  [[nodiscard]] std::uint64_t reached() const { return judged + declined + too_slow + passed_over; }
};

/// Each goes on from "assuming". `remedy` is the flag that gives the run more cases.
std::vector<std::string> thin_assumptions(const Extent& extent, std::string_view remedy);

/// Fills in what a finished run assumes, or why it gives no verdict.
void weigh_run(const Subject& subject, const CheckOptions& options, CheckResult& result);

}  // namespace haycheck
