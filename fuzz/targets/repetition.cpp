// Invariants: repetition and galil-seiferas agree with the oracle; repetition-factors;
// repetition-steps; galil-seiferas-constant-space.
#include "haycheck/fuzz/targets/builtin.hpp"

haycheck::fuzz::Target haycheck::fuzz::target() {
  return family_target("repetition", "repetition", {.max_pattern = 1100, .max_text = 3000});
}
