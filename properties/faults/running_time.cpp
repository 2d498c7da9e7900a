// Matchers whose running time is easy to misjudge.
#include <algorithm>
#include <array>
#include <vector>

#include "haycheck/properties/faults/slip.hpp"

namespace haycheck::faults {

std::size_t fallback_filter(Input in, Slip slip) {
  constexpr std::size_t bytes_per_false_start = 40;
  if (in.m == 0) return 0;
  std::size_t false_starts = 0;
  std::size_t compared = 0;
  for (std::size_t at = 0; at + in.m <= in.n; ++at) {
    if (in.t[at] != in.p[0]) continue;
    const auto matched =
        static_cast<std::size_t>(std::mismatch(in.p, in.p + in.m, in.t + at).first - in.p);
    if (matched == in.m) return at;
    ++false_starts;
    compared += matched;
    // Counting false starts does not bound their cost, since each may compare m bytes.
    const bool gives_up = slip == Slip::quadratic ? false_starts > 4 + at / bytes_per_false_start
                                                  : compared > in.m + 4 * at;
    if (!gives_up) continue;
    const std::size_t found = two_way({in.pattern(), in.text().substr(at)}, Slip::none);
    return found == npos ? npos : at + found;
  }
  return npos;
}

// Linear, but its table takes a kilobyte a state, so its cost per byte jumps at every cache.
std::size_t kmp_automaton(Input in, Slip /*slip*/) {
  if (in.m == 0) return 0;
  if (in.m > in.n) return npos;
  std::vector<std::array<std::uint32_t, 256>> next(1);
  next.reserve(in.m);
  next[0][in.p[0]] = 1;
  for (std::uint32_t state = 1, border = 0; state < in.m; ++state) {
    next.push_back(next[border]);
    next[state][in.p[state]] = state + 1;
    border = next[border][in.p[state]];
  }
  for (std::size_t at = 0, state = 0; at < in.n; ++at) {
    state = next[state][in.t[at]];
    if (state == in.m) return at + 1 - in.m;
  }
  return npos;
}

}  // namespace haycheck::faults
