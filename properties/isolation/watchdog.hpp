// The limits of one call, and the watch that enforces them.
#pragma once

#include <sys/types.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "haycheck/properties/isolation/messages.hpp"
#include "haycheck/properties/support/clock.hpp"
#include "haycheck/properties/support/usage.hpp"

namespace haycheck {

/// What one call may use.
struct Limits {
  /// For a small case. Larger ones get more.
  double seconds = 3;
  std::size_t memory_bytes = std::size_t{2} << 30U;

  [[nodiscard]] Limits with_seconds(double other) const { return {other, memory_bytes}; }
};

/// How many more time limits a case earns by its size, so that an honest quadratic matcher is no
/// hang.
inline double size_allowance(const Case& input) {
  const auto m = static_cast<double>(input.m());
  const auto length = static_cast<double>(input.m() + input.n());
  // Capped, or a hang on the longest patterns would take minutes to show.
  return length / 3e6 + std::min(m * length / 1.5e8, 2.0) + static_cast<double>(input.gap) / 3e7;
}

namespace detail {

/// Charges a call for processor time and for time asleep, but not for waiting its turn on a busy
/// machine.
class Watchdog {
 public:
  static constexpr double tick_seconds = 0.002;

  void reset(Limits limits);
  /// Call this often. Returns a failure once the call in flight has passed a limit.
  std::optional<Failure> look(pid_t worker, const Blackboard& board);

 private:
  Limits limits_;
  Stopwatch since_look_;
  std::uint64_t ticket_ = 0;
  std::optional<Usage> last_;
  std::size_t memory_at_start_ = 0;
  double charged_ = 0;
};

}  // namespace detail
}  // namespace haycheck
