// A Reading in words, and as the flags that pin it.
#pragma once

#include <string>

#include "haycheck/properties/functions/reading.hpp"

namespace haycheck::functions {

Subject::Reading text_of(const Reading& reading, const Function& function, bool has_reference);

/// The row of the ABI table that says the same as the Reading, if any.
std::optional<Abi> row_like(const Reading& reading);

/// Says that haycheck cannot supply a function's arguments, and shows the --call to write.
std::string needs_call(const Function& function);

}  // namespace haycheck::functions
