// A search for the first or last match shows one seam at most in a case, and a short overlap loses
// one offset only. So seams are aimed where programs put them, and matches at their very edges.
#include <algorithm>
#include <array>
#include <bit>

#include "haycheck/properties/generators/texts.hpp"
#include "haycheck/properties/generators/words.hpp"

namespace haycheck::texts {
namespace {

/// `value` with all but its leading `digits` in `base` set to zero.
std::size_t rounded_down(std::size_t value, std::size_t base, std::size_t digits = 1) {
  std::size_t unit = 1;
  while (unit * base <= value) unit *= base;
  for (; digits > 1 && unit > 1; --digits) unit /= base;
  return value / unit * unit;
}

/// A number in the upper half of `room` that a programmer might choose.
std::size_t round_number(std::size_t room, Rng& rng) {
  constexpr std::size_t kibibyte = 1024;
  const std::size_t near = rng.between(room / 2, room);
  const std::size_t digits = rng.one_in(4) ? 2 : 1;
  switch (rng.below(8)) {
    case 0:
    case 1:
      return rounded_down(near, 10, digits);
    case 2:
      return near < kibibyte ? near : rounded_down(near / kibibyte, 10, digits) * kibibyte;
    case 3:
      return rounded_down(near, 2, rng.between(2, 6));
    default:
      return std::bit_floor(room);
  }
}

/// Where a block, a read-ahead, a thread's share or a run of longest skips may end.
std::size_t draw_seam(Draft& draft) {
  static constexpr std::array<std::size_t, 6> shares{2, 2, 3, 4, 4, 8};
  Rng& rng = draft.rng;
  const std::size_t room = draft.n - draft.m + 1;
  if (draft.n < 8 * draft.m && rng.one_in(2)) {
    const std::size_t skip = draft.m - std::min(draft.m, rng.below(3));
    return skip * rng.skewed(1, 4);
  }
  if (rng.one_in(8)) {
    const std::size_t whole = rng.one_in(2) ? draft.n : room;
    return whole / rng.pick(shares);
  }
  const std::size_t past_pattern = rng.one_in(8) ? draft.m : 0;
  return past_pattern + round_number(room, rng);
}

/// Most often with just one byte on one side.
void straddle(Draft& draft, std::size_t seam) {
  const std::array<std::size_t, 4> before{1, draft.m - 1, draft.rng.one_in(2) ? 0 : draft.m,
                                          draft.rng.between(0, draft.m)};
  put_pattern(draft, seam - std::min(seam, draft.rng.pick(before)));
}

}  // namespace

void false_starts(Draft& draft) {
  Rng& rng = draft.rng;
  const std::size_t m = draft.m;
  draft.text.assign(draft.n, draft.letters.foreign());
  if (m < 2 || m > draft.n) return plant(draft, 1);
  // A run gives a candidate at every offset. Otherwise each decoy should give exactly one.
  const bool dense = rng.one_in(4);
  const std::size_t flaw = rng.pick(std::array{std::size_t{1}, m / 2, m - 2, m - 1});
  std::string decoy(1, draft.letters[0]);
  if (dense) {
    draft.pattern.assign(m, decoy[0]);
    draft.pattern[flaw] = draft.letters[1];
  } else {
    if (!rng.one_in(4)) {
      std::replace(draft.pattern.begin(), draft.pattern.end(), draft.letters[0], draft.letters[1]);
      draft.pattern[0] = draft.letters[0];
    }
    decoy = draft.pattern;
    decoy[flaw] = draft.letters.foreign();
    decoy.append(rng.one_in(2) ? 0 : rng.skewed(1, 8), draft.letters.foreign());
  }
  const std::size_t room = (draft.n - m) / decoy.size();
  const std::size_t threshold = round_number(room, rng) + 2;
  const std::size_t count = rng.one_in(4) ? room : threshold - std::min(threshold, rng.below(5));
  const std::size_t size = std::min(count, room) * decoy.size();
  draft.text.replace(0, size, words::repeated(decoy, size));
  if (!rng.one_in(16)) put_pattern(draft, size);
}

void seams(Draft& draft) {
  Rng& rng = draft.rng;
  draft.text.assign(draft.n, draft.letters.foreign());
  if (draft.m > draft.n) return;
  const std::size_t seam = draw_seam(draft);
  switch (rng.below(12)) {
    case 0:
      put_pattern(draft, 0);
      break;
    case 1:
      put_pattern(draft, draft.n);
      break;
    case 2:
      for (std::size_t part = seam; part > 0; part /= 2) straddle(draft, part);
      break;
    case 3:
      straddle(draft, seam);
      straddle(draft, seam + draft.m);
      break;
    case 4:
      straddle(draft, draft.n - std::min(draft.n, seam));
      break;
    default:
      straddle(draft, seam);
  }
}

}  // namespace haycheck::texts
