// Whether a function's comment speaks of something.
#pragma once

#include <optional>
#include <string_view>

#include "haycheck/properties/functions/manifest.hpp"

namespace haycheck::functions {

/// In a clause that is no aside, and has none of the words of `unless`.
bool comment_says(const Function& function, std::string_view phrases,
                  std::optional<std::string_view> unless = {});
/// The same, without a negation.
bool comment_affirms(const Function& function, std::string_view phrases);

}  // namespace haycheck::functions
