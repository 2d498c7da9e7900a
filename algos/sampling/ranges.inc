// Compares two ranges of bytes. kernel.cpp includes this once for each instruction set.

/// Bit b says that the ranges differ at byte b, for the `Size` bytes from `at`.
template <std::size_t Size>
HAYCHECK_INLINE std::uint64_t differing(const char* left, const char* right, std::size_t at) {
  const hn::CappedTag<std::uint8_t, Size> tag;
  const auto load = [&](const char* bytes, std::size_t lane) HWY_ATTR {
    return hn::LoadU(tag, reinterpret_cast<const std::uint8_t*>(bytes) + at + lane);
  };
  std::uint64_t bits = 0;
  for (std::size_t lane = 0; lane < Size; lane += hn::Lanes(tag)) {
    bits |= bits_of(tag, hn::Ne(load(left, lane), load(right, lane))) << lane;
  }
  return bits;
}

HWY_NOINLINE std::size_t common_prefix(const char* left, const char* right, std::size_t size) {
  constexpr std::size_t half = word_size / 2;
  std::size_t agree = 0;
  if (size < half) {
    constexpr std::size_t piece = sizeof(std::uint64_t);
    while (agree + piece <= size && std::memcmp(left + agree, right + agree, piece) == 0)
      agree += piece;
    while (agree < size && left[agree] == right[agree]) ++agree;
    return agree;
  }
  for (; agree + word_size < size; agree += word_size) {
    const std::uint64_t bits = differing<word_size>(left, right, agree);
    if (bits != 0) return agree + static_cast<std::size_t>(std::countr_zero(bits));
  }
  // Two halves that overlap cover the rest without a branch on where the difference is.
  agree = std::min(agree, size - half);
  const std::uint64_t bits = differing<half>(left, right, agree) |
                             differing<half>(left, right, size - half) << (size - half - agree);
  return std::min(size, agree + static_cast<std::size_t>(std::countr_zero(bits)));
}

std::uint32_t differences(const char* left, const char* right) {
  return static_cast<std::uint32_t>(differing<32>(left, right, 0));
}

std::uint64_t differing_windows(const char* left, const char* right, std::size_t size) {
  std::uint64_t low = differing<word_size>(left, right, 0);
  const std::uint64_t high = differing<word_size>(left, right, word_size);
  if (size == word_size) {
    low = low == 0 ? 0 : low_bits(std::bit_width(low));
  } else {
    std::size_t covered = 1;
    for (; 2 * covered <= size; covered *= 2) low |= low >> covered;
    low |= low >> (size - covered);
  }
  // A window that meets any difference in `high` meets the first.
  return low | (high ^ -high) << (word_size - size);
}
