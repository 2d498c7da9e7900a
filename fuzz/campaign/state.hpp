// A campaign's folder, and the counts that one shard keeps in it. docs/formats.md specifies both.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "haycheck/properties/storage/results.hpp"
#include "haycheck/properties/subjects/subject.hpp"

namespace haycheck::fuzz {

struct CampaignFolder {
  Path root;

  [[nodiscard]] Path corpus(const std::string& target) const { return root / "corpus" / target; }
  [[nodiscard]] Path findings() const { return root / "findings"; }
  [[nodiscard]] Path shards() const { return root / "shards"; }
  [[nodiscard]] Path state(Shard shard) const;
  [[nodiscard]] Path artifacts(Shard shard, const std::string& target) const;
};

/// Reads a results document and checks every field that resuming and merging rely on.
Json parse_results(std::string_view bytes, const std::string& name);
/// The cases of a target's corpus and those that stopped it, the smallest first.
std::vector<Case> kept_cases(const CampaignFolder& folder, Shard shard, const std::string& target,
                             const Subject& subject);

Shard shard_of(const Json& results);
/// The entry of "subjects" with this name, added with zero counts if there is none.
Json& subject_entry(Json& results, const std::string& name);
/// Adds a finding to a subject's entry unless the same case is listed, and updates the verdict.
void list_finding(Json& subject, const Json& summary);
void settle_verdict(Json& subject);

}  // namespace haycheck::fuzz
