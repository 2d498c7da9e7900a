#include "haycheck/properties/generators/letters.hpp"

#include <algorithm>
#include <utility>

namespace haycheck {
// Left uninitialised: only the first size_ + 1 are read
Letters::Letters(const ByteSet& allowed, std::size_t count, Rng& rng)
    : size_(std::min(count, allowed.size())) {
  static constexpr std::array<char, 8> extremes{'\x00', '\x00', '\x01', '\x7f',
                                                '\x80', '\x81', '\xfe', '\xff'};
  enum Style { plain, any_bytes, extreme_bytes, a_bit_apart };
  const std::size_t style = size_ > 8 ? rng.below(2) : rng.below(4);
  std::bitset<256> taken;
  std::size_t spare = style == plain ? 0 : rng.below(allowed.size());
  for (std::size_t i = 0; i <= size_; ++i) {
    char letter = style == plain ? allowed.nth(i) : allowed.random(rng);
    if (style == extreme_bytes) letter = rng.pick(extremes);
    // Bytes that differ in one bit collide in hashed shift tables and in byte sets.
    if (style == a_bit_apart && i > 0) {
      const char other = letters_[rng.below(i)];
      letter = with_bit_flipped(other, rng.below(8));
    }
    while (!allowed.contains(letter) ||
           (taken[static_cast<std::uint8_t>(letter)] && i < allowed.size())) {
      letter = allowed.nth(spare++);
    }
    taken.set(static_cast<std::uint8_t>(letter));
    letters_[i] = letter;
  }
}

char Letters::other_than(char letter, Rng& rng) const {
  const std::size_t index = rng.below(size_);
  return letters_[index] != letter ? letters_[index] : (*this)[index + 1];
}

void Letters::append_random(std::string& word, std::size_t count, Rng& rng) const {
  word.resize(word.size() + count);
  char* next = word.data() + word.size() - count;
  std::uint64_t bits = 0;
  for (std::size_t i = 0; i < count; ++i, bits >>= 8U) {
    if (i % 8 == 0) bits = rng.next();
    next[i] = letters_[(bits & 0xffU) * size_ >> 8U];
  }
}

void Letters::lead_with(char byte) {
  std::replace(letters_.data() + 1, letters_.data() + size_ + 1, byte, letters_[0]);
  letters_[0] = byte;
}

}  // namespace haycheck
