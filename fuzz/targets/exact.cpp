// Invariant: every exact matcher agrees with the oracle, and so with every other, on long inputs
// too.
#include "haycheck/fuzz/engine/target.hpp"
#include "haycheck/properties/subjects/algorithm.hpp"

haycheck::fuzz::Target haycheck::fuzz::target() {
  Target made{{.interface = {.streaming = true}, .max_pattern = 1100, .max_text = 40'000}};
  for (const Algorithm& algorithm : builtins()) {
    if (!algorithm.interface.parameterized) made.subjects.push_back(subject_of(algorithm));
  }
  return made;
}
