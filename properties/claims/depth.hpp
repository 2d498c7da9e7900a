// The time that `kmr-search` would take with a processor for each offset.
#pragma once

#include <bit>
#include <cstdint>
#include <string>

#include "haycheck/properties/claims/specimens.hpp"

namespace haycheck {

struct Depth {
  /// The steps of all offsets together, as the search counted them.
  std::uint64_t work = 0;
  /// The dearest offset of each step, summed over the steps.
  std::uint64_t depth = 0;
  /// Set when the offsets, run one by one, did not do what the search did.
  std::string discrepancy{};
};

/// Runs the search, and each of its steps again with one offset at a time, in a shuffled order.
/// Needs 0 < m <= n.
Depth measure_depth(const Specimens& specimens, const Case& input, KmrOptions options = {});

/// With k = floor(log2 m), step j searches a table of at most 2^(k-j+1) pairs, which takes
/// k - j + 2 comparisons and a step. Naming the bytes and collecting the matches take a step each.
constexpr std::uint64_t depth_bound(std::size_t m) {
  const std::uint64_t k = std::bit_width(m) - 1;
  return k * (k + 5) / 2 + 2;
}

}  // namespace haycheck
