// How check and replay end.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "haycheck/properties/runner/check.hpp"
#include "haycheck/properties/storage/json_file.hpp"

namespace haycheck::cli {

/// A function with a text and a pattern that a run left out.
struct NotChecked {
  std::string name;
  std::string reason;
  /// One that checks it.
  std::string command;
};

struct VerdictRow {
  /// The subject's name and its counts.
  std::vector<std::string> cells;
  /// As in the results.
  std::string verdict;
  std::string remarks;
  std::vector<std::string> assumed;
};

/// `headings` are those of the cells.
std::string verdict_table(std::vector<std::string> headings, const std::vector<VerdictRow>& rows);
/// Failures first. `lines_of` says what ran of a subject.
std::string verdict_table(const std::vector<CheckResult>& results,
                          const std::function<std::string(const std::string&)>& lines_of = {});
/// The share of each input family, and how many matches the cases had.
std::string input_summary(const std::vector<CheckResult>& results);
Json results_json(std::string_view command, std::uint64_t seed, Shard shard,
                  const std::vector<CheckResult>& results,
                  const std::vector<NotChecked>& not_checked);
/// Says so on standard error when there is no subject or one has no verdict, which is never a pass.
/// Nor, if `strict`, is an assumption.
int exit_status(const std::vector<CheckResult>& results, bool strict = false);
/// Says why each of these subjects could not be checked. Returns whether there are any.
bool complain_of(const std::vector<CheckResult>& failures);
/// "pass", "FAIL" or "not judged" for a verdict of the results, coloured on a terminal.
std::string shown_verdict(std::string_view verdict);
/// Failures, then subjects that were not judged, then passes.
int rank_of_verdict(std::string_view verdict);

}  // namespace haycheck::cli
