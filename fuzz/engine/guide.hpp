// Shows libFuzzer what an instrumented copy of the subject does with each input.
#pragma once

#include "haycheck/fuzz/engine/target.hpp"

namespace haycheck::fuzz {

/// The copy's answers are not looked at. Call this before libFuzzer starts on its inputs.
Guide open_guide(const Subject& copy);

}  // namespace haycheck::fuzz
