// Turns a raw answer into the matches that the judge compares with the oracle's.
#pragma once

#include "haycheck/properties/functions/answers/numbers.hpp"
#include "haycheck/properties/judge/judge.hpp"

namespace haycheck::functions {

/// Fills an answer that was reset for its case. Returns whether the raw one has the Decoding's
/// form; one that has not is a failure.
bool decode(const AnswerContext& context, Answer& answer);

/// Whether the decoded answer to an empty pattern is an error, or says that there is no match.
bool is_refusal(const AnswerContext& context, const Answer& answer);

}  // namespace haycheck::functions
