// Recognises containers, iterators, views and callables among types.
#pragma once

#include <string>

#include "signature.hpp"

namespace haycheck::native {

bool is_sequence(const Type& type);
/// A smart pointer, or something else that may hold its first template argument.
bool is_held(const Type& type);
bool is_iterator(const Type& type);
/// An offset, or a struct of a few of them.
bool is_match(const Type& type);
bool names_a_count(const std::string& name);
/// The type of the units of a string, a C string or an iterator, or null.
const Type* unit_of(const Type& type);
/// The result and parameters of a function pointer or of a std::function, or null.
const Type* callable_of(const Type& type);
/// The record behind any pointers and references, or null. A template's instance is none.
const Type* record_in(const Type& type);
/// Its spelling without `const`, or nothing.
std::string record_name_in(const Type& type);

/// A struct that holds a pointer or an array, and its length.
struct CountedFields {
  const Type* items = nullptr;
  const Type* count = nullptr;
};
CountedFields counted_fields(const Type& record);

}  // namespace haycheck::native
