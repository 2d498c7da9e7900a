// A Reading in words, and as the flags that pin it.
#pragma once

#include <string>

#include "haycheck/properties/functions/reading.hpp"

namespace haycheck::functions {

Subject::Reading text_of(const Reading& reading, const Function& function, bool has_reference);

/// One of the Reading's conventions in words, and the flags in which it differs. It is not yet
/// applied to anything.
Subject::Rereading text_of_convention(const Reading& convention, const Reading& reading,
                                      const Function& function);

}  // namespace haycheck::functions
