// Breslauer and Galil, "Real-Time Streaming String-Matching": O(log m) words, O(1) work for every
// symbol, and no occurrence is ever missed.
//
// Candidates climb through levels of doubling prefix length, and wait at each as arithmetic
// progressions. Many levels can fall due at one symbol, so they take turns, one a symbol, and look
// back into a ring of the last 2 lg m running fingerprints. Only the last level is served at once.
// Taking turns keeps up because candidates enter more than lg m apart: the entry prefix is the
// first 2 lg m symbols or, if those are periodic, runs on to the symbol that breaks their period.
//
// A candidate that fits no progression reveals a collision. It is reported unchecked.
//
// The entry prefix is recognised by fingerprints from the same ring, so no symbol of the pattern is
// stored. Prefix lengths halve down from m, which leaves the last level time to catch up.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>
#include <vector>

#include "haycheck/algos/core/lg.hpp"
#include "haycheck/algos/periods/borders.hpp"
#include "haycheck/algos/streaming/fingerprint.hpp"
#include "haycheck/algos/streaming/progressions.hpp"
#include "haycheck/algos/streaming/ring.hpp"
#include "haycheck/algos/streaming/stream_matcher.hpp"

namespace haycheck {
namespace detail {

template <class Field>
class BreslauerGalilAutomaton {
 public:
  using Options = FingerprintOptions<Field>;

  struct Recent {
    Fingerprint running = 0;
    /// How many copies of the head, one period apart, end here.
    std::size_t heads = 0;
  };

  struct State {
    Ring<Recent> recent;
    std::vector<Progressions> waiting;
    Fingerprint running = 0;
    std::size_t waiting_count = 0;
    std::size_t turn = 0;
    /// Matches that end in [unchecked_begin, unchecked_end) are reported without a comparison.
    Offset unchecked_begin = 0;
    Offset unchecked_end = 0;
    /// From this position on, nothing is pending unless a new head ends.
    Offset idle_from = 0;
  };

  template <class Probe>
  BreslauerGalilAutomaton(std::string_view pattern, Options options, Probe& probe)
      : prints_(options), size_(pattern.size()) {
    if (size_ == 0) return;
    const auto border_of = borders(pattern, probe);
    const auto period_of = [&](std::size_t length) { return length - border_of[length]; };
    const std::size_t head_size = std::min(size_, 2 * lg(size_));
    head_period_ = period_of(head_size);
    entry_size_ = head_size;
    while (2 * head_period_ <= head_size && entry_size_ < size_ &&
           period_of(entry_size_) == head_period_) {
      ++entry_size_;
    }
    head_ = prints_.piece(pattern.substr(0, head_size));
    entry_tail_ = prints_.piece(pattern.substr(entry_size_ - head_size, head_size));
    const std::size_t periods =
        entry_size_ == head_size ? 0 : (entry_size_ - head_size - 1) / head_period_;
    heads_needed_ = periods + 1;
    last_head_lag_ = entry_size_ - head_size - periods * head_period_;

    for (std::size_t target = size_; target > entry_size_;) {
      const std::size_t matched = std::max(entry_size_, (target + 1) / 2);
      const std::size_t period = period_of(matched);
      levels_.push_back({matched, prints_.piece(pattern.substr(matched - period, period)),
                         prints_.piece(pattern.substr(matched, target - matched))});
      probe.step(period + target - matched);
      target = matched;
    }
    std::reverse(levels_.begin(), levels_.end());
    probe.step(entry_size_);
  }

  [[nodiscard]] State start() const {
    return {Ring<Recent>(head_.size + 1), std::vector<Progressions>(levels_.size())};
  }

  [[nodiscard]] std::size_t heap_bytes(const State& state) const {
    return detail::heap_bytes(levels_, state.waiting) + state.recent.bytes();
  }

