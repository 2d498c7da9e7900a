// Inputs that the report gives to the built-in algorithms beside the standard shapes.
#pragma once

#include <cstddef>
#include <cstdint>

#include "haycheck/properties/cases/case.hpp"

namespace haycheck::bench {

/// Random parameters with ids too large for a table.
Case many_parameters(std::size_t m, std::size_t n, std::size_t sigma, std::uint64_t seed);

/// A periodic pattern in a text whose period breaks every 0.6 m. Nothing matches, but a filter of
/// few positions passes most starts, and each of those agrees for long.
Case broken_period(std::size_t m, std::size_t n);
inline constexpr const char* broken_period_name = "(abcd)* broken every 0.6 m";

}  // namespace haycheck::bench
