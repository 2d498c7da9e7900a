// One pass over a schedule, in which each failure is made a finding.
#pragma once

#include <optional>

#include "haycheck/properties/runner/check.hpp"

namespace haycheck {

/// Narrows a scan to what could improve on a finding.
struct Focus {
  /// Where cases are drawn from, in place of the subject's contract.
  std::optional<Contract> domain{};
  std::optional<Kind> only{};
  std::size_t size_below = SIZE_MAX;
};

/// Its findings have no hints yet.
CheckResult scan(const Subject& subject, const CheckOptions& options, const Focus& focus = {});

}  // namespace haycheck
