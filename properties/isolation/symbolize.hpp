// From a code address to a line of source.
#pragma once

#include <string>

namespace haycheck {

/// Turns "module+0xoffset" into "function at file:line" where debug information allows.
std::string symbolize(const std::string& code_address);

}  // namespace haycheck
