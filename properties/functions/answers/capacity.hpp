// Calls a function again with too little room, or just enough, for the matches that it reported.
// Its output keeps its size, so that a write past the capacity is seen and does no harm.
#pragma once

#include <optional>
#include <vector>

#include "haycheck/algos/core/function_ref.hpp"
#include "haycheck/properties/functions/answers/numbers.hpp"
#include "haycheck/properties/judge/finding.hpp"

namespace haycheck::functions {

struct CappedAnswer {
  std::int64_t capacity = 0;
  RawAnswer answer;
};

template <class Visit>
void visit_fields(const CappedAnswer* /*tag*/, const Visit& visit) {
  archive::visit_each(visit, &CappedAnswer::capacity, &CappedAnswer::answer);
}

/// At 0 and around the number of matches in `ample`. None for a calling without a capacity, or for
/// a large case.
std::vector<CappedAnswer> call_capped(const Calling& calling, const Case& input,
                                      const RawAnswer& ample,
                                      FunctionRef<void(std::int64_t, RawAnswer&)> call);

/// Compares them with the context's answer, which had room for every match.
std::optional<Failure> check_capped(const AnswerContext& ample,
                                    const std::vector<CappedAnswer>& capped);

}  // namespace haycheck::functions
