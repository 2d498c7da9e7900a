// The alphabet of one case.
#pragma once

#include <array>
#include <cstddef>
#include <string>

#include "haycheck/properties/cases/byte_set.hpp"

namespace haycheck {

/// The alphabet of one case: distinct bytes as far as the contract has enough, and one foreign byte
/// that patterns avoid.
class Letters {
 public:
  /// `count` is at most 255.
  Letters(const ByteSet& allowed, std::size_t count, Rng& rng);

  [[nodiscard]] std::size_t size() const { return size_; }
  char operator[](std::size_t index) const { return letters_[index % size_]; }
  [[nodiscard]] char foreign() const { return letters_[size_]; }
  /// Another letter than `letter`.
  char other_than(char letter, Rng& rng) const;
  void append_random(std::string& word, std::size_t count, Rng& rng) const;
  /// Puts `byte` first, keeping the letters distinct.
  void lead_with(char byte);

 private:
  std::array<char, 256> letters_;
  std::size_t size_;
};

}  // namespace haycheck
