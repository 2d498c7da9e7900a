// The few dozen short calls that settle a Reading. They are easy on purpose, so that their answers
// show a function's conventions and not its bugs.
#pragma once

#include <vector>

#include "haycheck/properties/cases/contract.hpp"

namespace haycheck::functions {

/// For the contract's units, kind of pattern and number of bounds. Those that match come first, and
/// those with an empty pattern last.
std::vector<Case> plain_calls(const Contract& contract);

}  // namespace haycheck::functions
