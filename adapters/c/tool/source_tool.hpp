// The two commands, for C and C++ source.
#pragma once

#include "manifest.hpp"

namespace haycheck::native {

void describe_source(const Request& request, Manifest& manifest);
void build_source(const Request& request, Manifest& manifest);

}  // namespace haycheck::native
