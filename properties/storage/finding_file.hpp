// Findings on disk. docs/formats.md specifies the format.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "haycheck/properties/judge/finding.hpp"
#include "haycheck/properties/support/files.hpp"

namespace haycheck {

inline constexpr int newest_finding_format = 4;

/// In the oldest format that holds it, so that as many releases as possible can read it.
std::string format_finding(const Finding& finding);
/// Throws an Error that names `name` if the bytes are no finding.
Finding parse_finding(std::string_view bytes, const std::string& name);

Finding load_finding(const Path& file);
/// Tells findings from the results and other files that may share their folder.
bool is_finding_file(const Path& file);
/// Nothing for such another file.
std::optional<Finding> load_if_finding(const Path& file);
/// Every *.json in the folder, in order of name.
std::vector<Finding> load_findings(const Path& folder);
/// The name depends on the subject, the kind and the case, so the same finding is stored once.
Path finding_path(const Finding& finding, const Path& folder);
/// Leaves a file that is already there as it is.
Path save_finding(const Finding& finding, const Path& folder);

}  // namespace haycheck
