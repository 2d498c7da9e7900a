// Shares a timed run among classes of length by what they cost this subject. Without it a few large
// cases would take all of a slow subject's time.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "haycheck/properties/cases/case.hpp"

namespace haycheck {

/// Plain data, so that it can lie in shared memory.
class TimeShare {
 public:
  TimeShare() = default;
  explicit TimeShare(double run_seconds) : head_start_(run_seconds / 50) {}

  /// Small cases always run, and earn the other classes their time.
  static bool is_small(const Case& input) { return input.m() + input.n() <= largest_small; }
  /// Whether the case's class has time left, and the case looks affordable.
  [[nodiscard]] bool admits(const Case& input) const;
  void charge(const Case& input, double seconds);
  void charge_small(std::uint64_t cases, double seconds);

 private:
  static constexpr std::size_t largest_small = 256;
  /// Each rung holds cases four times as long as the one below.
  static constexpr std::size_t rungs = 6;

  struct Account {
    double seconds = 0;
    double symbols = 0;
  };
  /// A long pattern may cost far more than a text as long, so each has a ladder of its own.
  struct Place {
    std::size_t ladder;
    std::size_t rung;
  };
  static Place place_of(const Case& input);

  double head_start_ = 0;
  double small_seconds_ = 0;
  double small_cases_ = 0;
  std::array<std::array<Account, rungs>, 2> accounts_{};
};

}  // namespace haycheck
