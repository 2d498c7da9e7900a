// Settles what the rest of an answer says, once its matches can be read.
#pragma once

#include "haycheck/properties/functions/choosing/option.hpp"

namespace haycheck::functions {

/// Gives each value beside the matches a meaning, and settles what too small a capacity returns.
void settle_side_values(const Declaration& declaration, Option& option);

}  // namespace haycheck::functions
