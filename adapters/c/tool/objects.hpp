// Gives a function what it needs of the library's own: its object, and parameters of other types.
#pragma once

#include "catalogue.hpp"

namespace haycheck::native {

/// With the kinds of its parameters. A method gets the likeliest maker, and its companions.
Function with_object(const Declarations& declarations, Catalogue& catalogue);

}  // namespace haycheck::native
