// Looks for exponential time, on cases of a few hundred characters at most.
#pragma once

#include "haycheck/bench/complexity/verdict.hpp"

namespace haycheck::bench {

/// Exponential if some trap takes a hundred times as long as its half. Linear stands for none.
GrowthVerdict judge_traps(SubjectTimer& timer);

}  // namespace haycheck::bench
