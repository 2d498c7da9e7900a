// Finds the word that a state machine waits for. Such a machine compares every character with every
// letter, but more of its comparisons come out equal after the right one.
#pragma once

#include <string>
#include <vector>

#include "haycheck/properties/support/random.hpp"

namespace haycheck::fuzz {

class WordClimb {
 public:
  explicit WordClimb(std::vector<std::string> letters) : letters_(std::move(letters)) {}

  [[nodiscard]] bool is_over() const { return rounds_ == most_rounds; }
  /// The best word so far, with one more letter.
  [[nodiscard]] std::string candidate() const { return word_ + letters_[next_]; }

  /// Takes how many comparisons came out equal with the candidate.
  void learn(std::size_t progress, Rng& rng) {
    if (next_ == 0 || progress > best_progress_) {
      best_progress_ = progress;
      ties_ = 0;
    }
    if (progress == best_progress_ && rng.one_in(++ties_)) best_ = next_;
    if (++next_ < letters_.size()) return;
    word_ += letters_[best_];
    next_ = 0;
    ++rounds_;
  }

 private:
  /// Enough to chance on the first letter, which looks like any other.
  static constexpr std::size_t most_rounds = 20;

  std::vector<std::string> letters_;
  std::string word_;
  std::size_t rounds_ = 0;
  std::size_t next_ = 0;
  std::size_t best_ = 0;
  std::size_t best_progress_ = 0;
  std::size_t ties_ = 0;
};

}  // namespace haycheck::fuzz
