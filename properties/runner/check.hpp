// Checks a subject against the oracle, in worker processes.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <string>
#include <vector>

#include "haycheck/properties/generators/schedule.hpp"
#include "haycheck/properties/runner/investigator.hpp"
#include "haycheck/properties/subjects/subject.hpp"

namespace haycheck {

struct CheckOptions {
  ScheduleOptions schedule{};
  /// The run ends at whichever comes first. `cases` counts all shards together.
  std::uint64_t cases = 100'000;
  double seconds = std::numeric_limits<double>::infinity();
  unsigned jobs = 1;
  /// Go on after a finding, and report each distinct kind.
  bool keep_going = false;
  Limits limits{};
  /// Shrinking stops at a local minimum, or after this long.
  double shrink_seconds = Investigator::default_shrink_seconds;
  /// Tried before anything else.
  std::vector<Finding> saved{};
  /// Told the number of cases judged, now and then.
  std::function<void(std::uint64_t)> on_progress{};
  /// Whether to try the contract flags that might exclude a finding. That gives its hints, and any
  /// finding that it was hiding.
  bool try_hints = true;
  /// A run that has not met every family after `seconds` goes on, for up to this long in all.
  double opening_seconds = 0;
};

/// A finding and how the run came to it.
struct Discovery {
  Finding finding;
  std::uint64_t after_cases = 0;
  double after_seconds = 0;
  /// The sizes before shrinking.
  std::size_t original_m = 0;
  std::size_t original_n = 0;
  /// Where it is stored, once it is.
  std::string file{};
  /// When it was confirmed and as small as it gets, counted like `after_seconds`.
  double shrunk_seconds = 0;
  /// For one that another was hiding: the flags that exclude the other, and the contract they make.
  std::string behind_flags{};
  std::optional<Contract> narrowed{};
};

struct CheckResult {
  std::string subject;
  Contract contract{};
  Tally tally{};
  std::vector<Discovery> discoveries{};
  /// Large cases given up because the subject is slow on them, though it does not hang.
  std::uint64_t too_slow = 0;
  std::uint64_t saved_tried = 0;
  std::uint64_t relations_checked = 0;
  double seconds = 0;
  /// For a function with a Reading: that, in words and as the flags that pin it.
  Subject::Reading reading{};
  /// Why the subject could not be checked at all.
  std::string error{};
  /// What a pass rests on: the Reading's assumptions, and those of the run.
  std::vector<std::string> assumed{};
  /// Those of `assumed` that are about how little the run judged.
  std::vector<std::string> thin{};
  /// The cases that it takes, in all shards together, to meet every family. 0 if only some were
  /// asked for.
  std::uint64_t opening = 0;
  /// Why a run that found nothing gives no verdict, though the subject could be checked.
  std::string unjudged{};
  /// The processor that it was emulated on.
  std::string target{};

  /// Zero cases judged is no pass.
  [[nodiscard]] bool passed() const {
    return discoveries.empty() && tally.judged > 0 && error.empty() && unjudged.empty();
  }
};

/// Throws an Error when no verdict can be trusted, as when the subject cannot be loaded.
CheckResult check(const Subject& subject, const CheckOptions& options = {});

}  // namespace haycheck
