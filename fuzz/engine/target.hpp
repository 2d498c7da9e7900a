// What a fuzz target tells the engine.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "haycheck/properties/subjects/subject.hpp"

namespace haycheck::fuzz {

/// Is shown each input that the subjects got right.
using Guide = std::function<void(const Case&)>;

/// What one fuzzer runs. Each subject is judged on every input that its contract admits.
struct Target {
  /// The cases that the mutator makes.
  Contract domain{.max_pattern = 8200, .max_text = 40'000};
  std::vector<Subject> subjects{};
  /// For parsers: an input is the text of a case as it stands, and libFuzzer mutates it itself.
  bool raw = false;
  /// For subjects whose own code has no counters.
  std::function<Guide()> open_guide{};
};

/// Each fuzzer defines this once.
Target target();

/// Counts as coverage: a level, below 64, that a channel has not shown before makes the input
/// interesting. Channels 0 to 3 are kept for the engine.
void feed_back(std::size_t channel, std::size_t level);

}  // namespace haycheck::fuzz
