// Invariants: the three forms of kmr agree with the oracle; kmr-names; kmr-depth; kmr-space.
#include "haycheck/fuzz/targets/builtin.hpp"

haycheck::fuzz::Target haycheck::fuzz::target() {
  return family_target("renaming", "renaming", {.max_pattern = 300, .max_text = 1200});
}
