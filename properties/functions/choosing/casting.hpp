// Gives each parameter a role, in every way that makes a whole call. A parameter that has a role is
// never left out: a function that mishandles it must fail.
#pragma once

#include <vector>

#include "haycheck/properties/functions/declaring/declaration.hpp"

namespace haycheck::functions {

/// They have no units yet.
std::vector<Calling> casts_of(const Declaration& declaration);

}  // namespace haycheck::functions
