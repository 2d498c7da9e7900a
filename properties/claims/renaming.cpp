#include <fmt/format.h>

#include <bit>
#include <unordered_map>

#include "haycheck/algos/renaming/pair_table.hpp"
#include "haycheck/properties/claims/depth.hpp"
#include "haycheck/properties/claims/heap_meter.hpp"
#include "haycheck/properties/claims/topics.hpp"
#include "haycheck/properties/generators/words.hpp"

namespace haycheck {
namespace {

/// Whether one step's names pair off with the pattern's aligned blocks, and all else is blank.
bool names_are_right(const Case& input, std::size_t length, Offset first,
                     std::span<const Name> names) {
  const std::string_view pattern = input.pattern;
  const std::size_t cover = std::bit_floor(input.m());
  std::unordered_map<std::string_view, Name> name_of_block;
  for (std::size_t at = 0; at < cover; at += length) {
    name_of_block[pattern.substr(at, length)];
    name_of_block[pattern.substr(input.m() - cover + at, length)];
  }
  std::unordered_map<Name, std::string_view> block_of_name;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::string_view substring = std::string_view(input.text).substr(first + i, length);
    const auto block = name_of_block.find(substring);
    if ((block == name_of_block.end()) != (names[i] == blank_name)) return false;
    if (names[i] == blank_name || block->second == names[i]) continue;
    if (block->second != blank_name || !block_of_name.try_emplace(names[i], substring).second)
      return false;
    block->second = names[i];
  }
  return true;
}

/// Many blocks and several threads, even on a short text.
constexpr KmrOptions small_blocks{.slice_size = 64, .min_shared_slice = 64};

Observation kmr_names(const Specimens& specimens, const Case& input) {
  Observation seen = Observation::vacuous();
  const auto judge_step = [&](std::size_t length, Offset first, std::span<const Name> names) {
    seen.applies = true;
    if (!names_are_right(input, length, first, names)) {
      seen.violation = fmt::format("the names of substrings of length {} are wrong", length);
    }
  };
  for (const auto* form : {&specimens.kmr, &specimens.kmr_search, &specimens.kmr_parallel})
    (*form)(input, small_blocks, judge_step);
  return seen;
}

Observation kmr_depth(const Specimens& specimens, const Case& input) {
  if (input.m() < 2 || input.m() > input.n()) return Observation::vacuous();
  Depth measured = measure_depth(specimens, input, small_blocks);
  return {true, measured.depth, depth_bound(input.m()), std::move(measured.discrepancy)};
}

/// docs/algorithms/renaming.md derives the constants.
Observation kmr_space(const Specimens& specimens, const Case& input) {
  const auto ignore_step = [](std::size_t, Offset, std::span<const Name>) {};
  // A heap meter sees only its own thread, so the parallel form reports its own bytes.
  const Counts shared = specimens.kmr_parallel(input, small_blocks, ignore_step);
  // Each thread walks the pattern's tables, so with fewer than m symbols each the work would grow.
  if (shared.peak_threads > 1 && shared.peak_threads * input.m() > input.n())
    return Observation::broken(fmt::format("{} threads share the text", shared.peak_threads));
  std::size_t most = shared.peak_space / shared.peak_threads;
  for (const auto* form : {&specimens.kmr, &specimens.kmr_search}) {
    const HeapMeter heap;
    (*form)(input, small_blocks, ignore_step);
    most = std::max(most, heap.peak_bytes());
  }
  const std::size_t window = std::max(small_blocks.slice_size, 4 * input.m()) + input.m();
  return {input.m() <= input.n(), most, 40 * window + 32 * input.m() + 2048};
}

/// Long enough that a few bytes for each text symbol would pass the bound.
Case long_text_to_rename(Rng& rng) {
  const Letters letters(ByteSet("abcd"), rng.between(2, 4), rng);
  Case input{words::any(rng.skewed(1, 300), letters, rng)};
  input.text = words::repeated(input.pattern, rng.between(input.m(), 1U << 13U));
  return input;
}

}  // namespace

std::vector<Claim> renaming_claims() {
  return {
      {.name = "kmr-names",
       .topic = "renaming",
       .statement = "at every step equal non-blank names mean equal substrings, and equal blocks "
                    "of the pattern get equal names",
       .observe = kmr_names,
       .cases = 6000},
      {.name = "kmr-depth",
       .topic = "renaming",
       .statement =
           "the offsets of a step of kmr-search may run in any order, and the dearest of "
           "each step take at most k (k + 5) / 2 + 2 steps together, for k = floor(log2 m) "
           "and whatever n",
       .observe = kmr_depth,
       .domain = {.min_pattern = 1, .max_pattern = 1100, .max_text = 2400},
       .quantity = "steps",
       .cases = 2000},
      {.name = "kmr-space",
       .topic = "renaming",
       .statement =
           "in blocks of B >= 4m offsets, each form of kmr holds at most 40 B + 72 m + 2048 "
           "bytes for each thread, whatever n, and no thread gets fewer than m symbols",
       .observe = kmr_space,
       .domain = {.min_pattern = 1, .max_pattern = 300, .max_text = 1U << 13U},
       .quantity = "bytes",
       .cases = 300,
       .construct = long_text_to_rename,
       .constructed_one_in = 2},
      {.name = "kmr-halving-any-length",
       .topic = "renaming",
       .statement = "plain halving, dropping an odd symbol, serves every m",
       .expected = Verdict::refuted,
       .observe = variant_is_right<faults::renaming, faults::Slip::drops_odd_symbol>},
  };
}

}  // namespace haycheck
