// Finds the functions and methods of the user's file.
#pragma once

#include "signature.hpp"
#include "syntax.hpp"

namespace haycheck::native {

/// The chosen functions if there are any. Otherwise those of the file, and those that may be
/// wanted. An ID is a position among all declarations, so it does not depend on the names.
std::vector<Function> find_functions(const Syntax& syntax, const Request& request);

}  // namespace haycheck::native
