// A timed case, for a reader.
#pragma once

#include "haycheck/bench/complexity/profile.hpp"

namespace haycheck::bench {

WorstInput worst_input(const Case& input, const Meaning& meaning, double seconds);
/// "worst input, 12.5 ms at m = 4 and n = 65,536".
std::string heading_of(const WorstInput& worst);

}  // namespace haycheck::bench
