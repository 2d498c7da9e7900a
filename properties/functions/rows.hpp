// Functions that are held to a row of the table of C conventions, by their names or by --abi.
#pragma once

#include <optional>

#include "haycheck/properties/functions/reading.hpp"

namespace haycheck::functions {

/// The row that --abi or the function's name asks for.
std::optional<Abi> row_for(const Function& function, const Pins& pins);
bool has_signature(const Function& function, Abi abi);
/// Throws an Error that shows both signatures if the function's types contradict the row.
void require_signature(const Function& function, Abi abi);

Reading row_reading(const Function& function, Abi abi, const Pins& pins);
/// A function that bears a row's name means what the row means, whatever its signature.
Pins held_to(Abi abi, Pins pins);
/// The row that says the same as the Reading, if any.
std::optional<Abi> row_like(const Reading& reading);
bool returns_pointer(Abi abi);

}  // namespace haycheck::functions
