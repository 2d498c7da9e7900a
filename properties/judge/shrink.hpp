// Makes a failing case smaller by editing it.
#pragma once

#include <vector>

#include "haycheck/algos/core/function_ref.hpp"
#include "haycheck/properties/cases/contract.hpp"

namespace haycheck {

/// A sequence of calls in one process, of which the last one fails.
using Calls = std::vector<Case>;

/// Edits the bytes of pattern and text together until no single edit still fails, or until
/// `seconds` have passed. Every candidate keeps the contract.
Case shrink(Case input, const Contract& contract, FunctionRef<bool(const Case&)> still_fails,
            double seconds = 2);

/// Halves the pattern and the text until no half still fails. That takes O(log(m + n)) tries, so it
/// needs no time limit.
Case shrink_by_halves(Case input, const Contract& contract,
                      FunctionRef<bool(const Case&)> still_fails);

/// Also drops the earlier calls that are not needed, and shrinks those that are.
Calls shrink_calls(Calls calls, const Contract& contract,
                   FunctionRef<bool(const Calls&)> still_fails, double seconds = 2);

}  // namespace haycheck
