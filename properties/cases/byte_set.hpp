// A set of bytes to draw from.
#pragma once

#include <bitset>
#include <cstddef>
#include <string>
#include <string_view>

#include "haycheck/properties/support/random.hpp"

namespace haycheck {

inline char with_bit_flipped(char byte, std::size_t bit) {
  return static_cast<char>(static_cast<std::uint8_t>(byte) ^ 1U << bit);
}

/// The bytes that a contract allows.
class ByteSet {
 public:
  /// Needs at least one byte. Repeats count once.
  explicit ByteSet(std::string_view bytes);

  [[nodiscard]] std::size_t size() const { return bytes_.size(); }
  [[nodiscard]] bool contains(char byte) const { return members_[static_cast<std::uint8_t>(byte)]; }
  /// The members in the order that reads best: from 'a' on, wrapping round.
  [[nodiscard]] char nth(std::size_t index) const { return bytes_[index % bytes_.size()]; }
  /// `wanted` if it is allowed, else a random member.
  char or_random(char wanted, Rng& rng) const {
    return contains(wanted) ? wanted : rng.pick(bytes_);
  }
  char random(Rng& rng) const { return rng.pick(bytes_); }
  /// A member other than `byte` where there is one, often a single bit away.
  char near(char byte, Rng& rng) const;

 private:
  std::string bytes_;
  std::bitset<256> members_;
};

}  // namespace haycheck
