// What a run has judged.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "haycheck/properties/cases/oracle.hpp"
#include "haycheck/properties/generators/families.hpp"

namespace haycheck {

/// Plain data, kept in shared memory so that it survives a worker's crash.
struct Tally {
  std::uint64_t judged = 0;
  /// Cases that the subject said it does not support.
  std::uint64_t declined = 0;
  std::array<std::uint64_t, max_families> by_family{};
  std::uint64_t no_match = 0;
  std::uint64_t one_match = 0;
  std::uint64_t apart = 0;
  std::uint64_t overlapping = 0;
  std::uint64_t longest_pattern = 0;
  std::uint64_t longest_text = 0;
  /// Large cases left out, so that a slow subject has time for small ones.
  std::uint64_t passed_over = 0;

  void count(std::size_t family, const Case& input, const Offsets& truth) {
    const auto overlap = [&](Offset left, Offset right) { return right - left < input.m(); };
    ++judged;
    ++by_family[family];
    if (truth.size() < 2) {
      ++(truth.empty() ? no_match : one_match);
    } else {
      ++(std::adjacent_find(truth.begin(), truth.end(), overlap) == truth.end() ? apart
                                                                                : overlapping);
    }
    longest_pattern = std::max<std::uint64_t>(longest_pattern, input.m());
    longest_text = std::max<std::uint64_t>(longest_text, input.gap + input.n());
  }

  Tally& operator+=(const Tally& other) {
    judged += other.judged;
    declined += other.declined;
    passed_over += other.passed_over;
    for (std::size_t i = 0; i < max_families; ++i) by_family[i] += other.by_family[i];
    no_match += other.no_match;
    one_match += other.one_match;
    apart += other.apart;
    overlapping += other.overlapping;
    longest_pattern = std::max(longest_pattern, other.longest_pattern);
    longest_text = std::max(longest_text, other.longest_text);
    return *this;
  }

  bool operator==(const Tally&) const = default;
};

}  // namespace haycheck
