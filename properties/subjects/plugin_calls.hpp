// Calls a matcher through the plugin ABI.
#pragma once

#include "haycheck/properties/subjects/subject.hpp"

namespace haycheck {

/// Sets `meaning` to what the plugin says of itself, with the stated parts in place of its own.
/// Throws an Error for a plugin that is malformed, or cannot take them.
StagedMatcher call_plugin(void* entry, const Stated& stated, Meaning& meaning);

}  // namespace haycheck
