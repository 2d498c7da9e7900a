#include "haycheck/properties/subjects/algorithm.hpp"

#include <array>

#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/random.hpp"

namespace haycheck {

std::string_view name_of(Growth growth) {
  constexpr std::array<std::string_view, 14> names{
      "1",       "log m",     "m",      "m log m", "m^2", "n",     "n log min(m, sigma)",
      "n log m", "n log^2 m", "rho* n", "n m",     "n^2", "n m^2", "exponential"};
  return names[static_cast<std::size_t>(growth)];
}

const Algorithm& algorithm_named(std::string_view name) {
  for (const Algorithm& algorithm : builtins()) {
    if (algorithm.name == name) return algorithm;
  }
  throw Error("unknown algorithm '{}'; `haycheck list` names them", name);
}

Subject subject_of(const Algorithm& algorithm) {
  const auto matcher = [algorithm](Stage& stage, Answer& answer) {
    // The base varies from case to case, yet a saved case replays with the same one.
    const auto compiled = algorithm.compile(stage.pattern(), stable_hash(stage.pattern()));
    const auto feed = [&](std::string_view text) {
      compiled->feed(text, [&](Offset offset) { answer.report(offset); });
    };
    algorithm.interface.streaming ? stage.for_each_chunk(feed) : feed(stage.text());
  };
  return staged_subject(algorithm.name, {.interface = algorithm.interface}, matcher);
}

}  // namespace haycheck
