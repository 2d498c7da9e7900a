// Invariants: the streaming matchers agree with the oracle however the text is cut; process-bound;
// processes-per-level; process-terminates; stream-space; stream-chunking; stream-real-time;
// stream-lag; and with tiny primes, one-sided-error and unit-slide-one-sided.
#include "haycheck/fuzz/targets/builtin.hpp"

haycheck::fuzz::Target haycheck::fuzz::target() {
  return family_target("streaming", "streaming",
                       {.interface = {.streaming = true}, .max_pattern = 300, .max_text = 1200});
}
