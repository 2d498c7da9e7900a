// Tells from types, and where they leave it open from names, what each parameter can be given.
#pragma once

#include <string>

#include "signature.hpp"

namespace haycheck::native {

/// Sets the kind and width of each parameter. Templates get units of `generic_width` bytes.
void classify(Function& function, int generic_width);
/// The manifest's RESULT.
std::string result_kind(const Function& function);

bool carries_text(const Parameter& parameter);
bool names_a_count(const std::string& name);
/// The type of the units of a string, a C string or an iterator, or null.
const Type* unit_of(const Type& type);
/// The result and parameters of a function pointer or of a std::function, or null.
const Type* callable_of(const Type& type);
/// Whether the result points to as many offsets as a counter says.
bool returns_array(const Function& function);

/// A struct that holds a pointer or an array, and its length.
struct CountedFields {
  const Type* items = nullptr;
  const Type* count = nullptr;
};
CountedFields counted_fields(const Type& record);

}  // namespace haycheck::native
