// Loads the subjects named by FILE[:FUNCTION] or by --call.
#pragma once

#include "haycheck/cli/subjects/request.hpp"

namespace haycheck::cli {

/// Whether any of them is compiled from C or C++.
bool needs_c_compiler(const SubjectRequest& request);

/// A file or a function that cannot be checked becomes a failure, and does not stop the rest.
Roster load_functions(const SubjectRequest& request, const BuildPlan& plan, const Path& scratch);

}  // namespace haycheck::cli
