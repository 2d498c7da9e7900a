// Splits a loop among threads.
#pragma once

#include <cstddef>

#include "haycheck/algos/core/function_ref.hpp"

namespace haycheck::detail {

/// How many threads `share_work` may use.
std::size_t thread_count();

/// Runs task(0) .. task(count - 1) on oneTBB's threads and waits for them all.
void share_work(std::size_t count, FunctionRef<void(std::size_t)> task);

}  // namespace haycheck::detail
