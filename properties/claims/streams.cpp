// What the streaming matchers promise when no fingerprints collide.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "haycheck/algos/core/lg.hpp"
#include "haycheck/properties/claims/heap_meter.hpp"
#include "haycheck/properties/claims/topics.hpp"
#include "haycheck/properties/generators/words.hpp"

namespace haycheck {
namespace {

Observation process_bound(const Specimens& specimens, const Case& input) {
  const std::size_t peak =
      specimens.processes(input, [](Offset, std::span<const StreamProcess>) {});
  return {peak > 0, peak, 3 * lg(input.m())};
}

Observation process_terminates(const Specimens& specimens, const Case& input) {
  Observation longest = Observation::vacuous();
  specimens.processes(input, [&](Offset position, std::span<const StreamProcess> processes) {
    for (const StreamProcess& process : processes) {
      const Observation wait{true, position - process.checkpoint,
                             std::min(input.m(), std::size_t{1} << process.level)};
      if (wait.tightness() >= longest.tightness()) longest = wait;
    }
  });
  return longest;
}

Observation processes_per_level(const Specimens& specimens, const Case& input) {
  std::uint64_t most = 0;
  specimens.processes(input, [&](Offset, std::span<const StreamProcess> processes) {
    std::array<std::uint32_t, 32> at_level{};
    for (const StreamProcess& process : processes)
      most = std::max<std::uint64_t>(most, ++at_level.at(process.level));
  });
  return {most > 0, most, 3};
}

// docs/algorithms/streaming.md derives these from the sizes of what each matcher keeps.
constexpr std::size_t porat_porat_bytes_per_lg = 528;
constexpr std::size_t breslauer_galil_bytes_per_lg = 320;
constexpr std::size_t fixed_stream_bytes = 512;

Observation stream_space(const Specimens& specimens, const Case& input) {
  const auto held_by = [&](std::string_view name, std::size_t bytes_per_lg) {
    const Algorithm& algorithm = specimens.matcher(name);
    HeapMeter heap;
    // The copy is gone before the search, so holding on to the pattern would be a use after free.
    const auto compiled = algorithm.compile(std::string(input.pattern), 0);
    heap.forget_peak();
    compiled->feed(input.text, [](Offset) {});
    return Observation{true, heap.peak_bytes(), bytes_per_lg * lg(input.m()) + fixed_stream_bytes};
  };
  const Observation processes = held_by("porat-porat", porat_porat_bytes_per_lg);
  const Observation levels = held_by("breslauer-galil", breslauer_galil_bytes_per_lg);
  return processes.tightness() > levels.tightness() ? processes : levels;
}

/// Long enough that m bytes of state, or n, would pass the bound many times over.
Case long_stream(Rng& rng) {
  const Letters letters(ByteSet("abcd"), rng.between(2, 4), rng);
  Case input{words::any(rng.skewed(1, 1U << 16U), letters, rng)};
  input.text = words::repeated(input.pattern, rng.skewed(input.m(), 1U << 17U));
  return input;
}

Observation stream_chunking(const Specimens& specimens, const Case& input) {
  constexpr std::size_t longest_cut_every_way = 7;
  std::vector<Case> cuttings{input};
  for (std::size_t bits = 0;
       input.n() <= longest_cut_every_way && bits < std::size_t{2} << input.n(); ++bits) {
    auto& cuts = cuttings.emplace_back(Case{input.pattern, input.text}).cuts;
    for (std::uint32_t cut = 0; cut <= input.n(); ++cut) {
      if ((bits >> cut & 1U) != 0) cuts.push_back(cut);
    }
  }
  for (const Algorithm& algorithm : specimens.matchers) {
    if (!algorithm.interface.streaming) continue;
    const Offsets whole = offsets_of(algorithm, {input.pattern, input.text});
    for (const Case& cutting : cuttings) {
      if (offsets_of(algorithm, cutting) == whole) continue;
      return Observation::broken(
          fmt::format("{} differs when cut at {}", algorithm.name, fmt::join(cutting.cuts, " ")));
    }
  }
  return {.applies = cuttings.size() > 1 || !input.cuts.empty(), .notable = cuttings.size() > 1};
}

/// The worst of a field where collisions are rare and one where they are common.
Pace worst_pace(const Specimens& specimens, const Case& input) {
  const Pace calm = specimens.pace(input, 4294967291);
  const Pace colliding = specimens.pace(input, 3);
  return {std::max(calm.steps, colliding.steps),
          std::max(calm.multiplications, colliding.multiplications),
          calm.decided + colliding.decided, std::max(calm.lag, colliding.lag),
          std::max(calm.ring, colliding.ring)};
}

/// docs/algorithms/streaming.md derives the constants.
Observation real_time(const Specimens& specimens, const Case& input) {
  const Pace pace = worst_pace(specimens, input);
  if (pace.multiplications > 9) {
    return Observation::broken(
        fmt::format("{} multiplications for one symbol", pace.multiplications));
  }
  return {input.n() > 0, pace.steps, 7};
}

Observation stream_lag(const Specimens& specimens, const Case& input) {
  const Pace pace = worst_pace(specimens, input);
  Observation seen{.applies = pace.decided > 0,
                   .value = pace.lag,
                   .bound = lg(input.m()),
                   .notable = pace.lag > 0};
  if (pace.lag >= pace.ring)
    seen.violation = fmt::format("it looks back {} symbols in a ring of {}", pace.lag, pace.ring);
  return seen;
}

}  // namespace

std::vector<Claim> stream_claims() {
  const Contract long_patterns{.min_pattern = 1, .max_pattern = 2100, .max_text = 5000};
  return {
      {.name = "process-bound",
       .topic = "streaming",
       .statement = "porat-porat never runs more than 3 lg m processes",
       .observe = process_bound,
       .quantity = "processes"},
      {.name = "processes-per-level",
       .topic = "streaming",
       .statement = "at most 3 live processes of porat-porat have passed the same last checkpoint",
       .observe = processes_per_level,
       .quantity = "processes",
       .cases = 8000},
      {.name = "process-terminates",
       .topic = "streaming",
       .statement = "a process ends, or reaches its checkpoint at length L(i), within L(i) symbols "
                    "of the one before",
       .observe = process_terminates,
       .quantity = "symbols",
       .cases = 8000},
      {.name = "stream-space",
       .topic = "streaming",
       .statement = "porat-porat holds at most 528 lg m + 512 bytes, and breslauer-galil "
                    "320 lg m + 512, whatever n",
       .observe = stream_space,
       .domain = {.min_pattern = 1, .max_pattern = 1U << 16U, .max_text = 1U << 17U},
       .quantity = "bytes",
       .cases = 400,
       .construct = long_stream},
      {.name = "stream-chunking",
       .topic = "streaming",
       .statement = "every way of cutting the text gives the same matches",
       .observe = stream_chunking,
       .domain = {.interface = {.streaming = true}, .max_pattern = 300, .max_text = 1200},
       .notable = "were cut in every possible way",
       .cases = 8000},
      {.name = "stream-real-time",
       .topic = "streaming",
       .statement = "breslauer-galil takes at most 7 steps and 9 multiplications for any symbol, "
                    "whatever m",
       .observe = real_time,
       .domain = long_patterns,
       .quantity = "steps",
       .cases = 4000},
      {.name = "stream-lag",
       .topic = "streaming",
       .statement = "breslauer-galil decides a candidate at most lg m symbols after it falls due, "
                    "while the fingerprint that it needs is still in the ring",
       .observe = stream_lag,
       .domain = {.min_pattern = 8, .max_pattern = 2100, .max_text = 5000},
       .quantity = "symbols",
       .notable = "made a candidate wait for its turn",
       .cases = 4000},
      {.name = "process-whole-prefix",
       .topic = "streaming",
       .statement = "a process may answer for its whole matched prefix, its child starting at the "
                    "checkpoint",
       .expected = Verdict::refuted,
       .observe = variant_is_right<faults::processes, faults::Slip::whole_prefix>},
  };
}

}  // namespace haycheck
