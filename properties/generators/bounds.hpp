// The numbers of a call beside its strings: its range, and the C library's odd arguments.
#pragma once

#include "haycheck/properties/cases/contract.hpp"
#include "haycheck/properties/support/random.hpp"

namespace haycheck {

/// Draws those that the contract's Meaning has, aimed at the edges of a match, and clears the rest.
void draw_bounds(const Contract& contract, Rng& rng, Case& input);

}  // namespace haycheck
