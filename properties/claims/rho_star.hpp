// The mean of rho* over uniform binary strings.
#pragma once

#include <cstdint>
#include <vector>

#include "haycheck/properties/claims/claim.hpp"

namespace haycheck {

inline constexpr double rho_star_limit = 2.2886;
/// What adding up overlapping events and cutting the tail gives.
inline constexpr double rho_star_misstated = 2.21;

/// Sums over all 2^m strings.
struct ExactRhoStar {
  std::size_t m = 0;
  std::uint64_t sum = 0;
  std::uint64_t strings_with_one = 0;

  [[nodiscard]] double mean() const {
    return static_cast<double>(sum) / static_cast<double>(std::uint64_t{1} << m);
  }
  [[nodiscard]] double share_of_one() const {
    return static_cast<double>(strings_with_one) / static_cast<double>(std::uint64_t{1} << m);
  }
};

struct SampledRhoStar {
  std::size_t m;
  std::uint64_t strings;
  double mean;
  /// The true mean is further away with probability at most 1e-7.
  double margin;
};

/// One row for each m from 1 to `longest`.
std::vector<ExactRhoStar> exact_rho_star(std::size_t longest, const Specimens& specimens = {});
/// Every other power of two from 2^6 to `longest`, which is 2^16 at most.
std::vector<SampledRhoStar> sample_rho_star(const ClaimOptions& options,
                                            const Specimens& specimens = {},
                                            std::size_t longest = 65536);

}  // namespace haycheck
