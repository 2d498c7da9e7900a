// All that the glue of C++ needs.
#pragma once

#include "arguments.hpp"
#include "exceptions.hpp"
