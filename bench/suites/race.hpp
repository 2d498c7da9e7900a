// Times rivals in turns, so that a busy machine slows them alike.
#pragma once

#include <algorithm>
#include <functional>
#include <vector>

#include "haycheck/properties/support/clock.hpp"

namespace haycheck::bench {

/// The least wall time of each runner. They take turns, so that a change in the machine's speed
/// hits all alike. A runner sits out once it has used `seconds_each`.
inline std::vector<double> race(const std::vector<std::function<void()>>& runners,
                                double seconds_each) {
  constexpr int most_rounds = 50;
  std::vector<double> least(runners.size(), 1e9);
  std::vector<double> used(runners.size());
  for (int round = 0; round < most_rounds; ++round) {
    for (std::size_t i = 0; i < runners.size(); ++i) {
      if (used[i] > seconds_each) continue;
      const Stopwatch watch;
      runners[i]();
      const double seconds = watch.seconds();
      least[i] = std::min(least[i], seconds);
      used[i] += seconds;
    }
  }
  return least;
}

}  // namespace haycheck::bench
