// Describes the exported functions of a shared library, from its debug information.
#pragma once

#include "manifest.hpp"

namespace haycheck::native {

void describe_library(const Request& request, Manifest& manifest);

}  // namespace haycheck::native
