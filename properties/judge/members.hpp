// Judges the matches of a pattern set.
#pragma once

#include "haycheck/properties/judge/judge.hpp"

namespace haycheck {

/// `all` is every occurrence in the case. Every match may come in any order. Where the Meaning
/// leaves a tie, as between equal members, either side of it is right.
std::optional<Failure> judge_members(const Case& input, const Meaning& meaning, const Matches& all,
                                     const Answer& answer);

}  // namespace haycheck
