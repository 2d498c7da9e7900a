// Judges the values beside an answer's offsets: a span's end, a count, a flag that says "found".
#pragma once

#include <optional>
#include <vector>

#include "haycheck/properties/functions/answers/numbers.hpp"
#include "haycheck/properties/judge/judge.hpp"

namespace haycheck::functions {

/// Sets the answer's failure if one of them is wrong, and the matches themselves are right.
/// `records` has the record of each offset, if offsets come in records.
void check_extras(const AnswerContext& context, const std::vector<Value>& records, Answer& answer);

}  // namespace haycheck::functions
