#include "haycheck/fuzz/engine/comparisons.hpp"

#include <array>
#include <utility>

#include "haycheck/properties/support/random.hpp"

namespace haycheck::fuzz {
namespace {

/// A fixed table, since a subject may compare from several threads and must not find it moving.
struct Recorder {
  struct Slot {
    Comparison comparison{};
    std::uint32_t seen = 0;
    bool was_equal = false;
  };

  bool is_on = false;
  Rng rng{0};
  std::size_t progress = 0;
  std::array<Slot, 1021> slots{};
  Trace trace;

  /// Each constant of a switch has a slot. Of a loop's many comparisons, one stands for all, and
  /// another for those that follow an equal one, where a keyword has got to.
  void note(const Comparison& comparison) {
    std::size_t index = comparison.site * 31 + (comparison.wants_constant ? comparison.wanted : 0);
    const bool is_equal = comparison.observed == comparison.wanted;
    const bool follows_equal = std::exchange(slots[index % slots.size()].was_equal, is_equal);
    if (is_equal) {
      ++progress;
      return;
    }
    if (follows_equal && !comparison.wants_constant) ++index;
    Slot& slot = slots[index % slots.size()];
    if (rng.one_in(++slot.seen)) slot.comparison = comparison;
  }
} recorder;

template <class Number>
void note_numbers(void* site, Number observed, Number wanted, bool wants_constant) {
  if (recorder.is_on)
    recorder.note(
        {reinterpret_cast<std::uintptr_t>(site), observed, wanted, sizeof(Number), wants_constant});
}

}  // namespace

void start_trace(std::uint64_t seed) {
  recorder.rng = Rng(seed);
  recorder.progress = 0;
  recorder.trace.words.clear();
  recorder.is_on = true;
}

bool is_tracing() { return recorder.is_on; }

void note_comparison(const Comparison& comparison) { recorder.note(comparison); }

void note_words(Words words) {
  constexpr std::size_t most_words = 256;
  if (words.observed == words.wanted) {
    ++recorder.progress;
  } else if (recorder.trace.words.size() < most_words) {
    recorder.trace.words.push_back(std::move(words));
  }
}

const Trace& finish_trace() {
  recorder.is_on = false;
  recorder.trace.unequal.clear();
  recorder.trace.progress = recorder.progress;
  for (Recorder::Slot& slot : recorder.slots) {
    if (slot.seen > 0) recorder.trace.unequal.push_back(slot.comparison);
    slot.seen = 0;
    slot.was_equal = false;
  }
  return recorder.trace;
}

// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming,bugprone-macro-parentheses):
// the linker's names
#define HAYCHECK_WRAP(size, Number)                                                             \
  extern "C" void __wrap___sanitizer_cov_trace_cmp##size(Number left, Number right) {           \
    note_numbers(__builtin_return_address(0), left, right, false);                              \
  }                                                                                             \
  extern "C" void __wrap___sanitizer_cov_trace_const_cmp##size(Number constant, Number value) { \
    note_numbers(__builtin_return_address(0), value, constant, true);                           \
  }
HAYCHECK_WRAP(1, std::uint8_t)
HAYCHECK_WRAP(2, std::uint16_t)
HAYCHECK_WRAP(4, std::uint32_t)
HAYCHECK_WRAP(8, std::uint64_t)
#undef HAYCHECK_WRAP

/// `cases` holds their number, their size in bits, and then the constants.
extern "C" void __wrap___sanitizer_cov_trace_switch(std::uint64_t value,
                                                    const std::uint64_t* cases) {
  const auto site = reinterpret_cast<std::uintptr_t>(__builtin_return_address(0));
  for (std::size_t i = 0; recorder.is_on && i < cases[0]; ++i)
    recorder.note({site, value, cases[2 + i], static_cast<std::uint8_t>(cases[1] / 8), true});
}
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming,bugprone-macro-parentheses)

}  // namespace haycheck::fuzz
