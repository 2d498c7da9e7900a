#include "haycheck/properties/claims/sabotage.hpp"

#include <algorithm>
#include <array>

#include "haycheck/properties/claims/watch.hpp"
#include "haycheck/properties/faults/textbook.hpp"
// The build makes these from the shipped headers: see mutants.cmake.
#include "mutants/BreslauerGalilTardy.hpp"
#include "mutants/PoratPoratTimid.hpp"
#include "mutants/VishkinUnsettled.hpp"

namespace haycheck::faults {
namespace {

/// Passes a specimen's result through `change`.
template <class Specimen, class Change>
void distort(Specimen& specimen, Change change) {
  specimen = [real = specimen, change](const auto&... arguments) {
    auto result = real(arguments...);
    change(result);
    return result;
  };
}

void skips_smallest_period(Specimens& specimens) {
  distort(specimens.periods, [](auto& periods) {
    if (periods.size() > 2) periods.erase(periods.begin());
  });
}

void never_ends_processes(Specimens& specimens) {
  specimens.processes = [](const Case& input, ProcessWatcher watcher) {
    std::size_t peak = 0;
    run_processes(
        {input.pattern, input.text}, {.slip = Slip::never_ended}, [](Offset) {},
        [&](Offset position, std::span<const StreamProcess> live) {
          peak = std::max(peak, live.size());
          watcher(position, live);
        });
    return peak;
  };
}

/// A search in constant space that starts afresh at every offset.
Measured measure_restarting(std::string_view pattern, std::string_view text) {
  Measured measured;
  for (; text.size() >= pattern.size() && !text.empty(); text.remove_prefix(1)) {
    const auto matched = static_cast<std::size_t>(
        std::mismatch(pattern.begin(), pattern.end(), text.begin()).first - pattern.begin());
    measured.search.comparisons += std::min(matched + 1, pattern.size());
    measured.matches += matched == pattern.size() ? 1 : 0;
  }
  return measured;
}

Measured measure_unsettled(std::string_view pattern, std::string_view text) {
  Measured measured;
  CountingProbe probe;
  const auto count = [&](Offset /*offset*/) { ++measured.matches; };
  VishkinUnsettled(pattern).search(text, count, probe);
  measured.search = probe.counts();
  return measured;
}

void narrows_names(Specimens& specimens) {
  specimens.kmr = [real = specimens.kmr](const Case& input, KmrOptions options,
                                         NameWatcher watcher) {
    return real(input, options, [&](std::size_t length, Offset first, std::span<const Name> names) {
      std::vector<Name> narrow(names.begin(), names.end());
      for (Name& name : narrow) name &= 15U;
      watcher(length, first, narrow);
    });
  };
}

template <class Field>
using ByPeriod = BasicPoratPorat<Field>;

template <Slip Mistake>
void slips_in_pmatch(Specimens& specimens) {
  specimens.pmatch = [](const Case& input, PMatchOptions, CountingProbe&) {
    return bijection_matches(input, Mistake);
  };
}

constexpr std::array all_sabotages{
    Sabotage{"periods_short_chain", "period-border", false, "follows at most three borders",
             [](Specimens& s) {
               distort(s.periods, [](auto& periods) {
                 periods.resize(std::min<std::size_t>(periods.size(), 3));
               });
             }},
    Sabotage{"periods_lack_gcd", "periodicity-lemma", false,
             "the list of periods lacks the smallest", skips_smallest_period},
    Sabotage{"periods_invented", "periodicity-lemma-tight", false, "1 is always listed as a period",
             [](Specimens& s) {
               distort(s.periods, [](auto& periods) { periods.insert(periods.begin(), 1); });
             }},
    Sabotage{"witness_off_by_one", "witness-table", false, "witnesses point one symbol early",
             [](Specimens& s) {
               distort(s.witnesses, [](auto& table) {
                 for (std::size_t& witness : table)
                   witness -= witness != no_witness && witness > 0 ? 1 : 0;
               });
             }},
    Sabotage{"rho_never_falls", "repetition-factors", true,
             "a prefix keeps the factor of the one before",
             [](Specimens& s) {
               distort(s.repetition_factors, [](auto& factors) {
                 for (std::size_t i = 1; i < factors.size(); ++i)
                   factors[i] = std::max(factors[i], factors[i - 1]);
               });
             }},
    Sabotage{"repetition_unit_shift", "repetition-steps", true, "always moves by one",
             [](Specimens& s) {
               s.matcher("repetition").measure = [](std::string_view pattern,
                                                    std::string_view text) {
                 Measured measured = algorithm_named("naive").measure(pattern, text);
                 measured.search.attempts = measured.search.comparisons;
                 return measured;
               };
             }},
    Sabotage{"galil_seiferas_table", "galil-seiferas-constant-space", true,
             "keeps a border table on the heap",
             [](Specimens& s) { s.matcher("galil-seiferas") = algorithm_named("kmp"); }},
    Sabotage{"galil_seiferas_restarts", "galil-seiferas-constant-space", true,
             "moves by one and forgets what matched",
             [](Specimens& s) { s.matcher("galil-seiferas").measure = measure_restarting; }},
    Sabotage{"rho_cuts_tail", "expected-rho-star", false, "repetition factors stop at 5",
             [](Specimens& s) {
               distort(s.repetition_factors, [](auto& factors) {
                 for (std::size_t& factor : factors) factor = std::min<std::size_t>(factor, 5);
               });
             }},
    Sabotage{"sample_commoner_symbol", "sample-size", true,
             "keeps the rows with the commoner symbol",
             [](Specimens& s) {
               s.sample = [](std::string_view pattern) {
                 return textbook_sample(pattern, Slip::commoner_symbol);
               };
             }},
    Sabotage{"sample_short", "sample-dead-zone", false, "the sample lacks its last position",
             [](Specimens& s) {
               distort(s.sample, [](Sample& sample) {
                 if (sample.positions.size() > 1) sample.positions.pop_back();
               });
             }},
    Sabotage{"sample_verifies_every_hit", "sample-verification-linear", true,
             "verifies every hit of the sample",
             [](Specimens& s) {
               s.verified = [](const Case& input) {
                 return sampled_candidates({input.pattern, input.text}, Slip::verifies_every_hit);
               };
             }},
    Sabotage{"sample_forgets_short_run", "sample-work-bound", true,
             "vishkin without the statement that settles a run too short for a match",
             [](Specimens& s) { s.matcher("vishkin").measure = measure_unsettled; }},
    Sabotage{"sample_scans_to_the_end", "sample-stops-early", true,
             "searches the whole text before it reports the first match",
             [](Specimens& s) {
               s.work_to_first_match = [](std::string_view pattern, std::string_view text) {
                 return algorithm_named("vishkin").measure(pattern, text).search.work();
               };
             }},
    Sabotage{"kmr_narrow_names", "kmr-names", false, "names are held in 4 bits", narrows_names},
    Sabotage{"kmr_sorts_each_step", "kmr-depth", true,
             "kmr-search merges sorted pairs, so that its offsets wait for each other",
             [](Specimens& s) { s.kmr_search = s.kmr; }},
    Sabotage{"kmr_scans_table", "kmr-depth", true, "each offset walks the whole table",
             [](Specimens& s) {
               s.kmr_search = s.kmr;
               s.kmr_look_up = [](const detail::PairTable& table, detail::Pairs pairs) {
                 detail::SortScratch scratch;
                 return table.look_up_by_merge(pairs, scratch);
               };
             }},
    Sabotage{"kmr_one_block", "kmr-space", true, "kmr-parallel takes the text as one block",
             [](Specimens& s) {
               s.kmr_parallel = [real = s.kmr_parallel](const Case& input, KmrOptions,
                                                        NameWatcher watcher) {
                 return real(input, {.slice_size = input.n()}, watcher);
               };
             }},
    Sabotage{"processes_pile_up", "process-bound", true, "processes are never ended",
             never_ends_processes},
    Sabotage{"processes_take_a_quarter", "processes-per-level", true,
             "porat-porat takes over a quarter of the matched prefix at a checkpoint",
             [](Specimens& s) { s.processes = watch::processes<PoratPoratTimid>; }},
    Sabotage{"processes_linger", "process-terminates", true, "processes are never ended",
             never_ends_processes},
    Sabotage{"stream_keeps_window", "stream-space", true, "keeps a window of m symbols",
             [](Specimens& s) { s.matcher("breslauer-galil") = algorithm_named("karp-rabin"); }},
    Sabotage{"stream_forgets", "stream-chunking", false, "starts afresh with each chunk",
             [](Specimens& s) {
               s.matcher("breslauer-galil").compile = algorithm_named("kmp").compile;
             }},
    Sabotage{"stream_serves_every_level", "stream-real-time", true,
             "serves all levels at one symbol",
             [](Specimens& s) { s.pace = watch::pace<ByPeriod>; }},
    Sabotage{"stream_slow_turns", "stream-lag", false,
             "breslauer-galil passes the turn on at every fourth symbol",
             [](Specimens& s) { s.pace = watch::pace<BasicBreslauerGalilTardy>; }},
    Sabotage{"stream_drops_on_collision", "one-sided-error", false,
             "a collision makes it skip candidates",
             [](Specimens& s) { s.colliding_breslauer_galil = s.colliding_porat_porat; }},
    Sabotage{"field_too_small", "false-positive-rate", false,
             "ignores the prime and works modulo 7",
             [](Specimens& s) {
               s.colliding_karp_rabin = [real = s.colliding_karp_rabin](
                                            const Case& input, std::uint32_t, std::uint64_t seed) {
                 return real(input, 7, seed);
               };
             }},
    Sabotage{"unit_slide_by_period", "unit-slide-one-sided", false,
             "slides by the period after all",
             [](Specimens& s) { s.colliding_unit_slide = s.colliding_porat_porat; }},
    Sabotage{"pmatch_asymmetric", "pmatch-equivalence", false,
             "maps parameters in one direction only", slips_in_pmatch<Slip::one_way_map>},
    Sabotage{"pmatch_ignores_kind", "pmatch-reduction", false,
             "lets a parameter match a static symbol", slips_in_pmatch<Slip::ignores_kind>},
    Sabotage{"pmatch_unsegmented", "pmatch-segments", true, "never cuts the text into segments",
             [](Specimens& s) {
               s.pmatch = [real = s.pmatch](const Case& input, PMatchOptions options,
                                            CountingProbe& probe) {
                 return real(input, {.table_size = options.table_size, .segmented = false}, probe);
               };
             }},
    Sabotage{"kmp_backs_up", "kmp-comparisons", true, "backs up in the text after a mismatch",
             [](Specimens& s) { s.matcher("kmp").measure = measure_restarting; }},
};

}  // namespace

std::span<const Sabotage> sabotages() { return all_sabotages; }

}  // namespace haycheck::faults
