// A case as the bytes of a corpus file. docs/formats.md specifies the format.
#pragma once

#include <string>
#include <string_view>

#include "haycheck/properties/cases/case.hpp"

namespace haycheck::fuzz {

/// In the oldest version that holds the case.
std::string encode(const Case& input);
/// Any bytes give a case of byte symbols. `Mutator::fit` then makes it well formed for a contract.
Case decode(std::string_view bytes);

}  // namespace haycheck::fuzz
