// Random numbers and hashes that are the same in every build.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <string_view>

namespace haycheck {

/// SplitMix64. Unlike <random>'s distributions it gives the same draws with every standard library,
/// and it is cheap enough to seed afresh for each case.
class Rng {
 public:
  explicit Rng(std::uint64_t seed) : state_(seed) {}
  /// An independent stream for each `lane` of one seed.
  Rng(std::uint64_t seed, std::uint64_t lane) : state_(Rng(Rng(seed).next() ^ lane).next()) {}

  std::uint64_t next() {
    std::uint64_t bits = state_ += 0x9e3779b97f4a7c15;
    bits = (bits ^ bits >> 30U) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ bits >> 27U) * 0x94d049bb133111eb;
    return bits ^ bits >> 31U;
  }

  /// In [0, bound), and 0 when the bound is 0.
  std::size_t below(std::size_t bound) {
    return static_cast<std::size_t>(__uint128_t{next()} * bound >> 64U);
  }
  /// In [low, high], and `low` when that is empty.
  std::size_t between(std::size_t low, std::size_t high) {
    return high <= low ? low : low + below(high - low + 1);
  }
  /// In [low, high], with every order of magnitude about as likely.
  std::size_t skewed(std::size_t low, std::size_t high) {
    if (high <= low) return low;
    return low + below(((high - low) >> below(std::bit_width(high - low))) + 1);
  }
  bool one_in(std::size_t odds) { return below(odds) == 0; }

  template <class Range>
  auto pick(const Range& range) {
    return range[below(std::size(range))];
  }

 private:
  std::uint64_t state_;
};

/// FNV-1a. Names files and derives seeds, so it must not vary between builds as std::hash may.
inline std::uint64_t stable_hash(std::string_view bytes) {
  std::uint64_t hash = 0xcbf29ce484222325;
  for (const char byte : bytes) hash = (hash ^ static_cast<std::uint8_t>(byte)) * 0x100000001b3;
  return Rng(hash).next();
}

}  // namespace haycheck
