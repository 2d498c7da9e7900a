// The matchers that bench_peers races, ours among them.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace haycheck::bench {

/// Counts the overlapping occurrences of one pattern in a text.
using Counter = std::function<std::uint64_t(std::string_view text)>;

struct Peer {
  std::string name;
  /// Not timed. A name that ends in "once" compiles the pattern here, as Hyperscan does. Every
  /// other set-up is part of each count.
  Counter (*prepare)(std::string_view pattern);
  /// Its count is not that of the pattern.
  bool is_ceiling = false;
};

/// Those that this build has.
std::vector<Peer> peers();

}  // namespace haycheck::bench
