// Karp-Rabin fingerprints: a string read as a polynomial, first symbol highest, evaluated at a
// random base in a prime field. If the prime is above 255, two different strings of length m
// collide for at most m - 1 bases. Below that, bytes that differ by the prime collide at every
// base.
#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string_view>

#include "haycheck/algos/core/match.hpp"

namespace haycheck {

using Fingerprint = std::uint64_t;

/// Arithmetic modulo 2^61 - 1.
struct Mersenne61 {
  static constexpr std::uint64_t modulus() { return (std::uint64_t{1} << 61U) - 1; }

  /// a b + c.
  static constexpr Fingerprint mul_add(Fingerprint a, Fingerprint b, Fingerprint c) {
#ifdef __SIZEOF_INT128__
    const __uint128_t product = __uint128_t{a} * b + c;
    const std::uint64_t folded = (static_cast<std::uint64_t>(product) & modulus()) +
                                 static_cast<std::uint64_t>(product >> 61U);
    return folded >= modulus() ? folded - modulus() : folded;
#else
    return mul_add_by_halves(a, b, c);
#endif
  }

  /// The same where no product has 128 bits. Modulo this prime, 2^64 is 8.
  static constexpr Fingerprint mul_add_by_halves(Fingerprint a, Fingerprint b, Fingerprint c) {
    constexpr std::uint64_t low_half = 0xffffffff;
    const auto fold = [](std::uint64_t sum) { return (sum & modulus()) + (sum >> 61U); };
    const std::uint64_t middle = (a >> 32U) * (b & low_half) + (a & low_half) * (b >> 32U);
    const std::uint64_t folded =
        fold(8 * (a >> 32U) * (b >> 32U) + (middle >> 29U) + (middle << 32U & modulus()) +
             fold((a & low_half) * (b & low_half)) + c);
    return folded >= modulus() ? folded - modulus() : folded;
  }
};

/// Arithmetic modulo a prime below 2^32. A tiny one forces collisions, and one below 256 keeps no
/// bound on their rate.
class SmallPrime {
 public:
  explicit SmallPrime(std::uint32_t prime) : prime_(prime) {
    if (prime < 2) throw std::invalid_argument("a field needs a prime of at least 2");
  }

  [[nodiscard]] std::uint64_t modulus() const { return prime_; }
  [[nodiscard]] Fingerprint mul_add(Fingerprint a, Fingerprint b, Fingerprint c) const {
    return (a * b + c) % prime_;
  }

 private:
  std::uint32_t prime_;
};

template <class Field>
struct FingerprintOptions {
  /// Chooses the base. The default is one fixed base that anyone can compute, so where an adversary
  /// writes the text or the pattern, pass a secret random seed.
  std::uint64_t seed = 0;
  Field field{};
};

template <class Field>
class Fingerprinter {
 public:
  explicit Fingerprinter(FingerprintOptions<Field> options)
      : field_(options.field), base_(1 + scramble(options.seed) % (field_.modulus() - 1)) {}

  /// The fingerprint of xy, from those of x and y and shift = base^|y|.
  [[nodiscard]] Fingerprint join(Fingerprint left, Fingerprint shift, Fingerprint right) const {
    return field_.mul_add(left, shift, right);
  }

  [[nodiscard]] Fingerprint append(Fingerprint left, char symbol) const {
    return join(left, base_, detail::byte_of(symbol));
  }

  [[nodiscard]] Fingerprint of(std::string_view word) const {
    Fingerprint fingerprint = 0;
    for (const char symbol : word) fingerprint = append(fingerprint, symbol);
    return fingerprint;
  }

  /// base^length.
  [[nodiscard]] Fingerprint shift(std::size_t length) const {
    Fingerprint power = 1;
    for (Fingerprint square = base_; length != 0; length /= 2, square = join(square, square, 0)) {
      if (length % 2 == 1) power = join(power, square, 0);
    }
    return power;
  }

  [[nodiscard]] Fingerprint base() const { return base_; }
  [[nodiscard]] Fingerprint negate(Fingerprint value) const {
    return join(value, field_.modulus() - 1, 0);
  }

  /// A piece of the pattern, kept as its length and fingerprint alone.
  struct Piece {
    std::size_t size = 0;
    Fingerprint fingerprint = 0;
    Fingerprint shift = 1;
  };

  [[nodiscard]] Piece piece(std::string_view word) const {
    return {word.size(), of(word), shift(word.size())};
  }

  /// What the text's running fingerprint becomes if `piece` comes next.
  [[nodiscard]] Fingerprint after(Fingerprint running, const Piece& piece) const {
    return join(running, piece.shift, piece.fingerprint);
  }

 private:
  /// Spreads neighbouring seeds over the whole range (the SplitMix64 finaliser).
  static std::uint64_t scramble(std::uint64_t seed) {
    seed += 0x9e3779b97f4a7c15;
    seed = (seed ^ seed >> 30U) * 0xbf58476d1ce4e5b9;
    seed = (seed ^ seed >> 27U) * 0x94d049bb133111eb;
    return seed ^ seed >> 31U;
  }

  [[no_unique_address]] Field field_;
  Fingerprint base_;
};

}  // namespace haycheck
