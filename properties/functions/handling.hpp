// How hard a Reading's function is handled: its objects asked again, its strings in other types,
// its output left to the default.
#pragma once

#include "haycheck/properties/functions/choosing/interview.hpp"
#include "haycheck/properties/functions/reading.hpp"

namespace haycheck::functions {

/// Adds to the Reading's contract all that the Declaration allows.
void apply_handling(const Declaration& declaration, Reading& reading);

/// Takes out the holders that no type declares and plain calls show it not to take.
void drop_refused_holders(Interview& interview, const Candidate& candidate,
                          const Function& function, Reading& reading);

}  // namespace haycheck::functions
