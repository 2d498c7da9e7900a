// Tells from types, and where they leave it open from names, what each parameter can be given.
#pragma once

#include <string>

#include "shapes.hpp"

namespace haycheck::native {

/// Sets the kind and width of each parameter but objects and own types. Templates get units of
/// `generic_width` bytes.
void classify(Function& function, int generic_width);
/// The manifest's RESULT.
std::string result_kind(const Function& function);

bool carries_text(const Parameter& parameter);
bool has_kind(const Function& function, Kind kind);
bool may_be_output(const Parameter& parameter);
/// Whether the result points to as many offsets as a counter says.
bool returns_array(const Function& function);

}  // namespace haycheck::native
