// The values that a case gives to a function's parameters.
#pragma once

#include <optional>
#include <span>

#include "haycheck/properties/functions/calling/calling.hpp"

namespace haycheck::functions {

/// What is passed as the capacity or the limit. By default there is room for every match.
using Capacity = std::optional<std::int64_t>;

/// In place of a number: the parameter is left to its default.
inline constexpr std::int64_t no_argument = INT64_MIN;

/// What goes into the parameter at this index, if it is no string.
std::int64_t number_for(std::size_t index, const Calling& calling, const Case& input,
                        Capacity capacity);
/// Whether the parameters can say the case. An empty range has no last unit, an empty text no
/// character to feed, and a list of chunks no room for a gap.
bool can_pass(const Calling& calling, const Case& input);
/// More items than a right answer has, whether that is matches or the pieces between them.
std::size_t item_limit(const Case& input);
/// The case with its strings as the function takes them. Its bounds stay as they are.
Case in_encoding(const Case& input, const Calling& calling);
/// The same for each. Empty if the function takes them as they are.
std::vector<Case> in_encoding(std::span<const Case> inputs, const Calling& calling);

}  // namespace haycheck::functions
