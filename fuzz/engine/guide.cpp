#include "haycheck/fuzz/engine/guide.hpp"

#include <dlfcn.h>

#include <algorithm>
#include <array>
#include <numeric>

#include "haycheck/fuzz/engine/comparisons.hpp"
#include "haycheck/properties/functions/watching/readout.hpp"
#include "haycheck/properties/subjects/loader.hpp"

namespace haycheck::fuzz {
namespace {

using functions::Readout;

/// A command's counters, as libFuzzer expects those of a compiled module.
class Edges {
 public:
  Edges() {
    // libFuzzer counts as coverage only what has an address, which it never looks up here.
    for (std::size_t i = 0; i < size; ++i) table_[2 * i] = i + 1;
    announce("__sanitizer_cov_8bit_counters_init", counters_);
    announce("__sanitizer_cov_pcs_init", table_);
  }

  void add(functions::Hit hit) {
    std::uint8_t& counter = counters_[hit.counter % size];
    counter = static_cast<std::uint8_t>(std::min<std::uint64_t>(counter + hit.times, UINT8_MAX));
  }

 private:
  static constexpr std::size_t size = 16384;

  static void announce(const char* function, auto& array) {
    call_as<void>(::dlsym(RTLD_DEFAULT, function), array.data(), array.data() + array.size());
  }

  std::array<std::uint8_t, size> counters_{};
  /// An address and flags for each.
  std::array<std::uintptr_t, 2 * size> table_{};
};

void pass_on(const functions::Compared& compared) {
  if (compared.are_strings) {
    return note_words({compared.site,
                       Characters(compared.observed.begin(), compared.observed.end()),
                       Characters(compared.wanted.begin(), compared.wanted.end())});
  }
  const std::int64_t observed = compared.observed.at(0);
  const std::int64_t wanted = compared.wanted.at(0);
  const bool is_narrow =
      std::min(observed, wanted) >= INT32_MIN && std::max(observed, wanted) <= UINT32_MAX;
  note_comparison({compared.site, static_cast<std::uint64_t>(observed),
                   static_cast<std::uint64_t>(wanted), static_cast<std::uint8_t>(is_narrow ? 4 : 8),
                   compared.wants_constant});
}

}  // namespace

Guide open_guide(const Subject& copy) {
  // Counters slow a long case down, and show little there that a shorter one does not.
  constexpr std::size_t longest_watched = 16384;
  // A library registers counters of its own.
  const auto edges = copy.external ? std::make_shared<Edges>() : nullptr;
  std::shared_ptr<Session> session = copy.open(copy.contract);
  Readout& readout = Readout::of_this_process();
  readout.take_hits();
  return [copy, edges, session, &readout, answer = Answer()](const Case& input) mutable {
    if (input.m() + input.n() > longest_watched) return;
    readout.wants_comparisons = is_tracing();
    try {
      session->run({&input, 1}, {&answer, 1});
    } catch (const SubjectDied&) {
      session = copy.open(copy.contract);
    }
    for (const functions::Hit& hit : readout.take_hits()) edges->add(hit);
    for (const functions::Compared& compared : readout.take_comparisons()) pass_on(compared);
  };
}

}  // namespace haycheck::fuzz
