// Names the lines that only a subject's wrong answers run.
#pragma once

#include "haycheck/properties/functions/watching/survey.hpp"

namespace haycheck::functions {

/// The lines that each of `failures` ran and `passes` did not.
std::set<SourceLine> only_in_failures(std::span<const Footprint> failures, const Footprint& passes);

/// Where the place is known, or earlier calls are to blame, lines would add nothing.
bool may_have_suspect_lines(const Finding& finding);

/// Tries the finding's case, cases near it and generated ones on the copy. Gives ranges, and none
/// where the evidence is weak.
std::vector<std::string> suspect_lines(const WatchedCopy& copy, const Finding& finding,
                                       Survey::Options options);

}  // namespace haycheck::functions
