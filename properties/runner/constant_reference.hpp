// Agreeing with a reference that always says the same shows nothing.
#pragma once

#include <cstdint>

#include "haycheck/properties/runner/check.hpp"

namespace haycheck {

/// Whether the subject's reference gives one value on all of the run's first `cases` cases. A
/// reference tells its value as one offset, a digest. One that tells none is not taken for
/// constant.
bool has_constant_reference(const Subject& subject, const CheckOptions& options,
                            std::uint64_t cases);

}  // namespace haycheck
