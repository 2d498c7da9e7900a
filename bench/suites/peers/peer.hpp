// The other libraries that vishkin is measured against.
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
  /// Not timed. Only Hyperscan does any work here: every other set-up is part of each count.
  Counter (*prepare)(std::string_view pattern);
};

/// vishkin first, then the peers that this build has.
std::vector<Peer> peers();

}  // namespace haycheck::bench
