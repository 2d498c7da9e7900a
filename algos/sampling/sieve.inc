// Runs a list of byte tests on a few offsets, with no state and nothing to prepare. kernel.cpp
// includes this once for each instruction set.
//
// A list has `size()`, `operator[]` and `lead()`, which is 1 to 3. The lead runs on every offset,
// and the rest in groups for as long as an offset is left. A branch after every test would go
// either way on a small alphabet; after a group it is predictable.

constexpr std::size_t block_vectors = 4;
using BlockBits = std::array<std::uint64_t, block_vectors>;

/// Where the group that starts at test `next` ends. Six tests leave 1 in 16 blocks of DNA.
HWY_INLINE std::size_t group_end(std::size_t next, std::size_t size) {
  constexpr std::size_t first_end = 6;
  return std::min(next < first_end ? first_end : next + 4, size);
}

template <class Tests>
HWY_INLINE std::uint64_t lead_on_few(std::string_view text, std::uint64_t offsets,
                                     const Tests& tests) {
  std::uint64_t bits = passing_few(text, offsets, tests[0]);
  if (tests.lead() > 1) bits &= passing_few(text, offsets, tests[1]);
  if (tests.lead() > 2) bits &= passing_few(text, offsets, tests[2]);
  return bits;
}

struct Sifted {
  std::uint64_t bits;
  std::size_t tests_run;
};

/// Which of the text's `count` offsets, at most a vector, pass every test, given those that passed
/// the lead.
template <class Tests>
HWY_INLINE Sifted rest_on_few(std::string_view text, std::size_t count, std::uint64_t bits,
                              const Tests& tests) {
  std::size_t next = tests.lead();
  while (bits != 0 && next < tests.size()) {
    for (const std::size_t end = group_end(next, tests.size()); next < end; ++next)
      bits &= passing_few(text, low_bits(count), tests[next]);
  }
  return {bits, next};
}

/// Four vectors of offsets from `begin`. Those that would pass the last offset are moved back, so
/// that no load leaves the text.
class Block {
 public:
  HWY_INLINE Block(std::string_view text, std::size_t count, std::size_t begin)
      : text_(unsigned_bytes(text.data())), begin_(begin), last_(count - hn::Lanes(Tag())) {}

  static HWY_INLINE std::size_t size() { return block_vectors * hn::Lanes(Tag()); }

  [[nodiscard]] HWY_INLINE std::size_t start(std::size_t vector) const {
    return std::min(begin_ + vector * hn::Lanes(Tag()), last_);
  }

  /// Whether any offset passes every test. If so, `hits` says which, for each vector.
  template <class Tests>
  HWY_INLINE bool sift(const Tests& tests, BlockBits& hits, std::size_t& later_tests) const {
    const Tag tag;
    Bytes first = hn::Zero(tag);
    Bytes second = first;
    Bytes third = first;
    Bytes fourth = first;
    const Starts starts{start(0), start(1), start(2), start(3)};
    const auto none_left = [&]() HWY_ATTR {
      return zero_lanes(hn::Min(hn::Min(first, second), hn::Min(third, fourth))) == 0;
    };
    add_differences(text_, starts, tests[0], first, second, third, fourth);
    if (tests.lead() > 1) add_differences(text_, starts, tests[1], first, second, third, fourth);
    if (tests.lead() > 2) add_differences(text_, starts, tests[2], first, second, third, fourth);
    if (HWY_LIKELY(none_left())) return false;
    for (std::size_t next = tests.lead(); next < tests.size();) {
      const std::size_t end = group_end(next, tests.size());
      later_tests += end - next;
      for (; next < end; ++next)
        add_differences(text_, starts, tests[next], first, second, third, fourth);
      if (none_left()) return false;
    }
    hits = {zero_lanes(first), zero_lanes(second), zero_lanes(third), zero_lanes(fourth)};
    return true;
  }

 private:
  const std::uint8_t* text_;
  std::size_t begin_;
  std::size_t last_;
};
