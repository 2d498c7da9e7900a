// A process of Porat and Porat's matcher.
#pragma once

#include <cstddef>

#include "haycheck/algos/streaming/fingerprint.hpp"

namespace haycheck {

struct StreamProcess {
  Offset start;
  /// It answers for the starts in first..last. An elder may have taken over those before `first`.
  Offset first;
  Offset last;
  /// The running fingerprint at `start`.
  Fingerprint anchor;
  /// Its next comparison is at the prefix length of this level.
  std::size_t level;
  /// The stream's position at its latest checkpoint.
  Offset checkpoint;
};

enum class Slide { by_period, by_one };

}  // namespace haycheck
