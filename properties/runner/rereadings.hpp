// Hints that findings may be a convention: under another reading of the subject, nothing fails.
#pragma once

#include <string>
#include <vector>

#include "haycheck/properties/runner/check.hpp"

namespace haycheck {

/// `found` is a finding and those that it was hiding. `enough` has the contract flags that exclude
/// them all with no rereading. What fails under a rereading is never reported.
std::vector<std::string> rereading_hints(const std::vector<Discovery>& found,
                                         const Subject& subject,
                                         const std::vector<std::string>& enough,
                                         const CheckOptions& options);

}  // namespace haycheck
