// Finds what makes a parameter of the library's own type from a string.
#pragma once

#include "catalogue.hpp"

namespace haycheck::native {

/// As `classify`, but a parameter whose type has a factory gets the kind of that one's string.
void classify_with_own_types(Function& function, Catalogue& catalogue);

}  // namespace haycheck::native
