// What comes after a finding: the trial of its hints, and of what it may be hiding.
#pragma once

#include <vector>

#include "haycheck/properties/runner/check.hpp"

namespace haycheck {

/// Gives the finding its hints. A contract flag is named only if a short search under it finds
/// nothing. What such a search finds instead either replaces the finding, being a smaller case of
/// it, or follows it in the result. The searches depend on the finding's seed.
std::vector<Discovery> with_hints(Discovery discovery, const Subject& subject,
                                  const CheckOptions& options);

/// The same after `search_below`, for a finding that was read from a file and so has lost the
/// detail of its failure. One that no longer fails gets only the advice that needs no trial.
std::vector<Discovery> follow_up_stored(Finding finding, const Subject& subject,
                                        const CheckOptions& options);

/// Notes that the discovery was made with this UBSan check turned off.
void note_allowed(std::string_view check, Discovery& discovery);

}  // namespace haycheck
