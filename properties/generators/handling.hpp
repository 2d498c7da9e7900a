// How a case is handed to a user's function: in which types, and with which defaults.
#pragma once

#include "haycheck/properties/cases/contract.hpp"
#include "haycheck/properties/support/random.hpp"

namespace haycheck {

/// For a case that has its placements and cuts. Draws nothing where the contract allows no choice.
void draw_handling(const Contract& contract, Rng& rng, Case& input);
/// Takes from any case what the contract does not allow of that.
void fit_handling(const Contract& contract, Case& input);

}  // namespace haycheck
