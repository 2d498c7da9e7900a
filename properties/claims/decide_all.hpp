#pragma once

#include <span>

#include "haycheck/algos/core/function_ref.hpp"
#include "haycheck/properties/claims/claim.hpp"

namespace haycheck {

struct Decision {
  Evidence evidence;
  double seconds = 0;
};

/// Decides the claims on `jobs` threads. `on_decided` hears of them in order, on the calling
/// thread. Each claim has its own random stream, so the evidence does not depend on `jobs`.
void decide_all(std::span<const Claim> chosen, const ClaimOptions& options, unsigned jobs,
                FunctionRef<void(const Claim&, const Decision&)> on_decided);

}  // namespace haycheck
