// Counts a built-in algorithm's work as its inputs grow.
#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "haycheck/bench/complexity/profile.hpp"

namespace haycheck::bench {

struct SweepOptions {
  std::uint64_t seed = 0;
  std::span<const std::string> samples{};
  /// Whether to time each input beside counting. Verdicts rest on the counts alone.
  bool timed = true;
};

/// Sweeps m and n apart over every shape with the counting probe, and fits the worst at each size.
Profile profile_builtin(const Algorithm& algorithm, const SweepOptions& options);

}  // namespace haycheck::bench
