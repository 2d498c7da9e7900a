// The binary logarithm in which bounds are stated.
#pragma once

#include <bit>
#include <cstddef>

namespace haycheck {

/// max(1, ceil(log2 m)), the logarithm in every stated bound.
constexpr std::size_t lg(std::size_t m) { return m <= 2 ? 1 : std::bit_width(m - 1); }

}  // namespace haycheck
