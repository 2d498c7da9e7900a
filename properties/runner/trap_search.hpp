// Tries a function that is compared with a reference on the cases that stall a backtracker.
#pragma once

#include <optional>

#include "haycheck/properties/runner/check.hpp"

namespace haycheck {

/// The subject runs alone first, so that a reference may itself backtrack. Answers are compared for
/// as long as the reference is prompt. Nothing without metacharacters.
std::optional<Finding> search_traps(const Subject& subject, const CheckOptions& options);

}  // namespace haycheck
