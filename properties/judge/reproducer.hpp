// A finding as a few lines of source, to paste into a bug report or a test.
#pragma once

#include <string>
#include <string_view>

#include "haycheck/properties/judge/finding.hpp"

namespace haycheck {

/// Declarations of `pattern`, `text` and `expected` in "c", "c++" or "python". They stand equally
/// well inside a function and outside one. Throws an Error for another language.
std::string reproducer(const Finding& finding, std::string_view language);

}  // namespace haycheck
