// The comparisons that a subject makes. libFuzzer keeps none of one or two bytes, so a subject
// built from source is linked to report them here instead.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "haycheck/properties/cases/characters.hpp"

namespace haycheck::fuzz {

/// A comparison that came out unequal.
struct Comparison {
  std::uintptr_t site;
  std::uint64_t observed;
  std::uint64_t wanted;
  /// In bytes.
  std::uint8_t size;
  /// Otherwise either side may be the one that came from the input.
  bool wants_constant;
};

/// Two strings that were compared, or of which one was sought in the other. Either may be cut
/// short.
struct Words {
  std::uintptr_t site;
  Characters observed;
  Characters wanted;
};

struct Trace {
  /// One for each site and constant, chosen at random.
  std::vector<Comparison> unequal;
  /// How many came out equal, which grows as a case gets further through a row of tests.
  std::size_t progress = 0;
  /// The first few that were unequal.
  std::vector<Words> words;
};

void start_trace(std::uint64_t seed);
bool is_tracing();
/// For a subject in another process.
void note_comparison(const Comparison& comparison);
void note_words(Words words);
/// Lasts until the next trace.
const Trace& finish_trace();

/// For linking a subject that was compiled with -fsanitize=fuzzer-no-link.
inline std::vector<std::string> comparison_link_flags() {
  std::string flag = "-Wl,--wrap=__sanitizer_cov_trace_switch";
  for (const char* hook :
       {"cmp1", "cmp2", "cmp4", "cmp8", "const_cmp1", "const_cmp2", "const_cmp4", "const_cmp8"})
    flag.append(",--wrap=__sanitizer_cov_trace_").append(hook);
  return {flag, "-Wno-unused-command-line-argument"};
}

}  // namespace haycheck::fuzz
