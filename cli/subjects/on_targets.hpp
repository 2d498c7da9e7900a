// Loads the subjects of a command line once for each processor that they are to run on.
#pragma once

#include "haycheck/cli/subjects/request.hpp"

namespace haycheck::cli {

/// Nothing stands for this machine.
using Place = std::optional<functions::Target>;

/// From the words of --target, in which an empty one is this machine, and from a library's header.
std::vector<Place> places_for(const SubjectRequest& request, const std::vector<std::string>& names);

/// For a request that has its target.
BuildPlan plan_for_target(const SubjectRequest& request, bool compiles_c);

/// Lets a runner that was built for the request's target be called from here.
functions::Runner emulated(functions::Runner runner, const SubjectRequest& request,
                           const Path& scratch);

/// For a --call, a --source or a --lib that cannot be loaded.
Roster unbuilt_whole(const SubjectRequest& request, const std::string& error);

/// Adds what was loaded for one place. With `may_skip`, a file that does not build there is left
/// out.
void add_roster(Roster part, const Place& place, bool may_skip, Roster& all);

}  // namespace haycheck::cli
