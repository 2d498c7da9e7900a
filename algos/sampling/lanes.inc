// Byte tests on vectors of offsets. kernel.cpp includes this once for each instruction set.

using Tag = hn::CappedTag<std::uint8_t, word_size>;
using Bytes = hn::Vec<Tag>;

/// Highway keeps the first lane of a mask in the first byte.
HWY_INLINE std::uint64_t little_endian(std::uint64_t bits) {
  return std::endian::native == std::endian::little ? bits : __builtin_bswap64(bits);
}

template <class AnyTag>
HWY_INLINE std::uint64_t bits_of(AnyTag tag, hn::Mask<AnyTag> mask) {
  std::uint64_t bits = 0;
  hn::StoreMaskBits(tag, mask, reinterpret_cast<std::uint8_t*>(&bits));
  return little_endian(bits);
}

/// `count` is 1 to 64.
HWY_INLINE std::uint64_t low_bits(std::size_t count) {
  return ~std::uint64_t{0} >> (word_size - count);
}

HWY_INLINE const std::uint8_t* unsigned_bytes(const char* bytes) {
  return reinterpret_cast<const std::uint8_t*>(bytes);
}

/// Zero in the lanes where the text holds the wanted byte.
HAYCHECK_INLINE Bytes difference(const std::uint8_t* text, Bytes wanted) {
  return hn::Xor(hn::LoadU(Tag(), text), wanted);
}

HAYCHECK_INLINE std::uint64_t zero_lanes(Bytes bytes) {
  return bits_of(Tag(), hn::Eq(bytes, hn::Zero(Tag())));
}

using Starts = std::array<std::size_t, 4>;

/// One more test on four vectors of offsets. A lane stays zero while its offset passes.
HAYCHECK_INLINE void add_differences(const std::uint8_t* text, const Starts& starts, ByteTest test,
                                     Bytes& first, Bytes& second, Bytes& third, Bytes& fourth) {
  const Bytes wanted = hn::Set(Tag(), test.byte);
  const std::uint8_t* const at = text + test.position;
  first = hn::Or(first, difference(at + starts[0], wanted));
  second = hn::Or(second, difference(at + starts[1], wanted));
  third = hn::Or(third, difference(at + starts[2], wanted));
  fourth = hn::Or(fourth, difference(at + starts[3], wanted));
}

#if HWY_MEM_OPS_MIGHT_FAULT

/// Where `byte` stands in a text of fewer than 2 * Size bytes, by two loads that overlap.
template <std::size_t Size>
HWY_INLINE std::uint64_t places_of(std::uint8_t byte, std::string_view text) {
  if constexpr (Size <= 1) {
    return static_cast<std::uint64_t>(unsigned_bytes(text.data())[0] == byte);
  } else {
    if (text.size() < Size) return places_of<Size / 2>(byte, text);
    const hn::CappedTag<std::uint8_t, Size> tag;
    const auto places_from = [&](std::size_t at) HWY_ATTR {
      const auto bytes = hn::LoadU(tag, unsigned_bytes(text.data()) + at);
      return bits_of(tag, hn::Eq(bytes, hn::Set(tag, byte))) << at;
    };
    return places_from(0) | places_from(text.size() - Size);
  }
}

HWY_NOINLINE std::uint64_t places_in_less_than_a_vector(std::uint8_t byte, std::string_view text) {
  return places_of<hn::MaxLanes(Tag()) / 2>(byte, text);
}

/// Which of `offsets`, the first few of the text and at most a vector, pass the test. The load is
/// moved back to stay inside the text.
HAYCHECK_INLINE std::uint64_t passing_few(std::string_view text, std::uint64_t offsets,
                                          ByteTest test) {
  const std::size_t lanes = hn::Lanes(Tag());
  if (text.size() < lanes)
    return offsets & places_in_less_than_a_vector(test.byte, text) >> test.position;
  const std::size_t at = std::min(test.position, text.size() - lanes);
  const Bytes bytes = difference(unsigned_bytes(text.data()) + at, hn::Set(Tag(), test.byte));
  return offsets & zero_lanes(bytes) >> (test.position - at);
}

#else

/// The same, where a masked load reads only the lanes that it is asked for.
HAYCHECK_INLINE std::uint64_t passing_few(std::string_view text, std::uint64_t offsets,
                                          ByteTest test) {
  const Tag tag;
  // On SVE, Highway reads a bit for each of the hardware's lanes, up to 256, whatever the tag.
  const std::array<std::uint64_t, HWY_ARCH_ARM ? 4 : 1> lanes{little_endian(offsets)};
  const auto mask = hn::LoadMaskBits(tag, reinterpret_cast<const std::uint8_t*>(lanes.data()));
  const Bytes bytes = hn::MaskedLoad(mask, tag, unsigned_bytes(text.data()) + test.position);
  return offsets & bits_of(tag, hn::Eq(bytes, hn::Set(tag, test.byte)));
}

#endif
