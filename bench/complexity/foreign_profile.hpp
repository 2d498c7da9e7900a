// Finds a user's matcher's worst inputs, and judges how their cost grows.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>

#include "haycheck/bench/complexity/profile.hpp"
#include "haycheck/properties/isolation/watchdog.hpp"

namespace haycheck::bench {

struct ClimbOptions {
  std::uint64_t seed = 0;
  std::span<const std::string> samples{};
  /// Whether cost per byte that keeps growing with m is a finding.
  bool expect_linear = false;
  /// Whether to sweep the worst shape for the plots. The verdict does not need it.
  bool sweep = true;
  Limits limits{};
  std::function<void(std::size_t m)> on_progress{};
};

/// Climbs over shapes to the subject's own worst input at each m, and judges how its cost grows.
Profile profile_foreign(const Subject& subject, const ClimbOptions& options);

}  // namespace haycheck::bench
