// Filters a long text, and learns which tests to run first.
// kernel.cpp includes this once for each instruction set.

constexpr std::size_t stride_words = 4;
constexpr std::size_t stride = word_size * stride_words;
// A wasted stride costs a mispredicted branch, about as much as one more test on this many strides.
constexpr std::size_t waste_per_stride = 24;
constexpr std::size_t waste_limit = 4 * waste_per_stride;

/// Which of the 64 offsets from `text` pass the test.
HAYCHECK_INLINE std::uint64_t passing(const std::uint8_t* text, ByteTest test) {
  const Bytes wanted = hn::Set(Tag(), test.byte);
  std::uint64_t bits = 0;
  for (std::size_t lane = 0; lane < word_size; lane += hn::Lanes(Tag()))
    bits |= zero_lanes(difference(text + lane + test.position, wanted)) << lane;
  return bits;
}

using StrideBits = std::array<std::uint64_t, stride_words>;

/// Which of the 256 offsets from `text` pass all of `count` tests. `FixedCount` is that or 0.
template <std::size_t FixedCount>
HAYCHECK_INLINE StrideBits passing_stride(const std::uint8_t* text, const ByteTest* tests,
                                          std::size_t count = FixedCount) {
  StrideBits bits{};
  for (std::size_t lane = 0; lane < word_size; lane += hn::Lanes(Tag())) {
    Bytes first = hn::Zero(Tag());
    Bytes second = first;
    Bytes third = first;
    Bytes fourth = first;
    constexpr Starts words{0, word_size, 2 * word_size, 3 * word_size};
    if constexpr (FixedCount == 0) {
      for (std::size_t i = 0; i < count; ++i)
        add_differences(text + lane, words, tests[i], first, second, third, fourth);
    } else {
#pragma GCC unroll 16
      for (std::size_t i = 0; i < FixedCount; ++i)
        add_differences(text + lane, words, tests[i], first, second, third, fourth);
    }
    bits[0] |= zero_lanes(first) << lane;
    bits[1] |= zero_lanes(second) << lane;
    bits[2] |= zero_lanes(third) << lane;
    bits[3] |= zero_lanes(fourth) << lane;
  }
  return bits;
}

HWY_INLINE void keep(Scan& scan, std::size_t offset, std::uint64_t bits) {
  scan.words[scan.word_count] = {offset, bits};
  scan.word_count += static_cast<std::size_t>(bits != 0);
}

/// Tests the next `count` offsets, at most a word, without reading past the last of them.
HWY_NOINLINE void scan_word(Scan& scan, std::size_t count) {
  const auto tests = scan.filter.tests();
  const std::size_t end = scan.cursor + count;
  std::uint64_t bits = 0;
  if (end >= word_size) {
    bits = ~std::uint64_t{0} << (word_size - count);
    // The first two tests run together, which makes the branch after them predictable.
    for (std::size_t i = 0; i < tests.size() && (i < 2 || bits != 0); ++i) {
      bits &= passing(scan.text + end - word_size, tests[i]);
      scan.comparisons += count;
    }
    bits >>= word_size - count;
  } else {
    for (std::size_t lane = 0; lane < count; ++lane) {
      const std::uint8_t* text = scan.text + scan.cursor + lane;
      std::size_t i = 0;
      while (i < tests.size() && text[tests[i].position] == tests[i].byte) ++i;
      scan.comparisons += std::min(i + 1, tests.size());
      bits |= static_cast<std::uint64_t>(i == tests.size()) << lane;
    }
  }
  keep(scan, scan.cursor, bits);
  scan.cursor = end;
}

/// A prefetch past the end of the text is harmless, but a pointer there would not be.
HWY_INLINE void prefetch_stride(const std::uint8_t* current) {
  constexpr std::size_t ahead = 4096;
#pragma GCC unroll 4
  for (std::size_t line = 0; line < stride; line += word_size) {
    const std::uintptr_t address = reinterpret_cast<std::uintptr_t>(current) + ahead + line;
    __builtin_prefetch(
        reinterpret_cast<const void*>(address));  // NOLINT(performance-no-int-to-ptr)
  }
}

