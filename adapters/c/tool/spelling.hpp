// Shows people how a method is called.
#pragma once

#include <string>

#include "signature.hpp"

namespace haycheck::native {

/// The manifest's `spelled`. Empty if the function's name and its arguments will do.
std::string spelling_of_call(const Function& function);

}  // namespace haycheck::native
