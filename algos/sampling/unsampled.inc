// The start of a one-call search: a filter that takes no preparing, whose every hit is verified
// until that has cost as much as a sample would. kernel.cpp includes this once for each
// instruction set.

template <Direction Way>
HWY_INLINE std::size_t nearest_lane(std::uint64_t hits) {
  return static_cast<std::size_t>(Way == Direction::forward ? std::countr_zero(hits)
                                                            : 63 - std::countl_zero(hits));
}

/// Verifies hits in the order of the search, and keeps the account of work that found nothing.
template <Direction Way>
class Verifier {
 public:
  HWY_INLINE Verifier(std::string_view text, std::string_view pattern, Effort& effort)
      : text_(text), pattern_(pattern), effort_(effort) {}

  /// Each test after the lead stands in for verifying, and is charged like it.
  HWY_INLINE void charge_tests(std::size_t tests) { waste_ += tests * waste_per_test; }

  [[nodiscard]] HWY_INLINE bool is_spent() const {
    return waste_ > fixed_budget + budget_per_byte * pattern_.size();
  }

  /// The hit at which the search ends, as a match or because the budget is spent.
  HWY_INLINE std::size_t settle(std::size_t start, std::uint64_t hits) {
    const std::size_t m = pattern_.size();
    while (hits != 0) {
      const std::size_t lane = nearest_lane<Way>(hits);
      if (m <= SpreadTests::most) return start + lane;
      if (is_spent()) return give_up_at(start + lane);
      const std::size_t agree = common_prefix(pattern_.data(), text_.data() + start + lane, m);
      effort_.comparisons += std::min(agree + 1, m);
      if (agree == m) return start + lane;
      waste_ += waste_per_hit + agree;
      hits ^= std::uint64_t{1} << lane;
    }
    return no_offset;
  }

  HWY_INLINE std::size_t give_up_at(std::size_t offset) {
    effort_.needs_sample = true;
    return offset;
  }

 private:
  // In verified bytes. The budget is of the order of what compiling the pattern costs, so neither
  // putting that off nor doing it in vain can cost more than a constant factor.
  static constexpr std::size_t waste_per_test = 8;
  static constexpr std::size_t waste_per_hit = 64;
  static constexpr std::size_t fixed_budget = 4096;
  static constexpr std::size_t budget_per_byte = 16;

  std::string_view text_;
  std::string_view pattern_;
  Effort& effort_;
  std::size_t waste_ = 0;
};

/// Searches on from where `done` offsets are ruled out.
template <Direction Way>
HWY_NOINLINE std::size_t try_blocks(std::string_view text, std::string_view pattern, Effort& effort,
                                    std::size_t done) {
  constexpr bool forward = Way == Direction::forward;
  const std::size_t count = text.size() - pattern.size() + 1;
  const RarerTests tests(pattern);
  Verifier<Way> verifier(text, pattern, effort);
  std::size_t found = no_offset;
  const std::size_t done_at_first = done;
  while (done < count && found == no_offset) {
    const std::size_t before = done;
    done += Block::size();
    const Block block(text, count, forward ? before : count - std::min(done, count));
    BlockBits hits;
    std::size_t later_tests = 0;
    const bool any = block.sift(tests, hits, later_tests);
    if (HWY_LIKELY(!any && later_tests == 0)) continue;
    effort.comparisons += later_tests * std::min(Block::size(), count - before);
    verifier.charge_tests(later_tests);
    for (std::size_t i = 0; any && i < block_vectors && found == no_offset; ++i) {
      const std::size_t vector = forward ? i : block_vectors - 1 - i;
      found = verifier.settle(block.start(vector), hits[vector]);
    }
    if (found == no_offset && done < count && verifier.is_spent())
      found = verifier.give_up_at(forward ? done : count - done - 1);
  }
  effort.comparisons += RarerTests::lead() * (std::min(done, count) - done_at_first);
  return found;
}

template <Direction Way>
HWY_NOINLINE std::size_t verify_nearest(std::string_view text, std::string_view pattern,
                                        Effort& effort, std::size_t offset) {
  const std::size_t m = pattern.size();
  const std::size_t agree = common_prefix(pattern.data(), text.data() + offset, m);
  effort.comparisons += std::min(agree + 1, m);
  if (agree == m) return offset;
  return try_blocks<Way>(text, pattern, effort,
                         Way == Direction::forward ? offset + 1 : text.size() - m + 1 - offset);
}