  template <class Probe>
  bool read(State& state, char symbol, Offset position, Probe& probe) const {
    probe.step();
    const Fingerprint running = state.running = prints_.append(state.running, symbol);
    const Fingerprint before_head = state.recent[position - head_.size].running;
    const bool head_ends = prints_.after(before_head, head_) == running && position >= head_.size;
    state.recent[position] = {running, 0};
    if (head_ends) {
      state.recent[position].heads = state.recent[position - head_period_].heads + 1;
      state.idle_from = std::max(state.idle_from, position + last_head_lag_ + 1);
    }
    if (position >= state.idle_from) return false;

    const bool entry_ends = state.recent[position - last_head_lag_].heads >= heads_needed_ &&
                            prints_.after(before_head, entry_tail_) == running;
    if (levels_.empty()) return entry_ends;
    if (entry_ends) admit(state, 0, {position - entry_size_, running}, probe);
    return serve_levels(state, position, probe);
  }

 private:
  using Piece = typename Fingerprinter<Field>::Piece;

  struct Level {
    /// Candidates here have matched a prefix of this length.
    std::size_t matched;
    /// That prefix's last p symbols, p being its smallest period.
    Piece period;
    /// What must follow to reach the next level.
    Piece extension;
  };

  [[nodiscard]] auto successor(std::size_t level) const {
    return [this, &period = levels_[level].period](Candidate candidate) {
      return Candidate{candidate.start + period.size, prints_.after(candidate.anchor, period)};
    };
  }

  template <class Probe>
  bool serve_levels(State& state, Offset position, Probe& probe) const {
    const std::size_t last_level = levels_.size() - 1;
    Candidate passed;
    if (last_level > 0) {
      state.turn = state.turn + 1 == last_level ? 0 : state.turn + 1;
      if (serve(state, state.turn, position, passed, probe)) {
        admit(state, state.turn + 1, passed, probe);
      }
    }
    const bool found = serve(state, last_level, position, passed, probe);
    if (state.waiting_count > 0) state.idle_from = std::max(state.idle_from, position + 2);
    return found || (state.unchecked_begin <= position && position < state.unchecked_end);
  }

  /// Decides a level's oldest candidate if it is due. True when it passed.
  template <class Probe>
  bool serve(State& state, std::size_t level, Offset position, Candidate& passed,
             Probe& probe) const {
    probe.step();
    Progressions& waiting = state.waiting[level];
    if (waiting.empty()) return false;
    const Candidate candidate = waiting.front();
    const Piece& extension = levels_[level].extension;
    const Offset due = candidate.start + levels_[level].matched + extension.size;
    if (due > position) return false;
    probe.step();
    if constexpr (requires { probe.look_back(0, 0); }) {
      probe.look_back(position - due, state.recent.size());
    }
    waiting.pop(successor(level));
    --state.waiting_count;
    passed = {candidate.start, state.recent[due].running};
    return prints_.after(candidate.anchor, extension) == passed.anchor;
  }

  template <class Probe>
  void admit(State& state, std::size_t level, Candidate candidate, Probe& probe) const {
    probe.step();
    if (state.waiting[level].push(candidate, levels_[level].matched, successor(level))) {
      ++state.waiting_count;
      return;
    }
    // One interval covers every unchecked candidate. An old one is dropped once it has passed.
    const Offset end = candidate.start + size_;
    const bool passed = state.unchecked_end <= candidate.start + levels_[level].matched;
    state.unchecked_begin = passed ? end : std::min(state.unchecked_begin, end);
    state.unchecked_end = std::max(state.unchecked_end, end + 1);
    state.idle_from = std::max(state.idle_from, end + 1);
  }

  Fingerprinter<Field> prints_;
  std::size_t size_;
  /// The head is the first 2 lg m symbols. The entry prefix is `heads_needed_` heads one period
  /// apart, the last ending `last_head_lag_` early, and ends in `entry_tail_`.
  Piece head_;
  Piece entry_tail_;
  std::size_t head_period_ = 0;
  std::size_t entry_size_ = 0;
  std::size_t heads_needed_ = 0;
  std::size_t last_head_lag_ = 0;
  std::vector<Level> levels_;
};

}  // namespace detail

template <class Field>
using BasicBreslauerGalil = StreamMatcher<detail::BreslauerGalilAutomaton<Field>>;
using BreslauerGalil = BasicBreslauerGalil<Mersenne61>;

}  // namespace haycheck
