// Makes one answer for each case of the replies to a script's steps.
#pragma once

#include "haycheck/properties/functions/answers/raw_answer.hpp"
#include "haycheck/properties/functions/calling/script.hpp"

namespace haycheck::functions {

/// `inputs` are in the Meaning's units.
void gather(std::span<const Case> inputs, const Calling& calling, std::span<const Step> script,
            std::span<const RawAnswer> replies, std::span<RawAnswer> answers);

}  // namespace haycheck::functions
