// The byte tests that an offset must pass to be a hit: every position of the sample, and a few more
// that are likely to fail early. Extra tests only remove hits, so the dead zone still holds.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

namespace haycheck::detail {

struct ByteTest {
  std::size_t position;
  std::uint8_t byte;
};

class Filter {
 public:
  /// Patterns up to this length are tested whole, so that a hit is an occurrence.
  static constexpr std::size_t max_whole_pattern = 48;
  /// The kernel runs at most this many tests without a branch.
  static constexpr std::size_t max_lead = 16;

  Filter(std::string_view pattern, std::span<const std::size_t> sample_positions);
  /// Copies only the tests in use: the search of a long text starts with a copy.
  Filter(const Filter& other);
  Filter& operator=(const Filter& other);
  ~Filter() = default;

  [[nodiscard]] std::span<const ByteTest> tests() const { return {tests_.data(), size_}; }
  /// The first `lead` tests run on every offset, the rest only near offsets that pass those.
  [[nodiscard]] std::size_t lead() const { return lead_; }
  /// The lead for a text too short to learn from: the third test joins if two look too weak.
  [[nodiscard]] std::size_t short_lead() const { return short_lead_; }

  /// Moves a test that keeps rejecting what the lead lets through into the lead.
  void promote(std::size_t index);
  /// Adds a position at which a verification failed. At most `max_learned` are kept.
  void learn(ByteTest test);

 private:
  static constexpr std::size_t max_guessed = 16;
  static constexpr std::size_t max_learned = 4;
  static constexpr std::size_t max_sample = 64;

  void order_tests();
  void add(std::string_view pattern, std::size_t position);

  std::array<ByteTest, max_whole_pattern + max_sample + max_learned> tests_;
  std::size_t size_ = 0;
  std::size_t lead_ = 0;
  std::size_t short_lead_ = 0;
  std::size_t learned_ = 0;
  std::size_t evictions_ = 0;
};

}  // namespace haycheck::detail
