// Fits models of growth to measured costs.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "haycheck/algos/core/function_ref.hpp"
#include "haycheck/bench/complexity/profile.hpp"

namespace haycheck::bench {

double model_value(Growth model, const Point& at);

/// The costliest shape at each size of the given sweeps. Points that cost 0 are left out.
std::vector<Sampled> worst_by_size(const std::vector<Point>& points,
                                   const std::vector<std::string>& sweeps,
                                   FunctionRef<double(const Point&)> cost);

/// A stated bound is an upper bound: it agrees when every model that fits grows no faster, is
/// broken when they all grow faster, and is otherwise inconclusive.
Fit fit_models(std::string aspect, std::vector<Sampled> samples,
               const std::vector<Growth>& candidates, std::optional<Growth> stated);

/// The search row for a verdict on times. Those cannot tell a logarithm from a cache, so the model
/// is the verdict's, or n and n m if it is inconclusive. Only the constant is fitted.
Fit fit_to_verdict(std::optional<Growth> growth, const std::vector<Sampled>& samples,
                   std::optional<Growth> expected);

}  // namespace haycheck::bench
