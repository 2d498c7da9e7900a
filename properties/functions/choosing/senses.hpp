// The Readings that a Declaration allows for answers of a given shape.
#pragma once

#include <vector>

#include "haycheck/properties/functions/choosing/fit.hpp"

namespace haycheck::functions {

Traits traits_of(const Sense& sense, const Candidate& candidate);
Traits assumed_by(const Declaration& declaration, const Traits& traits);

/// In groups, those that read more of the answer first: a later group is for when no Reading of an
/// earlier one is near. In each group, those that assume less come first.
std::vector<std::vector<Sense>> allowed_senses(const Declaration& declaration,
                                               const Transcript& transcript);

}  // namespace haycheck::functions
