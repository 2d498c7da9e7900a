// A fresh search for a smaller case of a finding.
#pragma once

#include "haycheck/properties/runner/check.hpp"

namespace haycheck {

/// Edits get stuck where no neighbour fails. This searches afresh below the case's size, through
/// every small case and then through generated ones.
void search_below(Discovery& discovery, const Subject& subject, const CheckOptions& options);

/// The discovery keeps its origin and its seed.
void take_smaller_case(Discovery& discovery, Finding smaller);

}  // namespace haycheck
