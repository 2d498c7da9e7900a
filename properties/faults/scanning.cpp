// Matchers that read the text once, left to right.
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <list>
#include <vector>

#include "haycheck/properties/faults/slip.hpp"

namespace haycheck::faults {
namespace {

/// What happens on a path that its author thought unreachable.
void give_up(Slip slip) {
  if (slip == Slip::exits) std::exit(0);
  while (slip == Slip::deadlock) ::pause();
  static std::list<std::vector<char>> retries;
  while (slip == Slip::runaway_memory) retries.emplace_back(1U << 20U, 'x');
}

}  // namespace

std::size_t shift_and(Input in, Slip slip) {
  if (in.m == 0) return in.n + 1;
  const std::size_t head = std::min<std::size_t>(in.m, 64);
  std::array<std::uint64_t, 256> masks{};
  for (std::size_t i = 0; i < head; ++i) {
    masks[in.p[i]] |= std::uint64_t{1} << (slip == Slip::int_mask ? i % 32 : i);
  }
  // Shifting by the word's width shifts by nothing on most processors.
  const std::uint64_t done =
      slip == Slip::full_word && in.m == 64 ? 0 : std::uint64_t{1} << (head - 1);
  std::size_t count = 0;
  std::uint64_t state = 0;
  for (std::size_t i = 0; i + in.m < in.n + head; ++i) {
    state = (state << 1U | 1U) & masks[in.t[i]];
    if ((state & done) != 0 && (slip == Slip::prefix_only || in.matches_at(i + 1 - head))) ++count;
  }
  return count;
}

std::size_t rolling_hash(Input in, Slip slip) {
  if (in.m > in.n) return npos;
  const std::uint64_t base = slip == Slip::trusts_shift_hash ? 256 : 0x9e3779b97f4a7c15;
  std::uint64_t wanted = 0;
  std::uint64_t hash = 0;
  std::uint64_t power = 1;
  for (std::size_t i = 0; i < in.m; ++i, power *= base) {
    wanted = wanted * base + in.p[i];
    hash = hash * base + in.t[i];
  }
  const bool trusts = slip == Slip::trusts_hash || slip == Slip::trusts_shift_hash;
  for (std::size_t at = 0;; ++at) {
    if (hash == wanted && (trusts || in.matches_at(at))) return at;
    if (at + in.m == in.n) return npos;
    const std::uint64_t sign = slip == Slip::signed_bytes && in.t[at] >= 0x80 ? 256 : 0;
    hash = hash * base + in.t[at + in.m] - power * (in.t[at] - sign);
  }
}

void morris_pratt(Input in, Slip slip, Emit emit) {
  std::vector<std::size_t> fallback(in.m + 1);
  for (std::size_t i = 1, border = 0; i < in.m; ++i) {
    for (std::size_t links = 0; border > 0 && in.p[i] != in.p[border]; ++links) {
      if (links == 8) give_up(slip);
      border = slip == Slip::short_chain && links == 2 ? 0 : fallback[border];
    }
    if (in.p[i] == in.p[border]) ++border;
    fallback[i + 1] = slip == Slip::narrow_borders ? border & 0x7fffU
                      : slip == Slip::wide_borders ? border & 0xffffU
                                                   : border;
  }
  for (std::size_t i = 0, matched = 0; i < in.n; ++i) {
    while (matched > 0 && in.t[i] != in.p[matched]) matched = fallback[matched];
    if (in.t[i] == in.p[matched]) ++matched;
    if (matched < in.m) continue;
    emit(i + 1 - in.m);
    matched = slip == Slip::no_overlap ? 0 : fallback[matched];
  }
}

void z_algorithm(Input in, Slip slip, Emit emit) {
  std::vector<std::uint16_t> joined(in.p, in.p + in.m);
  joined.push_back(slip == Slip::dollar_separator    ? '$'
                   : slip == Slip::control_separator ? 0x1f
                                                     : 0x100);
  joined.insert(joined.end(), in.t, in.t + in.n);
  std::vector<std::size_t> z(joined.size());
  for (std::size_t i = 1, left = 0, right = 0; i < joined.size(); ++i) {
    if (i < right) z[i] = std::min(right - i, z[i - left]);
    while (i + z[i] < joined.size() && joined[z[i]] == joined[i + z[i]]) ++z[i];
    if (i + z[i] > right) {
      left = i;
      right = i + z[i];
    }
    if (i > in.m && z[i] == in.m) emit(i - in.m - 1);
  }
}

}  // namespace haycheck::faults
