// Runs fuzzers in turns, and keeps their findings and counts.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "haycheck/fuzz/campaign/fuzzers.hpp"
#include "haycheck/fuzz/campaign/state.hpp"
#include "haycheck/properties/runner/check.hpp"

namespace haycheck::fuzz {

struct CampaignOptions {
  CampaignFolder folder;
  std::uint64_t seed = 0;
  Shard shard{};
  unsigned jobs = 1;
  double seconds = 60;
  /// If not 0, each target runs once for this many inputs.
  std::uint64_t runs = 0;
  bool keep_going = false;
  Limits limits{};
  double shrink_seconds = Investigator::default_shrink_seconds;
  /// Gives a finding its hints, and adds any finding that it was hiding.
  std::function<std::vector<Discovery>(const Finding&)> follow_up{};
  /// Told the results so far, now and then.
  std::function<void(const Json&)> on_progress{};
  /// Told of each finding once, after it is saved in the campaign's folder.
  std::function<void(const Discovery&)> on_finding{};
};

/// A seed for libFuzzer that no other shard of the same count uses.
std::uint32_t job_seed(std::uint64_t seed, Shard shard, std::uint64_t job_number);

/// Runs or resumes one shard of a campaign. Returns the results of this run; the totals of all runs
/// are in the shard's state file, which is kept current throughout.
Json run_campaign(const std::vector<Fuzzer>& fuzzers, const CampaignOptions& options);

}  // namespace haycheck::fuzz
