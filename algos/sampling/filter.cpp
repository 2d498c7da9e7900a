#include "haycheck/algos/sampling/filter.hpp"

#include <algorithm>
#include <utility>

#include "haycheck/algos/core/match.hpp"
#include "haycheck/algos/sampling/commonness.inc"

namespace haycheck::detail {
namespace {

// Bytes of one word or phrase come together, so a test near another adds less than its rarity says.
constexpr std::size_t phrase_size = 32;
// Two tests less common than this leave so few offsets that a third costs more than it saves.
constexpr std::size_t rare_pair = 125;

/// The index of the cheapest of up to 256 things, without a branch.
template <class CostAt>
std::size_t cheapest_of(std::size_t count, const CostAt& cost_at) {
  std::size_t best = SIZE_MAX;
  for (std::size_t i = 0; i < count; ++i) best = std::min(best, std::size_t{cost_at(i)} << 8U | i);
  return best & 0xffU;
}

/// The likeliest position to reject an offset, among the first few of pattern[begin, end).
std::size_t rarest_position(std::string_view pattern, std::size_t begin, std::size_t end) {
  return begin + cheapest_of(std::min<std::size_t>(end - begin, 8), [&](std::size_t i) {
           return commonness[byte_of(pattern[begin + i])];
         });
}

}  // namespace

// Left uninitialised: entries past size_ are never read
Filter::Filter(std::string_view pattern, std::span<const std::size_t> sample_positions) {
  const std::size_t m = pattern.size();
  // One test from each slice of the pattern: neighbouring bytes of real text are correlated.
  size_ = m <= max_whole_pattern ? m : max_guessed;
  for (std::size_t i = 0; i < size_; ++i) {
    const std::size_t position =
        size_ == m ? i : rarest_position(pattern, i * m / max_guessed, (i + 1) * m / max_guessed);
    tests_[i] = {position, byte_of(pattern[position])};
  }
  lead_ = std::min<std::size_t>(size_, 2);
  order_tests();
  for (const std::size_t position : sample_positions) add(pattern, position);
}

void Filter::order_tests() {
  const auto bring_forward = [&](std::size_t slot, const auto& cost) {
    if (slot + 1 >= size_) return;
    const auto cost_at = [&](std::size_t i) { return cost(tests_[slot + i]); };
    std::swap(tests_[slot], tests_[slot + cheapest_of(size_ - slot, cost_at)]);
  };
  bring_forward(0, [](ByteTest test) { return commonness[test.byte]; });
  const ByteTest first = tests_[0];
  const auto beside_first = [&](ByteTest test) {
    const std::size_t distance =
        std::max(test.position, first.position) - std::min(test.position, first.position);
    return commonness[test.byte] + phrase_size - std::min(distance, phrase_size);
  };
  bring_forward(1, beside_first);
  short_lead_ =
      size_ < 3 || commonness[first.byte] + beside_first(tests_[1]) <= rare_pair ? lead_ : 3;
  bring_forward(2, beside_first);
  // The rest are in order of position. Give the group after the lead one from the far end too.
  if (size_ > 6) std::swap(tests_[4], tests_[size_ - 1]);
}

Filter::Filter(const Filter& other) { *this = other; }

Filter& Filter::operator=(const Filter& other) {
  if (this == &other) return *this;
  std::copy_n(other.tests_.begin(), other.size_, tests_.begin());
  size_ = other.size_;
  lead_ = other.lead_;
  short_lead_ = other.short_lead_;
  learned_ = other.learned_;
  evictions_ = other.evictions_;
  return *this;
}

void Filter::add(std::string_view pattern, std::size_t position) {
  const auto same = [&](ByteTest test) { return test.position == position; };
  if (std::none_of(tests_.data(), tests_.data() + size_, same)) {
    tests_[size_++] = {position, byte_of(pattern[position])};
  }
}

void Filter::promote(std::size_t index) {
  const std::size_t slot = lead_ < max_lead ? lead_++ : evictions_++ % max_lead;
  std::swap(tests_[slot], tests_[index]);
}

void Filter::learn(ByteTest test) {
  if (learned_ == max_learned) return;
  ++learned_;
  tests_[size_++] = test;
}

}  // namespace haycheck::detail
