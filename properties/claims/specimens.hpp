// The implementations that claims observe, which a sabotage may replace.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "haycheck/algos/parameterized/pmatch.hpp"
#include "haycheck/algos/renaming/kmr.hpp"
#include "haycheck/algos/sampling/sample.hpp"
#include "haycheck/properties/faults/textbook.hpp"
#include "haycheck/properties/subjects/algorithm.hpp"

namespace haycheck {

using faults::ProcessWatcher;
using NameWatcher =
    FunctionRef<void(std::size_t length, Offset first, std::span<const std::uint32_t>)>;

/// What the catalogue's parameterized matcher reports with this slip.
Offsets bijection_matches(const Case& input, faults::Slip slip);

/// What a built-in reports, fed chunk by chunk if it streams.
Offsets offsets_of(const Algorithm& algorithm, const Case& input);

/// How `breslauer-galil` kept up with one text.
struct Pace {
  /// The most that any symbol took. The field counts the multiplications itself.
  std::uint64_t steps = 0;
  std::uint64_t multiplications = 0;
  /// The candidates that were decided, and the longest that one waited after it fell due.
  std::uint64_t decided = 0;
  Offset lag = 0;
  /// The positions that its ring held.
  std::size_t ring = 0;
};

/// The implementations that claims are about. They start as the shipped ones, and replacing one
/// with a broken one shows that a claim can fail.
struct Specimens {
  using Table = std::function<std::vector<std::size_t>(std::string_view)>;
  /// A streaming matcher in a small field.
  using Colliding = std::function<Offsets(const Case&, std::uint32_t prime, std::uint64_t seed)>;
  /// Shows the text's names after each step, and returns the search's counts.
  using Renaming = std::function<Counts(const Case&, KmrOptions, NameWatcher)>;

  Specimens();

  /// Each throws an Error for an unknown name.
  [[nodiscard]] const Algorithm& matcher(std::string_view name) const;
  Algorithm& matcher(std::string_view name);

  std::vector<Algorithm> matchers;
  Table periods;
  std::function<std::size_t(std::string_view)> smallest_period;
  std::function<bool(std::string_view)> is_periodic;
  Table witnesses;
  Table repetition_factors;
  std::function<Sample(std::string_view)> sample;
  /// The offsets that `vishkin` verifies.
  std::function<Offsets(const Case&)> verified;
  /// The work of a search by `vishkin` that stops at its first match.
  std::function<std::uint64_t(std::string_view pattern, std::string_view text)> work_to_first_match;
  Renaming kmr;
  Renaming kmr_search;
  Renaming kmr_parallel;
  /// The pattern's table for each step, and how `kmr-search` looks pairs up in one.
  std::function<std::vector<detail::PairTable>(std::string_view)> kmr_tables;
  std::function<std::uint64_t(const detail::PairTable&, detail::Pairs)> kmr_look_up;
  /// Shows the processes of `porat-porat` after each symbol, and returns their peak.
  std::function<std::size_t(const Case&, ProcessWatcher)> processes;
  std::function<Pace(const Case&, std::uint32_t prime)> pace;
  std::function<Offsets(const Case&, PMatchOptions, CountingProbe&)> pmatch;
  Colliding colliding_karp_rabin;
  Colliding colliding_porat_porat;
  Colliding colliding_unit_slide;
  Colliding colliding_breslauer_galil;
};

}  // namespace haycheck
