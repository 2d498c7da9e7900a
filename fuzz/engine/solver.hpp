// Gets past tests of one byte at a time. It starts from a case whose symbols all differ, so that a
// compared value shows where it came from, writes the wanted value there, and follows what is new.
#pragma once

#include <optional>
#include <set>
#include <tuple>
#include <vector>

#include "haycheck/fuzz/engine/comparisons.hpp"
#include "haycheck/fuzz/engine/word_climb.hpp"
#include "haycheck/properties/generators/fitting.hpp"
#include "haycheck/properties/generators/spelling.hpp"

namespace haycheck::fuzz {

class Solver {
 public:
  explicit Solver(const Contract& domain) : domain_(domain), speller_(domain), fitter_(domain) {}

  /// The next case to trace: one that an earlier trace suggested, or else a new start.
  Case propose(Rng& rng);
  /// Takes the trace of the case that was proposed last.
  void learn(const Case& input, const Trace& trace, Rng& rng);

 private:
  [[nodiscard]] Case colourful_case(Rng& rng) const;
  [[nodiscard]] Case climbing_case() const;
  void follow(const Case& input, const Comparison& comparison, Rng& rng);
  void follow(const Case& input, const Words& words);
  void offer(Case input);

  Contract domain_;
  Speller speller_;
  Fitter fitter_;
  /// Since the last start.
  std::vector<Case> pending_;
  std::set<std::tuple<std::uintptr_t, std::uint64_t, std::size_t>> followed_;
  std::size_t steps_ = 0;
  /// Each is one unit, with which some character of a case was compared.
  std::vector<std::string> letters_;
  /// While it lasts, its words go before the pattern of `start_`, or before its text.
  std::optional<WordClimb> climb_;
  Case start_;
  bool climbs_in_text_ = false;
};

}  // namespace haycheck::fuzz
