// Unites what several shards found.
#pragma once

#include <string>
#include <vector>

#include "haycheck/fuzz/campaign/state.hpp"

namespace haycheck::fuzz {

/// Unites the corpora, findings and counts under `inputs` in `out`, which is then a campaign folder
/// itself. A shard that appears twice counts once. Returns the results, which it also writes to
/// out/merged.json: "missing_shards" and "unfinished_shards" list what keeps them from being whole.
Json merge(const std::vector<Path>& inputs, const Path& out);

}  // namespace haycheck::fuzz
