// Matchers with the signatures of the C library's other searches.
#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "haycheck/properties/faults/kinds.hpp"

namespace haycheck::faults {
namespace {

std::uint8_t lowered(std::uint8_t byte, Slip slip) {
  const int last = 'Z' - int{slip == Slip::short_range} + int{slip == Slip::long_range};
  const bool is_upper = (byte >= 'A' && byte <= last) || slip == Slip::case_bit ||
                        (slip == Slip::latin_1 && byte >= 0xc0 && byte <= 0xde && byte != 0xd7);
  return is_upper ? byte | 0x20U : byte;
}

}  // namespace

std::size_t caseless(const char* text, const char* pattern, Slip slip) {
  const Input in(pattern, text);
  if (in.m == 0) return 0;
  std::array<std::size_t, 256> shifts{};
  shifts.fill(in.m);
  const bool folds_table = slip != Slip::unfolded_table || in.m <= 8;
  for (std::size_t i = 0; i + 1 < in.m; ++i)
    shifts[folds_table ? lowered(in.p[i], slip) : in.p[i]] = in.m - 1 - i;
  const auto equal = [&](std::uint8_t left, std::uint8_t right) {
    return lowered(left, slip) == lowered(right, slip);
  };
  for (std::size_t at = 0; at + in.m <= in.n; at += shifts[lowered(in.t[at + in.m - 1], slip)]) {
    if (slip == Slip::first_unfolded && in.t[at] != in.p[0]) continue;
    if (equal(in.t[at + in.m - 1], in.p[in.m - 1]) &&
        std::equal(in.p, in.p + in.m, in.t + at, equal))
      return at;
  }
  return npos;
}

std::size_t bounded(const char* text, const char* pattern, std::size_t bound, Slip slip) {
  if (slip == Slip::signed_bound && static_cast<std::ptrdiff_t>(bound) < 0) return npos;
  const std::size_t size =
      slip == Slip::measures_text ? std::min(std::strlen(text), bound) : ::strnlen(text, bound);
  const std::size_t at =
      two_way({pattern, {text, slip == Slip::passes_end ? std::strlen(text) : size}}, Slip::none);
  if (slip == Slip::reads_at_bound && at == npos)
    touch(reinterpret_cast<const std::uint8_t*>(text) + size);
  if (slip == Slip::past_nul && at == npos && bound > size + 1)
    touch(reinterpret_cast<const std::uint8_t*>(text) + size + 1);
  return at == 0 || at < size ? at : npos;
}

std::size_t one_byte(const void* text, int unit, std::size_t n, Slip slip) {
  constexpr std::size_t block = 64;
  const auto* bytes = static_cast<const std::uint8_t*>(text);
  const std::size_t head = reinterpret_cast<std::uintptr_t>(text) % block;
  // Counted from the aligned start, the length is what is left after the first block.
  if (slip == Slip::end_wraps && n + head < n) n = block - head;
  for (std::size_t at = 0; at < n; ++at) {
    if (slip == Slip::last_offset && n >= 4 * block && n % block == 0 && at >= n - block) break;
    if (bytes[at] == (slip == Slip::keeps_high_bits ? unit : static_cast<std::uint8_t>(unit)))
      return at;
  }
  return npos;
}

std::size_t one_byte_backward(const void* text, int unit, std::size_t n, Slip slip) {
  constexpr std::uint64_t ones = 0x0101010101010101;
  const auto* bytes = static_cast<const std::uint8_t*>(text);
  const auto byte = static_cast<std::uint8_t>(unit);
  for (; n >= sizeof(ones); n -= sizeof(ones)) {
    std::uint64_t word = 0;
    std::memcpy(&word, bytes + n - sizeof(word), sizeof(word));
    word ^= ones * byte;
    const std::uint64_t flags = (word - ones) & ~word & ones << 7U;
    if (flags != 0 && slip == Slip::word_borrow)
      return n - 1 - static_cast<std::size_t>(std::countl_zero(flags)) / 8;
    if (flags != 0) break;
  }
  while (n-- > 0 && bytes[n] != byte) {
  }
  return n;
}

std::size_t c_byte(const char* text, int unit, Slip slip) {
  std::size_t size = std::strlen(text) + (slip == Slip::skips_terminator ? 0 : 1);
  if (slip == Slip::past_nul) size += (0 - reinterpret_cast<std::uintptr_t>(text + size)) % 8;
  return std::string_view(text, size).find(static_cast<char>(unit));
}

std::size_t accepted_span(const char* text, const char* set, Slip slip) {
  const unsigned mask = slip == Slip::signed_bytes ? 0x7f : 0xff;
  std::array<bool, 256> is_member{};
  for (const char byte : std::string_view(set).substr(0, slip == Slip::sixteen_only ? 16 : npos))
    is_member[static_cast<std::uint8_t>(byte) & mask] = true;
  std::size_t size = 0;
  while (text[size] != 0 && is_member[static_cast<std::uint8_t>(text[size]) & mask]) ++size;
  return size;
}

}  // namespace haycheck::faults
