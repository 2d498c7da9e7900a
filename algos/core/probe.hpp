// Algorithms tell a Probe what they do. NoProbe, the default, compiles to nothing, so the code that
// is measured is the code that ships. To watch some events, derive from NoProbe and hide those
// hooks.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

#include "haycheck/algos/core/match.hpp"

namespace haycheck {

struct NoProbe {
  /// Symbols were compared.
  void compare(std::uint64_t /*count*/ = 1) {}
  /// Constant-time work other than comparing symbols.
  void step(std::uint64_t /*count*/ = 1) {}
  /// Bytes held now, apart from the caller's pattern and text.
  void space(std::size_t /*bytes*/) {}
  /// `repetition` tried to extend a match.
  void attempt(std::uint64_t /*count*/) {}
  /// `vishkin` is about to verify this offset.
  void candidate(Offset /*offset*/) {}
  /// `kmr` named the text's substrings of this length, from `first_offset` on.
  void names(std::size_t /*length*/, Offset /*first_offset*/,
             std::span<const std::uint32_t> /*names*/) {}
  /// `kmr` shares a search among this many threads.
  void threads(std::size_t /*count*/) {}
  /// `breslauer-galil` decides a candidate `lag` symbols after it fell due, from a ring of the last
  /// `kept` positions.
  void look_back(Offset /*lag*/, std::size_t /*kept*/) {}
  /// `porat-porat` runs this many processes.
  void processes(std::size_t /*live*/) {}
  /// A streaming matcher is done with one symbol.
  void symbol_done() {}
  /// `pmatch` holds this many keys in its tree.
  void tree_keys(std::size_t /*keys*/) {}
};

struct Counts {
  std::uint64_t comparisons = 0;
  std::uint64_t steps = 0;
  std::uint64_t attempts = 0;
  std::uint64_t candidates = 0;
  std::uint64_t peak_work_per_symbol = 0;
  std::size_t peak_space = 0;
  std::size_t peak_processes = 0;
  std::size_t peak_tree_keys = 0;
  std::size_t peak_threads = 1;

  [[nodiscard]] std::uint64_t work() const { return comparisons + steps; }
};

class CountingProbe : public NoProbe {
 public:
  [[nodiscard]] const Counts& counts() const { return counts_; }

  void compare(std::uint64_t count = 1) { counts_.comparisons += count; }
  void step(std::uint64_t count = 1) { counts_.steps += count; }
  void space(std::size_t bytes) { keep_peak(counts_.peak_space, bytes); }
  void attempt(std::uint64_t count) { counts_.attempts += count; }
  void candidate(Offset /*offset*/) { ++counts_.candidates; }
  void threads(std::size_t count) { keep_peak(counts_.peak_threads, count); }
  void processes(std::size_t live) { keep_peak(counts_.peak_processes, live); }
  void tree_keys(std::size_t keys) { keep_peak(counts_.peak_tree_keys, keys); }
  void symbol_done() {
    keep_peak(counts_.peak_work_per_symbol, counts_.work() - work_before_symbol_);
    work_before_symbol_ = counts_.work();
  }

 private:
  template <class Number>
  static void keep_peak(Number& peak, Number value) {
    peak = std::max(peak, value);
  }

  Counts counts_;
  std::uint64_t work_before_symbol_ = 0;
};

namespace detail {

template <class... Containers>
std::size_t heap_bytes(const Containers&... containers) {
  return (... + (containers.capacity() * sizeof(typename Containers::value_type)));
}

}  // namespace detail
}  // namespace haycheck
