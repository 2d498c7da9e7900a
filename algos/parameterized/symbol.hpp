// The symbols of a parameterized string.
#pragma once

#include <cstdint>
#include <span>

namespace haycheck {

/// A symbol of a parameterized string: a parameter if its top bit is set, else static.
using Symbol = std::uint32_t;
using Symbols = std::span<const Symbol>;

inline constexpr Symbol parameter_bit = Symbol{1} << 31U;

constexpr Symbol parameter(std::uint32_t id) { return id | parameter_bit; }
constexpr bool is_parameter(Symbol symbol) { return (symbol & parameter_bit) != 0; }

}  // namespace haycheck
