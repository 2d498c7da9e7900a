// A directive is a comment on a function that holds flags of its Reading and its contract.
#pragma once

#include <string_view>

#include "haycheck/cli/subjects/request.hpp"

namespace haycheck::cli {

/// The directive's flags, then those of a stored Reading, then the command's: the last one wins.
/// Throws an Error for a flag that a directive may not have.
functions::Pins pins_for(const functions::Function& function, const SubjectRequest& request,
                         std::string_view stored = {});

/// Whether its directive leaves it out of a check of the whole file.
bool is_skipped(const functions::Function& function);

}  // namespace haycheck::cli
