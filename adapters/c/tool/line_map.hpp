// Says which lines each counter of an instrumented library stands for, whatever its language.
#pragma once

#include "manifest.hpp"
#include "request.hpp"

namespace haycheck::native {

void map_lines(const Request& request, Manifest& manifest);

}  // namespace haycheck::native
