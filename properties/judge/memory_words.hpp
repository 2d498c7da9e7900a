// Where a case's strings lie, for a reader.
#pragma once

#include <string>
#include <vector>

#include "haycheck/properties/cases/contract.hpp"

namespace haycheck {

/// A sentence for each thing that is not at its plainest.
std::vector<std::string> memory_in_words(const Case& input, const Contract& contract);

}  // namespace haycheck
