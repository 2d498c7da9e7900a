// Functions of this process that stand in for those of a library on another processor.
#pragma once

#include "haycheck/properties/functions/manifest.hpp"

namespace haycheck::functions {

enum class Signature : std::uint8_t { words, entry, steps };

/// The function itself, or for a runner with a target one that has its agent make each call. That
/// one takes up to six words, or is a `haycheck_entry` or a `haycheck_steps`. Its strings must lie
/// in arenas, and it throws SubjectDied. Throws an Error as `load_function` does.
void* function_of(const Runner& runner, const std::string& symbol, Signature signature);

}  // namespace haycheck::functions
