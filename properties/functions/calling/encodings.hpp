// Which units a function's strings can carry.
#pragma once

#include <vector>

#include "haycheck/properties/functions/calling/calling.hpp"

namespace haycheck::functions {

/// Those that both take. Units of any value can hold well-formed text of their width.
std::vector<Units> common_encodings(const std::vector<Units>& ours,
                                    const std::vector<Units>& theirs);
/// The encodings that every string of the call takes.
std::vector<Units> shared_encodings(const Function& function, const Calling& calling);

/// The ways in which the encodings can carry the stated units, or else one for each encoding.
std::vector<Calling> with_units(const Calling& calling, const std::vector<Units>& encodings,
                                const Stated& stated);

}  // namespace haycheck::functions