/// The end of the first stride in which an offset passes the lead, as `bits` then shows, or else of
/// the last stride before `end`. A lead of `FixedLead` tests stays in registers; 0 serves any lead.
template <std::size_t FixedLead>
HWY_NOINLINE std::size_t skip_strides(const std::uint8_t* text, std::size_t offset, std::size_t end,
                                      std::span<const ByteTest> lead, StrideBits& bits) {
  StrideBits passed;
  do {
    prefetch_stride(text + offset + lead[0].position);
    passed = passing_stride<FixedLead>(text + offset, lead.data(), lead.size());
    offset += stride;
  } while ((passed[0] | passed[1] | passed[2] | passed[3]) == 0 && offset + stride <= end);
  bits = {passed[0], passed[1], passed[2], passed[3]};
  return offset;
}

/// A loop for each lead is slow to compile, so narrow vectors get one only for the common leads:
/// ordinary text needs at most 8 tests, and hostile text soon gets the most.
constexpr std::size_t fixed_lead(std::size_t lead) {
  constexpr std::size_t lanes = hn::MaxLanes(Tag());
  const bool is_common = lead <= 8 || lead == Filter::max_lead;
  return lanes >= 32 || (lanes > 1 && is_common) ? lead : 0;
}

template <std::size_t... Index>
constexpr auto stride_skippers(std::index_sequence<Index...> /*leads*/) {
  return std::array{&skip_strides<fixed_lead(Index + 1)>...};
}

/// Tests whole strides until `end`, which a hit brings closer, or until the lead changes.
HWY_INLINE std::size_t scan_strides(Scan& scan, std::size_t end) {
  static constexpr auto by_lead = stride_skippers(std::make_index_sequence<Filter::max_lead>());
  const auto tests = scan.filter.tests();
  const std::size_t lead_size = scan.filter.lead();
  const std::uint8_t* const text = scan.text;
  std::size_t offset = scan.cursor;
  std::size_t last_wasted = offset;
  std::size_t later_tests = 0;
  const auto forgive = [&] {
    scan.waste -= std::min(scan.waste, (offset - last_wasted) / stride);
    last_wasted = offset;
  };
  while (offset + stride <= end) {
    StrideBits passed;
    offset = by_lead[lead_size - 1](text, offset, end, tests.first(lead_size), passed);
    auto [bits0, bits1, bits2, bits3] = passed;
    if ((bits0 | bits1 | bits2 | bits3) == 0) break;

    const std::uint8_t* const at = text + offset - stride;
    std::size_t index = lead_size;
    for (; index < tests.size(); ++index) {
      ++later_tests;
      const StrideBits later = passing_stride<1>(at, &tests[index]);
      bits0 &= later[0];
      bits1 &= later[1];
      bits2 &= later[2];
      bits3 &= later[3];
      if ((bits0 | bits1 | bits2 | bits3) == 0) break;
    }
    if (index == tests.size()) {
      const std::size_t start = offset - stride;
      keep(scan, start, bits0);
      keep(scan, start + word_size, bits1);
      keep(scan, start + 2 * word_size, bits2);
      keep(scan, start + 3 * word_size, bits3);
      end = std::min(end, start + Scan::lookahead);
      continue;
    }
    forgive();
    scan.waste += waste_per_stride;
    if (scan.waste > waste_limit) {
      scan.waste = waste_limit / 2;
      scan.filter.promote(index);
      break;
    }
  }
  forgive();
  scan.comparisons += (offset - scan.cursor) * lead_size + later_tests * stride;
  scan.cursor = offset;
  return end;
}

void scan_text(Scan& scan, std::size_t end) {
  scan.word_count = 0;
  scan.comparisons = 0;
  const std::size_t text_end = end;
  if (end - scan.cursor >= 8 * stride) {
    // A load that straddles two cache lines costs double, so align the first test's loads.
    const std::uint8_t* first_load = scan.text + scan.cursor + scan.filter.tests()[0].position;
    const std::size_t to_boundary = -reinterpret_cast<std::uintptr_t>(first_load) % word_size;
    if (to_boundary != 0) scan_word(scan, to_boundary);
    if (scan.word_count != 0) end = std::min(end, scan.cursor + Scan::lookahead);
  }
  while (scan.cursor + stride <= end) end = scan_strides(scan, end);
  if (end != text_end) return;
  while (scan.cursor < end) scan_word(scan, std::min(word_size, end - scan.cursor));
}
