// The implementations that claims observe, which a sabotage may replace.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "haycheck/algos/parameterized/pmatch.hpp"
#include "haycheck/algos/sampling/sample.hpp"
#include "haycheck/properties/faults/textbook.hpp"
#include "haycheck/properties/subjects/algorithm.hpp"

namespace haycheck {

using faults::ProcessWatcher;
using NameWatcher =
    FunctionRef<void(std::size_t length, Offset first, std::span<const std::uint32_t>)>;

/// What the catalogue's parameterized matcher reports with this slip.
Offsets bijection_matches(const Case& input, faults::Slip slip);

/// The implementations that claims are about. They start as the shipped ones, and replacing one
/// with a broken one shows that a claim can fail.
struct Specimens {
  using Table = std::function<std::vector<std::size_t>(std::string_view)>;
  /// A streaming matcher in a small field.
  using Colliding = std::function<Offsets(const Case&, std::uint32_t prime, std::uint64_t seed)>;

  Specimens();

  Table periods;
  Table witnesses;
  Table repetition_factors;
  std::function<Sample(std::string_view)> sample;
  /// The offsets that `vishkin` verifies.
  std::function<Offsets(const Case&)> verified;
  /// Shows the text's names after each step of each form of `kmr`.
  std::function<void(const Case&, NameWatcher)> kmr_names;
  /// Shows the processes of `porat-porat` after each symbol, and returns their peak.
  std::function<std::size_t(const Case&, ProcessWatcher)> processes;
  std::function<Offsets(const Case&, PMatchOptions, CountingProbe&)> pmatch;
  Colliding colliding_karp_rabin;
  Colliding colliding_porat_porat;
  Colliding colliding_unit_slide;
  Colliding colliding_breslauer_galil;
  Algorithm kmp = algorithm_named("kmp");
  Algorithm repetition = algorithm_named("repetition");
  Algorithm galil_seiferas = algorithm_named("galil-seiferas");
  Algorithm breslauer_galil = algorithm_named("breslauer-galil");
};

}  // namespace haycheck
