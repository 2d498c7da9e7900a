// Writes the glue that supplies one parameter.
#pragma once

#include <string>

#include "request.hpp"
#include "signature.hpp"

namespace haycheck::native {

struct Supply {
  /// Functions that go before the entry.
  std::string helpers;
  /// Statements before the call.
  std::string before;
  std::string argument;
  /// Statements that deliver an output.
  std::string after;
};

/// Where a parameter stands in a call.
struct Slot {
  const Function& function;
  Language language;
  /// Among haycheck's arguments.
  std::size_t index;
  std::string variable;
  /// Whether what it refers to must outlast the call, since an object may keep the reference.
  bool lasts = false;
  /// The variable that points to the object.
  std::string object = "haycheck_object";
};

/// Templates use the aliases HaycheckUnit, HaycheckText and HaycheckIterator.
Supply supply(const Parameter& parameter, const Slot& slot);

}  // namespace haycheck::native
