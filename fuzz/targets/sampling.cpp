// Invariants: duel, and vishkin on every instruction set, agree with the oracle and stay inside
// their buffers; sample-size; sample-dead-zone; sample-verification-linear; sample-work-bound;
// sample-stops-early.
#include "haycheck/fuzz/targets/builtin.hpp"

haycheck::fuzz::Target haycheck::fuzz::target() {
  return family_target("sampling", "sampling", {.max_pattern = 1100, .max_text = 10'000});
}
