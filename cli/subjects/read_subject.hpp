// A function with its Reading, as the Subject that a run takes.
#pragma once

#include "haycheck/cli/subjects/request.hpp"

namespace haycheck::cli {

/// Loads it once. It has the Reading's words and assumptions, the plain calls that are likely to
/// fail, and the conventions to try if they do.
Subject read_subject(const fuzz::ForeignSpec& spec, const functions::Reading& reading,
                     const functions::Function& function);

}  // namespace haycheck::cli
