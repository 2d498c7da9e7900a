// Loads a subject named by --lib, --source or --exec.
#pragma once

#include "haycheck/cli/subjects/request.hpp"

namespace haycheck::cli {

/// With no symbol, one subject for each row of the ABI table that the library exports.
Roster load_conventional(const SubjectRequest& request, const BuildPlan& plan, const Path& scratch);

}  // namespace haycheck::cli
