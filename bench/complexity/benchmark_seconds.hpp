// Times a call with Google Benchmark.
#pragma once

#include <functional>

namespace haycheck::bench {

/// Seconds for one run of `work`, as Google Benchmark measures it over at least `min_seconds`.
/// Wall time, so that work on other threads counts.
double benchmark_seconds(const std::function<void()>& work, double min_seconds);

}  // namespace haycheck::bench
