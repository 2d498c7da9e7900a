// The times of bench_peers, as ratios.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace haycheck::bench {

struct Cell {
  std::string text;
  std::size_t m;
  /// Seconds for each byte of text, by the peer's name.
  std::map<std::string, double> seconds;
};

/// One way to call our matcher, and the peers that are called in the same way.
struct Contest {
  std::string_view title;
  std::string ours;
  /// The names of StringZilla and Rust's memchr.
  std::vector<std::string> rivals;
};

/// Every cell, then geometric means for each of `texts` and for all.
void print_table(std::string_view size, const Contest& contest, const std::vector<Cell>& cells,
                 const std::vector<std::string>& texts);

}  // namespace haycheck::bench
