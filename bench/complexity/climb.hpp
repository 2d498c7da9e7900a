// Climbs over shapes to a subject's own worst input at each m.
#pragma once

#include <functional>
#include <vector>

#include "haycheck/bench/complexity/line.hpp"

namespace haycheck::bench {

/// The worst input at m = 4, 16, .. for as long as time and the contract allow. The times of the
/// starting shapes are added to `points`.
Trail climb_to_worst(SubjectTimer& timer, const std::vector<Shape>& shapes, std::uint64_t seed,
                     const std::function<void(std::size_t m)>& on_progress,
                     std::vector<Point>& points);

}  // namespace haycheck::bench
