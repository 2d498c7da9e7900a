// Turns matcher classes into specimens. These are templates, so that a mutant of a class is watched
// by the same code as the class, and a unit compiles only the matchers that it names.
#pragma once

#include <algorithm>
#include <type_traits>
#include <utility>

#include "haycheck/algos/algos.hpp"
#include "haycheck/properties/claims/specimens.hpp"

namespace haycheck::watch {

inline constexpr auto ignore_match = [](Offset /*offset*/) {};

template <class Matcher>
Offsets verified(const Case& input) {
  struct : NoProbe {
    void candidate(Offset offset) { offsets.push_back(offset); }
    Offsets offsets;
  } probe;
  // Short patterns normally need no verifying. With that turned off, they test the claim too.
  Matcher(input.pattern, {.whole_pattern_limit = 0}).search(input.text, ignore_match, probe);
  return probe.offsets;
}

template <class Matcher>
std::uint64_t work_to_first_match(std::string_view pattern, std::string_view text) {
  CountingProbe probe;
  const auto stop = [](Offset /*offset*/) { return false; };
  Matcher(pattern).search(text, stop, probe);
  return probe.counts().work();
}

template <class Matcher>
Counts names(const Case& input, KmrOptions options, NameWatcher watcher) {
  struct Probe : CountingProbe {
    void names(std::size_t length, Offset first, std::span<const Name> step) const {
      show(length, first, step);
    }
    NameWatcher show;
  } probe{{}, watcher};
  Matcher(input.pattern, options).search(input.text, ignore_match, probe);
  return probe.counts();
}

template <class Matcher>
std::size_t processes(const Case& input, ProcessWatcher watcher) {
  const Matcher matcher(input.pattern);
  auto stream = matcher.stream();
  CountingProbe probe;
  for (const char& symbol : input.text) {
    stream.feed({&symbol, 1}, ignore_match, probe);
    watcher(stream.position(), stream.state().processes);
  }
  return probe.counts().peak_processes;
}

/// A field that counts its multiplications, so that a claim need not take the probe's word.
struct MeteredPrime {
  [[nodiscard]] std::uint64_t modulus() const { return field.modulus(); }
  [[nodiscard]] Fingerprint mul_add(Fingerprint a, Fingerprint b, Fingerprint c) const {
    ++*multiplications;
    return field.mul_add(a, b, c);
  }

  SmallPrime field;
  std::uint64_t* multiplications;
};

template <template <class> class Matcher>
Pace pace(const Case& input, std::uint32_t prime) {
  struct : CountingProbe {
    void look_back(Offset lag, std::size_t kept) {
      ++seen.decided;
      seen.lag = std::max(seen.lag, lag);
      seen.ring = kept;
    }
    void symbol_done() {
      CountingProbe::symbol_done();
      seen.multiplications = std::max(seen.multiplications, std::exchange(multiplications, 0));
    }
    Pace seen;
    std::uint64_t multiplications = 0;
  } probe;
  const Matcher<MeteredPrime> matcher(input.pattern,
                                      {0, {SmallPrime(prime), &probe.multiplications}});
  probe.multiplications = 0;
  matcher.search(input.text, ignore_match, probe);
  probe.seen.steps = probe.counts().peak_work_per_symbol;
  return probe.seen;
}

template <class Matcher>
Offsets in_small_field(const Case& input, std::uint32_t prime, std::uint64_t seed) {
  return find_all(Matcher(input.pattern, {seed, SmallPrime(prime)}), input.text);
}

template <class Matcher>
Offsets with_options(const Case& input, PMatchOptions options, CountingProbe& probe) {
  Offsets offsets;
  const auto keep = [&](Offset offset) { offsets.push_back(offset); };
  Matcher(symbols_of(input.pattern), options).search(symbols_of(input.text), keep, probe);
  return offsets;
}

/// Sets the specimens that look inside this matcher, or at the tables that it is built on.
template <class Matcher>
void inside(Specimens& specimens) {
  if constexpr (std::is_same_v<Matcher, Kmp>) {
    specimens.periods = [](std::string_view word) { return all_periods(word); };
    specimens.smallest_period = [](std::string_view word) { return smallest_period(word); };
    specimens.is_periodic = is_periodic;
  } else if constexpr (std::is_same_v<Matcher, Duel>) {
    specimens.witnesses = [](std::string_view word) { return witness_table(word); };
  } else if constexpr (std::is_same_v<Matcher, Repetition>) {
    specimens.repetition_factors = [](std::string_view word) { return repetition_factors(word); };
  } else if constexpr (std::is_same_v<Matcher, Vishkin>) {
    specimens.sample = [](std::string_view word) { return deterministic_sample(word); };
    specimens.verified = verified<Matcher>;
    specimens.work_to_first_match = work_to_first_match<Matcher>;
  } else if constexpr (std::is_same_v<Matcher, Kmr>) {
    specimens.kmr = names<Matcher>;
  } else if constexpr (std::is_same_v<Matcher, KmrSearch>) {
    specimens.kmr_search = names<Matcher>;
    specimens.kmr_look_up = &detail::PairTable::look_up_by_search;
    specimens.kmr_tables = [](std::string_view pattern) {
      NoProbe unused;
      return detail::PatternNames(pattern, unused).steps;
    };
  } else if constexpr (std::is_same_v<Matcher, KmrParallel>) {
    specimens.kmr_parallel = names<Matcher>;
  } else if constexpr (std::is_same_v<Matcher, KarpRabin>) {
    specimens.colliding_karp_rabin = in_small_field<BasicKarpRabin<SmallPrime>>;
  } else if constexpr (std::is_same_v<Matcher, PoratPorat>) {
    specimens.processes = processes<Matcher>;
    specimens.colliding_porat_porat = in_small_field<BasicPoratPorat<SmallPrime>>;
  } else if constexpr (std::is_same_v<Matcher, PoratPoratUnitSlide>) {
    specimens.colliding_unit_slide = in_small_field<BasicPoratPorat<SmallPrime, Slide::by_one>>;
  } else if constexpr (std::is_same_v<Matcher, BreslauerGalil>) {
    specimens.pace = pace<BasicBreslauerGalil>;
    specimens.colliding_breslauer_galil = in_small_field<BasicBreslauerGalil<SmallPrime>>;
  } else if constexpr (std::is_same_v<Matcher, PMatch>) {
    specimens.pmatch = with_options<Matcher>;
  }
}

}  // namespace haycheck::watch
