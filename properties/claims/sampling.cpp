#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <map>

#include "haycheck/algos/core/lg.hpp"
#include "haycheck/algos/periods/borders.hpp"
#include "haycheck/properties/claims/topics.hpp"
#include "haycheck/properties/generators/words.hpp"

namespace haycheck {
namespace {

Observation sample_size(const Specimens& specimens, const Case& input) {
  const Sample sample = specimens.sample(input.pattern);
  if (sample.core_size < 2) return Observation::vacuous();
  const std::size_t bound = std::bit_width(input.m()) - 2;
  const std::size_t size = sample.positions.size();
  return {.value = size, .bound = bound, .notable = size == bound && bound >= 2};
}

/// Holds for every text if each other row of the window contradicts the sample somewhere.
Observation dead_zone(const Specimens& specimens, const Case& input) {
  const Sample sample = specimens.sample(input.pattern);
  if (sample.window < 2) return Observation::vacuous();
  const std::string_view core = std::string_view(input.pattern).substr(0, sample.core_size);
  if (is_periodic(core)) return Observation::broken("the sampled prefix is periodic");
  for (std::size_t row = 0; row < sample.window; ++row) {
    const auto contradicts = [&](std::size_t position) {
      const std::size_t in_row = position + sample.survivor - row;
      return in_row < core.size() && core[in_row] != core[position];
    };
    if (row != sample.survivor &&
        std::none_of(sample.positions.begin(), sample.positions.end(), contradicts)) {
      return Observation::broken(fmt::format("an occurrence {} from a hit is not ruled out",
                                             static_cast<std::ptrdiff_t>(row - sample.survivor)));
    }
  }
  return {};
}

Observation verification_linear(const Specimens& specimens, const Case& input) {
  const std::size_t window = specimens.sample(input.pattern).window;
  std::map<Offset, std::uint64_t> per_window;
  std::uint64_t most = 0;
  for (const Offset offset : specimens.verified(input))
    most = std::max(most, ++per_window[offset / window]);
  return {most > 0 && window > 2, most, 2};
}

/// The kernel's count depends a little on the text's alignment, and evidence should repeat.
std::string_view aligned_copy(std::string_view text, std::string& buffer) {
  constexpr std::size_t cache_line = 64;
  buffer.resize(text.size() + cache_line);
  char* start = &buffer[-reinterpret_cast<std::uintptr_t>(buffer.data()) % cache_line];
  return {start, text.copy(start, text.size())};
}

/// docs/algorithms/sampling.md derives the constants.
std::size_t most_work_for_a_byte(std::size_t m) {
  const std::size_t filtering = lg(m) + 19;
  constexpr std::size_t finding_breaks = 3;
  constexpr std::size_t verifying = 5;
  constexpr std::size_t following_runs = 1;
  constexpr std::size_t tested_whole = 48;
  return std::max(tested_whole, filtering + finding_breaks + verifying + following_runs);
}

Observation work_bound(const Specimens& specimens, const Case& input) {
  std::string buffer;
  const Measured measured =
      specimens.matcher("vishkin").measure(input.pattern, aligned_copy(input.text, buffer));
  return {.applies = input.m() <= input.n(),
          .value = measured.search.work(),
          .bound = most_work_for_a_byte(input.m()) * input.n(),
          .notable = measured.search.candidates > measured.matches};
}

Observation stops_early(const Specimens& specimens, const Case& input) {
  constexpr std::size_t lookahead = 4096;
  const std::size_t first = input.text.find(input.pattern);
  if (first == std::string::npos) return Observation::vacuous();
  std::string buffer;
  const std::size_t bound = (most_work_for_a_byte(input.m()) + 1) * (first + input.m() + lookahead);
  return {.value = specimens.work_to_first_match(input.pattern, aligned_copy(input.text, buffer)),
          .bound = bound,
          .notable = input.n() > bound};
}

/// One early match, and then so much text that even one test for each byte would pass the bound.
Case early_match(Rng& rng) {
  const Letters letters(ByteSet("abcd"), rng.between(2, 4), rng);
  Case input{words::any(rng.skewed(1, 200), letters, rng), std::string(1U << 19U, '#')};
  input.text.replace(rng.skewed(0, 1000), input.m(), input.pattern);
  return input;
}

/// A periodic pattern in a text whose period breaks too often for any match. The pattern is long,
/// so that a cost of even m / 100 for each byte would pass the bound.
Case broken_period(Rng& rng) {
  const Letters letters(ByteSet("abcdef"), rng.between(2, 6), rng);
  const std::string unit = words::random(rng.skewed(1, 64), letters, rng);
  const std::size_t m = rng.skewed(64, 1U << 15U);
  const std::size_t stretch = m * rng.between(20, 99) / 100;
  Case input{words::repeated(unit, m), words::repeated(unit, m * rng.between(2, 8))};
  for (std::size_t at = stretch; at < input.n(); at += stretch) input.text[at] = '#';
  return input;
}

template <faults::Slip Mistake, bool Periodic>
Observation filter_is_enough(const Specimens& specimens, const Case& input) {
  if (is_periodic(input.pattern) != Periodic) return Observation::vacuous();
  return variant_is_right<faults::sampling, Mistake>(specimens, input);
}

}  // namespace

std::vector<Claim> sampling_claims() {
  const Contract patterns{.min_pattern = 2, .max_pattern = 1100, .max_text = 0};
  return {
      {.name = "sample-size",
       .topic = "sampling",
       .statement = "the sample has at most floor(log2 m) - 1 positions for m >= 2, and some "
                    "patterns need them all",
       .observe = sample_size,
       .domain = patterns,
       .quantity = "positions",
       .notable = "reached a bound of 2 or more"},
      {.name = "sample-dead-zone",
       .topic = "sampling",
       .statement =
           "where the sample matches at i, no occurrence starts at i - x + r for any other row r",
       .observe = dead_zone,
       .domain = patterns},
      {.name = "sample-verification-linear",
       .topic = "sampling",
       .statement = "at most two candidates in each window reach verification",
       .observe = verification_linear,
       .quantity = "candidates in a window"},
      {.name = "sample-work-bound",
       .topic = "sampling",
       .statement =
           "a search by vishkin makes at most max(48, lg m + 28) n comparisons, filter and "
           "verification together",
       .observe = work_bound,
       .domain = {.min_pattern = 1, .max_pattern = 1U << 15U, .max_text = 1U << 18U},
       .quantity = "comparisons",
       .notable = "verified a hit that was no match",
       .cases = 6000,
       .construct = broken_period,
       .constructed_one_in = 4},
      {.name = "sample-stops-early",
       .topic = "sampling",
       .statement = "a search by vishkin that stops at a match at offset i makes at most "
                    "max(49, lg m + 29) (i + m + 4096) comparisons, whatever n",
       .observe = stops_early,
       .domain = {.min_pattern = 1, .max_pattern = 300, .max_text = 1U << 19U},
       .quantity = "comparisons",
       .notable = "had more text than the bound",
       .cases = 600,
       .construct = early_match,
       .constructed_one_in = 2},
      {.name = "sample-gap-filter",
       .topic = "sampling",
       .statement =
           "it is enough to keep the first hit, and each hit further than x from the one before",
       .expected = Verdict::refuted,
       .observe = filter_is_enough<faults::Slip::gap_filter, false>},
      {.name = "sample-periodic-first-last",
       .topic = "sampling",
       .statement = "the first and last hit in each window of m/2 also serve a periodic pattern",
       .expected = Verdict::refuted,
       .observe = filter_is_enough<faults::Slip::periodic_first_last, true>},
  };
}

}  // namespace haycheck
