// Finds a user's matcher's worst inputs, and judges how their cost grows.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>

#include "haycheck/bench/complexity/call_clock.hpp"
#include "haycheck/bench/complexity/profile.hpp"

namespace haycheck::bench {

struct ClimbOptions {
  std::uint64_t seed = 0;
  std::span<const std::string> samples{};
  /// n or n m. Faster growth is then a finding.
  std::optional<Growth> expected{};
  /// Whether to sweep the worst shape for the plots. The verdict does not need it.
  bool sweep = true;
  Limits limits{};
  std::function<void(std::size_t m)> on_progress{};
};

/// Looks for exponential time, then for growth with n, then climbs to the subject's own worst input
/// at each m and judges how its cost grows.
Profile profile_foreign(const Subject& subject, const ClimbOptions& options);
Profile profile_foreign(const Subject& subject, const ClimbOptions& options, CallClock& clock);

}  // namespace haycheck::bench
