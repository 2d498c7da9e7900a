// Filters a short text in one go, reading the matcher's filter in place. kernel.cpp includes this
// once for each instruction set.

template <std::size_t Lead>
class FilterTests {
 public:
  explicit HWY_INLINE FilterTests(const Filter& filter) : tests_(filter.tests()) {}

  [[nodiscard]] HWY_INLINE std::size_t size() const { return tests_.size(); }
  [[nodiscard]] static HWY_INLINE std::size_t lead() { return Lead; }
  HWY_INLINE ByteTest operator[](std::size_t index) const { return tests_[index]; }

 private:
  std::span<const ByteTest> tests_;
};

template <std::size_t Lead>
HWY_NOINLINE std::uint64_t scan_blocks(const Filter& filter, std::string_view text,
                                       std::size_t count, ShortScan& scan) {
  const FilterTests<Lead> tests(filter);
  std::uint64_t occupied = 0;
  std::uint64_t comparisons = tests.lead() * count;
  for (std::size_t begin = 0; begin < count; begin += Block::size()) {
    const Block block(text, count, begin);
    BlockBits hits;
    std::size_t later_tests = 0;
    const bool any = block.sift(tests, hits, later_tests);
    if (HWY_LIKELY(!any && later_tests == 0)) continue;
    comparisons += later_tests * std::min(Block::size(), count - begin);
    if (!any) continue;
    for (std::size_t vector = 0; vector < block_vectors; ++vector) {
      const std::size_t offset = begin + vector * hn::Lanes(Tag());
      if (offset >= count) break;
      // A vector that was moved back repeats offsets of the one before.
      const std::uint64_t bits = hits[vector] >> (offset - block.start(vector));
      const std::size_t word = offset / word_size;
      if (hn::Lanes(Tag()) == word_size || (occupied >> word & 1U) == 0) scan.words[word] = 0;
      scan.words[word] |= bits << offset % word_size;
      occupied |= static_cast<std::uint64_t>(bits != 0) << word;
    }
  }
  scan.comparisons = comparisons;
  return occupied;
}

template <std::size_t Lead>
HWY_INLINE std::uint64_t scan_short_with(const Filter& filter, std::string_view text,
                                         std::size_t count, ShortScan& scan) {
  if (count > hn::Lanes(Tag())) return scan_blocks<Lead>(filter, text, count, scan);
  const FilterTests<Lead> tests(filter);
  const Sifted sifted = rest_on_few(text, count, lead_on_few(text, low_bits(count), tests), tests);
  scan.words[0] = sifted.bits;
  scan.comparisons = sifted.tests_run * count;
  return static_cast<std::uint64_t>(sifted.bits != 0);
}

std::uint64_t scan_short(const Filter& filter, std::string_view text, std::size_t count,
                         ShortScan& scan) {
  if (filter.short_lead() == 2) return scan_short_with<2>(filter, text, count, scan);
  if (filter.short_lead() == 3) return scan_short_with<3>(filter, text, count, scan);
  return scan_short_with<1>(filter, text, count, scan);
}
