// What a function in the worker prints.
#pragma once

#include <string>

namespace haycheck::functions {

/// From now on, this process's standard output is kept in memory.
void capture_standard_output();
/// What was printed since the last call of this.
std::string take_standard_output();

}  // namespace haycheck::functions
