// What a Reading assumes, as sentences that go on from "assuming".
#pragma once

#include <string>
#include <vector>

#include "haycheck/properties/functions/choosing/option.hpp"

namespace haycheck::functions {

/// Each has the smallest plain call that tells the assumption from what is usual, and the flag that
/// settles it.
std::vector<std::string> assumptions_of(const Declaration& declaration, const Option& option);

/// "for pattern 'a', text 'aa' it gave 1".
std::string shown_call(const Observation& seen, const Meaning& meaning);

}  // namespace haycheck::functions
