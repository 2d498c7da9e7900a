// Writes the glue that turns a value into tokens.
#pragma once

#include <string>

#include "signature.hpp"
#include "syntax.hpp"

namespace haycheck::native {

/// Statements that write `value`, which they may evaluate more than once.
std::string write_value(const std::string& value, const Type& type, Language language);
/// Statements that write `count` items of an array, as a list or as deliveries.
std::string write_array(const std::string& array, const std::string& count, const Type& item,
                        Language language, bool delivered);
/// Tells the support headers of C++ the fields of the user's plain structs.
std::string describe_records(const Syntax& syntax);

}  // namespace haycheck::native