/// Decides the nearest offset that passes the lead. Most searches never meet a false one.
template <Direction Way>
HWY_INLINE std::size_t take_nearest(std::string_view text, std::string_view pattern, Effort& effort,
                                    std::size_t offset) {
  constexpr std::size_t half = 4;
  const std::size_t m = pattern.size();
  if (m <= SpreadTests::lead()) return offset;
  if (m <= 2 * half) {
    const auto agrees_from = [&](std::size_t at) {
      return std::memcmp(text.data() + offset + at, pattern.data() + at, half) == 0;
    };
    effort.comparisons += 2 * half;
    if (agrees_from(0) && agrees_from(m - half)) return offset;
  }
  return verify_nearest<Way>(text, pattern, effort, offset);
}

/// The first of the hits in the order of the search, without a branch.
template <Direction Way>
HWY_INLINE std::size_t nearest_of(const Block& block, const BlockBits& hits) {
  constexpr bool forward = Way == Direction::forward;
  const std::size_t last = block.start(block_vectors - 1) + word_size - 1;
  std::size_t least = no_offset;
#pragma GCC unroll 4
  for (std::size_t vector = 0; vector < block_vectors; ++vector) {
    const auto zeros = static_cast<std::size_t>(forward ? std::countr_zero(hits[vector])
                                                        : std::countl_zero(hits[vector]));
    const std::size_t before =
        forward ? block.start(vector) : last - (block.start(vector) + word_size - 1);
    // A vector without a hit has 64 zeros, which sets the top bit.
    least = std::min(least, (before + zeros) | zeros / word_size << (SIZE_WIDTH - 1U));
  }
  return forward ? least : last - least;
}

/// Runs the lead alone up to its first hit. One vector goes first,
/// since a caller that walks from match to match often finds the next one near.
template <Direction Way>
HWY_NOINLINE std::size_t try_lead(std::string_view text, std::string_view pattern, Effort& effort) {
  constexpr bool forward = Way == Direction::forward;
  const std::size_t count = text.size() - pattern.size() + 1;
  const LeadTests tests(pattern);
  std::size_t done = hn::Lanes(Tag());
  const std::size_t start = forward ? 0 : count - done;
  const auto differs = [&](ByteTest test) HWY_ATTR {
    return difference(unsigned_bytes(text.data()) + start + test.position,
                      hn::Set(Tag(), test.byte));
  };
  const std::uint64_t near =
      zero_lanes(hn::Or(hn::Or(differs(tests[0]), differs(tests[1])), differs(tests[2])));
  if (near != 0) {
    effort.comparisons = LeadTests::size() * done;
    return take_nearest<Way>(text, pattern, effort, start + nearest_lane<Way>(near));
  }
  do {
    const Block block(text, count, forward ? done : count - std::min(done + Block::size(), count));
    done += Block::size();
    BlockBits hits;
    std::size_t later_tests = 0;
    if (block.sift(tests, hits, later_tests)) {
      effort.comparisons = LeadTests::size() * std::min(done, count);
      return take_nearest<Way>(text, pattern, effort, nearest_of<Way>(block, hits));
    }
  } while (done < count);
  effort.comparisons = LeadTests::size() * count;
  return no_offset;
}

template <Direction Way>
HWY_NOINLINE std::size_t finish_few(std::string_view text, std::string_view pattern, Effort& effort,
                                    std::uint64_t passed_lead) {
  const std::size_t count = text.size() - pattern.size() + 1;
  const Sifted sifted = rest_on_few(text, count, passed_lead, SpreadTests(pattern));
  effort.comparisons = sifted.tests_run * count;
  return Verifier<Way>(text, pattern, effort).settle(0, sifted.bits);
}

template <Direction Way>
std::size_t try_unsampled(std::string_view text, std::string_view pattern, Effort& effort) {
  const std::size_t count = text.size() - pattern.size() + 1;
  if (count > hn::Lanes(Tag())) return try_lead<Way>(text, pattern, effort);
  const std::uint64_t passed = lead_on_few(text, low_bits(count), SpreadTests(pattern));
  if (passed != 0) return finish_few<Way>(text, pattern, effort, passed);
  effort.comparisons = SpreadTests::lead() * count;
  return no_offset;
}
