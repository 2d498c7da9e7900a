// The built-in matchers as plain functions, for scripts/test-targets to check on other processors.
#include <vector>

#include "haycheck/algos/algos.hpp"
#include "haycheck/algos/memmem.h"

namespace {

using haycheck::Offset;
using Offsets = std::vector<Offset>;
using View = std::string_view;

/// Each case runs one kernel, and always the same.
const haycheck::VectorKernel* some_kernel(View text, View pattern) {
  const auto kernels = haycheck::vector_kernels();
  return &kernels[(text.size() + (pattern.empty() ? 0 : pattern.back() & 0x7f)) % kernels.size()];
}

Offsets all_of(const auto& matcher, auto text) {
  Offsets offsets;
  matcher.search(text, [&](Offset offset) { offsets.push_back(offset); });
  return offsets;
}

/// The letters a to m are parameters.
std::vector<haycheck::Symbol> symbols_of(View word) {
  std::vector<haycheck::Symbol> symbols;
  for (const unsigned char byte : word)
    symbols.push_back(byte >= 'a' && byte <= 'm' ? haycheck::parameter(byte) : byte);
  return symbols;
}

}  // namespace

#define EVERY_MATCH(name, Matcher)                   \
  Offsets name##_find_all(View text, View pattern) { \
    return all_of(haycheck::Matcher(pattern), text); \
  }

EVERY_MATCH(naive, Naive)
EVERY_MATCH(kmp, Kmp)
EVERY_MATCH(duel, Duel)
EVERY_MATCH(repetition, Repetition)
EVERY_MATCH(galil_seiferas, GalilSeiferas)
EVERY_MATCH(kmr, Kmr)
EVERY_MATCH(kmr_search, KmrSearch)
EVERY_MATCH(kmr_parallel, KmrParallel)
EVERY_MATCH(karp_rabin, KarpRabin)
EVERY_MATCH(porat_porat, PoratPorat)
EVERY_MATCH(porat_porat_unit_slide, PoratPoratUnitSlide)
EVERY_MATCH(breslauer_galil, BreslauerGalil)

Offsets vishkin_find_all(View text, View pattern) {
  return all_of(haycheck::Vishkin(pattern, {some_kernel(text, pattern)}), text);
}

std::optional<Offset> one_call_find_first(View text, View pattern) {
  return haycheck::find(text, pattern, some_kernel(text, pattern));
}

std::optional<Offset> one_call_find_last(View text, View pattern) {
  return haycheck::rfind(text, pattern, some_kernel(text, pattern));
}

const void* one_call_find_memmem(const void* text, std::size_t n, const void* pattern,
                                 std::size_t m) {
  return haycheck_memmem(text, n, pattern, m);
}

Offsets renamings(View text, View pattern) {
  const auto sought = symbols_of(pattern);
  return all_of(haycheck::PMatch(haycheck::Symbols(sought)), haycheck::Symbols(symbols_of(text)));
}

/// The definition: two windows match if each parameter was last seen equally far back in both.
Offsets renamings_by_definition(View text, View pattern) {
  const auto agrees = [&](View window) {
    for (std::size_t i = 0; i < pattern.size(); ++i) {
      const bool are_parameters =
          std::min(pattern[i], window[i]) >= 'a' && std::max(pattern[i], window[i]) <= 'm';
      if (are_parameters
              ? pattern.substr(0, i).rfind(pattern[i]) != window.substr(0, i).rfind(window[i])
              : pattern[i] != window[i])
        return false;
    }
    return true;
  };
  Offsets offsets;
  for (std::size_t start = 0; start + pattern.size() <= text.size(); ++start) {
    if (agrees(text.substr(start))) offsets.push_back(start);
  }
  return offsets;
}
