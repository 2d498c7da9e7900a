// Matchers that compare from the right and skip by tables: Horspool and Boyer-Moore.
#include <algorithm>
#include <array>
#include <cstdlib>
#include <cstring>
#include <string>
#include <vector>

#include "haycheck/algos/periods/borders.hpp"
#include "haycheck/properties/faults/slip.hpp"

namespace haycheck::faults {
namespace {

struct ShiftTable {
  const std::uint8_t* pattern = nullptr;
  std::size_t size = 0;
  std::array<std::size_t, 256> shifts{};

  void build(Input in, Slip slip) {
    if (slip == Slip::cached_table && pattern == in.p && size == in.m) return;
    pattern = in.p;
    size = in.m;
    shifts.fill(in.m);
    const std::size_t counted = slip == Slip::zero_shift ? in.m : in.m - 1;
    for (std::size_t i = 0; i < counted; ++i) {
      const std::size_t position = slip == Slip::narrow_positions ? i & 0xffffU : i;
      if (slip != Slip::signed_bytes || in.p[i] < 0x80) shifts[in.p[i]] = in.m - 1 - position;
    }
    if (slip != Slip::narrow_shift) return;
    for (std::size_t& shift : shifts) shift &= 0xffU;
  }
};

/// Entry k is the shift after k symbols matched from the right.
std::vector<std::size_t> good_suffix_shifts(Input in, Slip slip) {
  const auto border_of = borders(std::string(in.pattern().rbegin(), in.pattern().rend()));
  std::vector<std::size_t> shifts(in.m + 1, in.m - border_of[in.m]);
  if (slip == Slip::no_border_shift) std::fill(shifts.begin(), shifts.end() - 1, in.m);
  if (slip == Slip::no_overlap) shifts[in.m] = in.m;
  for (std::size_t length = 1; length <= in.m; ++length) {
    std::size_t& shift = shifts[border_of[length]];
    shift = std::min(shift, length - border_of[length]);
  }
  return shifts;
}

}  // namespace

std::size_t horspool(Input in, Slip slip) {
  if (in.m == 0) return slip == Slip::empty_pattern ? npos : 0;
  if (in.m > in.n && slip != Slip::length_underflow) return npos;
  static ShiftTable table;
  table.build(in, slip);
  if (slip == Slip::sentinel) *const_cast<volatile std::uint8_t*>(in.t + in.n - 1) = in.t[in.n - 1];
  const std::size_t last = in.n - in.m;
  // Volatile, because a compiler may assume that a loop without side effects ends.
  for (volatile std::size_t at = 0; slip == Slip::last_offset ? at < last : at <= last;) {
    const std::uint8_t byte = in.t[at + in.m - 1];
    if (byte == in.p[in.m - 1] && std::memcmp(in.t + at, in.p, in.m - 1) == 0) return at;
    if (slip == Slip::looks_past_end) touch(in.t + at + in.m);
    at = at + table.shifts[byte];
  }
  return npos;
}

std::size_t boyer_moore(Input in, Slip slip) {
  if (in.m == 0) return in.n + 1;
  if (slip == Slip::asserts_on_length && in.m > 4096) std::abort();
  const auto shifts = good_suffix_shifts(in, slip);
  std::size_t count = 0;
  // Galil's rule: after a match, the first `known` symbols of the next window need no comparing.
  for (std::size_t at = 0, known = 0; at + in.m <= in.n;) {
    std::size_t unmatched = in.m;
    while (unmatched > known && in.p[unmatched - 1] == in.t[at + unmatched - 1]) --unmatched;
    if (slip == Slip::reads_before) touch(in.p + unmatched - 1);
    if (unmatched > known) {
      at += shifts[in.m - unmatched];
      if (slip != Slip::stale_memory) known = 0;
    } else {
      ++count;
      at += shifts[in.m];
      known = in.m - shifts[in.m];
    }
  }
  return slip == Slip::narrow_count ? count & 0xffffU : count;
}

}  // namespace haycheck::faults
