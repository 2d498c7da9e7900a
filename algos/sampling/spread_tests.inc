// Lists of tests that are read straight from a pattern, with no preparing.
// kernel.cpp includes this once for each instruction set.

/// The pattern's ends and middle, then its other eighths.
class SpreadTests {
 public:
  /// The tests cover every byte of a pattern up to this length.
  static constexpr std::size_t most = 8;

  explicit HWY_INLINE SpreadTests(std::string_view pattern) : pattern_(pattern) {}

  [[nodiscard]] HWY_INLINE std::size_t size() const { return std::min(pattern_.size(), most); }
  [[nodiscard]] static HWY_INLINE std::size_t lead() { return 3; }

  HWY_INLINE ByteTest operator[](std::size_t index) const {
    // In this order, the first m tests of a pattern of m <= 8 bytes are all different.
    static constexpr std::array<std::uint8_t, most> eighths{0, 8, 4, 2, 6, 3, 5, 1};
    const std::size_t m = pattern_.size();
    const std::size_t position = index == 1 ? m - 1 : m * eighths[index] / most;
    return {position, unsigned_bytes(pattern_.data())[position]};
  }

 private:
  std::string_view pattern_;
};

/// The lead of those alone.
class LeadTests : public SpreadTests {
 public:
  explicit HWY_INLINE LeadTests(std::string_view pattern) : SpreadTests(pattern) {}

  [[nodiscard]] static HWY_INLINE std::size_t size() { return lead(); }
};

/// The same tests, with each of the lead swapped for one of the next three if that looks rarer.
class RarerTests {
 public:
  explicit HWY_INLINE RarerTests(std::string_view pattern) : spread_(pattern) {
    choose(0);
    choose(1);
    choose(2);
  }

  [[nodiscard]] HWY_INLINE std::size_t size() const { return spread_.size(); }
  [[nodiscard]] static HWY_INLINE std::size_t lead() { return SpreadTests::lead(); }

  HWY_INLINE ByteTest operator[](std::size_t index) const {
    if (index < lead()) return lead_[index];
    if (index >= 2 * lead()) return spread_[index];
    const ByteTest own = spread_[index];
    return own.position == lead_[index - lead()].position ? spread_[index - lead()] : own;
  }

 private:
  HWY_INLINE void choose(std::size_t index) {
    const ByteTest own = spread_[index];
    const ByteTest other = spread_[index + lead()];
    const bool swaps = index + lead() < size() && commonness[other.byte] < commonness[own.byte];
    lead_[index] = swaps ? other : own;
  }

  SpreadTests spread_;
  std::array<ByteTest, 3> lead_;
};
