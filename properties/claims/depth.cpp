#include "haycheck/properties/claims/depth.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "haycheck/properties/support/random.hpp"

namespace haycheck {
namespace {

std::vector<std::size_t> shuffled_offsets(std::size_t count, Rng& rng) {
  std::vector<std::size_t> offsets(count);
  std::iota(offsets.begin(), offsets.end(), 0);
  for (std::size_t i = count; i > 1; --i) std::swap(offsets[i - 1], offsets[rng.below(i)]);
  return offsets;
}

}  // namespace

Depth measure_depth(const Specimens& specimens, const Case& input, KmrOptions options) {
  const auto tables = specimens.kmr_tables(input.pattern);
  Rng rng(stable_hash(input.pattern));
  Depth measured;
  // The blocks of a long text would run side by side, so they share these.
  std::vector<std::uint64_t> dearest(tables.size());
  const std::uint64_t collecting = input.n() - input.m() + 1;
  std::uint64_t replayed_work = collecting;
  std::vector<Name> before;
  const auto replay = [&](std::size_t length, Offset /*first*/, std::span<const Name> names) {
    if (length == 1) {
      replayed_work += names.size();
      before.assign(names.begin(), names.end());
      return;
    }
    const auto step = static_cast<std::size_t>(std::countr_zero(length) - 1);
    std::vector<Name> after(names.size());
    for (const std::size_t i : shuffled_offsets(names.size(), rng)) {
      const std::uint64_t steps = specimens.kmr_look_up(
          tables.at(step), {&before.at(i), &before.at(i + length / 2), {&after[i], 1}});
      dearest[step] = std::max(dearest[step], steps);
      replayed_work += steps;
    }
    if (!std::equal(after.begin(), after.end(), names.begin())) {
      measured.discrepancy = fmt::format("the names of length {} depend on the order", length);
    }
    before = std::move(after);
  };
  measured.work = specimens.kmr_search(input, options, replay).work();
  measured.depth = std::accumulate(dearest.begin(), dearest.end(), std::uint64_t{2});
  if (measured.work != replayed_work && measured.discrepancy.empty()) {
    measured.discrepancy = fmt::format("the search took {} steps, and its offsets one by one {}",
                                       measured.work, replayed_work);
  }
  return measured;
}

}  // namespace haycheck
