// The JSON that every command writes about its run. docs/formats.md specifies it.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "haycheck/properties/runner/check.hpp"
#include "haycheck/properties/storage/json_file.hpp"

namespace haycheck {

/// A document with no subjects and no claims yet.
Json results_document(std::string_view command, std::uint64_t seed, Shard shard = {});
Json finding_summary(const Finding& finding, const std::string& file);
/// "pass", "fail", or "unjudged" when no case was judged or the result says why not.
std::string_view verdict_of(bool has_findings, std::uint64_t cases_judged);
std::string_view verdict_of(const CheckResult& result);
Json subject_summary(const CheckResult& result);

/// One test case for each subject, each function not checked and each claim of a results document.
std::string junit_of(const Json& results);

}  // namespace haycheck
