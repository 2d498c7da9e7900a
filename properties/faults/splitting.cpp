// Matchers that split the text into overlapping pieces and search each.
#include <algorithm>

#include "haycheck/properties/faults/slip.hpp"

namespace haycheck::faults {
namespace {

/// The first occurrence that starts in the `size` bytes from `start`. Every slip loses the last.
std::size_t first_in_piece(Input in, Slip slip, std::size_t start, std::size_t size) {
  const std::size_t lost = slip != Slip::none && in.m > 1 ? 1 : 0;
  const std::size_t at =
      two_way({in.pattern(), in.text().substr(start, size + in.m - 1 - lost)}, Slip::none);
  return at == npos ? npos : start + at;
}

}  // namespace

void blocks(Input in, Slip slip, Emit emit) {
  const std::size_t block = slip == Slip::block_1m    ? 1U << 20U
                            : slip == Slip::block_64k ? 1U << 16U
                                                      : 4096;
  std::size_t overlap = slip == Slip::long_overlap ? in.m : in.m - 1;
  if (slip == Slip::block_64k || slip == Slip::block_1m) overlap = 0;
  for (std::size_t start = 0; start < in.n; start += block) {
    const Input piece(in.pattern(), in.text().substr(start, block + overlap));
    morris_pratt(piece, Slip::none, [&](std::uint64_t offset) { emit(start + offset); });
  }
}

std::size_t pieces(Input in, Slip slip) {
  if (in.m == 0) return 0;
  std::size_t size = 50'000;
  if (slip == Slip::read_ahead_seam) size = std::size_t{100} * 1024;
  if (slip == Slip::thread_shares) size = in.n < 1U << 15U ? in.n + 1 : (in.n + 3) / 4;
  for (std::size_t start = 0; start < in.n; start += size) {
    if (const std::size_t at = first_in_piece(in, slip, start, size); at != npos) return at;
  }
  return npos;
}

/// Filters on the first byte, and hands the rest to Two-Way after many false candidates.
std::size_t impatient(Input in, Slip slip) {
  constexpr std::size_t patience = 4096;
  if (in.m == 0) return 0;
  std::size_t failures = 0;
  for (std::size_t at = 0; at + in.m <= in.n; ++at) {
    if (in.t[at] != in.p[0]) continue;
    if (failures++ < patience) {
      if (in.matches_at(at)) return at;
      continue;
    }
    const std::size_t resume = slip == Slip::loses_candidate ? at + 1 : at;
    const std::size_t found = two_way({in.pattern(), in.text().substr(resume)}, Slip::none);
    return found == npos || slip == Slip::relative_offset ? found : resume + found;
  }
  return npos;
}

std::size_t pieces_backward(Input in, Slip slip) {
  constexpr std::size_t size = 1U << 16U;
  const std::size_t reach = size + in.m - (slip == Slip::block_64k && in.m > 1 ? 2 : 1);
  for (std::size_t end = in.n;; end -= size) {
    const std::size_t start = end - std::min(end, reach);
    const std::size_t at =
        backward({in.pattern(), in.text().substr(start, end - start)}, Slip::none);
    if (at != npos) return start + at;
    if (end < size) return npos;
  }
}

}  // namespace haycheck::faults
