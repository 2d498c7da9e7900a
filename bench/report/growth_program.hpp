// A finding about growth, as a program that times its two cases.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "haycheck/properties/judge/finding.hpp"

namespace haycheck::bench {

/// What the command line says of the subject.
struct NamedCall {
  /// Each is FILE or FILE:FUNCTION.
  std::vector<std::string> names{};
  std::string expression{};
};

/// In "c", "c++" or "python". It makes the call that was named, or else the finding's own, if that
/// is a plain one in the same language. Otherwise it does not run until the call is written in.
std::string growth_program(const Finding& finding, std::string_view language,
                           const NamedCall& named);

}  // namespace haycheck::bench
