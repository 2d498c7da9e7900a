// The families that are numbered lists of small cases, and so come to an end.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

#include "haycheck/properties/generators/recipe.hpp"

namespace haycheck {

struct Listing {
  /// 0 if the family does not suit the contract.
  std::uint64_t size = 0;
  /// Writes case `rank`. The builder is the one that the listing was made for.
  std::function<void(const CaseBuilder&, std::uint64_t rank, Rng&, Case&)> fill{};
  /// The opening holds all of it.
  bool is_short = false;
  std::size_t family = 0;
};

/// For a family of the kind `enumeration`.
Listing listing_of(std::size_t family, const CaseBuilder& builder);

}  // namespace haycheck
