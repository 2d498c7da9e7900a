// The ways in which a stream's answers to its chunks could make one answer. Each function takes
// the transcript in which they were simply joined.
#pragma once

#include "haycheck/properties/functions/choosing/transcript.hpp"

namespace haycheck::functions {

bool returns_sizes(const Transcript& transcript);
bool gives_anything(const Transcript& transcript);
/// The likeliest first. None of them would let a slip under another buy a weaker check.
std::vector<Feeding::Fold> folds_for(const Transcript& transcript);

}  // namespace haycheck::functions
