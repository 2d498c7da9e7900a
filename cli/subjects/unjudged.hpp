// A function that no oracle knows can still be timed.
#pragma once

#include "haycheck/properties/functions/reading.hpp"

namespace haycheck::cli {

/// Punctuation among letters means something to a function that no oracle judges.
std::string metacharacters_in(const std::string& alphabet);

/// As `settle`. But if the function is no plain search, and no flag says that it is one, this marks
/// `spec` as unjudged and settles only how it is called.
functions::Reading settle_for_timing(const functions::Declaration& declaration,
                                     functions::FunctionSpec& spec,
                                     const functions::Relaxer& relax);

}  // namespace haycheck::cli
