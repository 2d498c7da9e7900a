// Porat and Porat: streaming in O(log m) words and O(log m) time a symbol.
//
// The pattern is kept as fingerprints of its prefixes of length 1, 2, 4, .., m. A process follows
// one start and compares fingerprints at each of those lengths. Passing is a checkpoint: by the
// periodicity lemma any occurrence in the first half of the matched prefix lies a multiple of its
// period away, so the process takes over those starts, and tries them by sliding one period at a
// time.
//
// A collision can make a slide skip an occurrence, so errors go both ways. The unit-slide form
// tries every start and never misses, at the price of a window of m symbols.
//
// A process keeps the stream's running fingerprint as it stood at its start, rather than updating
// its own at each symbol, so it costs nothing until it is due.
#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <string_view>
#include <vector>

#include "haycheck/algos/periods/borders.hpp"
#include "haycheck/algos/streaming/fingerprint.hpp"
#include "haycheck/algos/streaming/ring.hpp"
#include "haycheck/algos/streaming/stream_matcher.hpp"
#include "haycheck/algos/streaming/stream_process.hpp"

namespace haycheck {
namespace detail {

template <class Field, Slide Step>
class PoratPoratAutomaton {
  static constexpr Offset never = std::numeric_limits<Offset>::max();

 public:
  using Options = FingerprintOptions<Field>;

  struct State {
    Ring<char> window;
    /// Eldest first. Their intervals are disjoint and in the same order.
    std::vector<StreamProcess> processes{};
    /// Only differences of it matter, so it rests while no process runs.
    Fingerprint running = 0;
    Offset next_due = never;
  };

  template <class Probe>
  PoratPoratAutomaton(std::string_view pattern, Options options, Probe& probe) : prints_(options) {
    const auto border_of = borders(pattern, probe);
    for (std::size_t size = 1; levels_.empty() || levels_.back().prefix.size < pattern.size();
         size *= 2) {
      const std::string_view prefix = pattern.substr(0, size);
      const std::string_view period = prefix.substr(0, prefix.size() - border_of[prefix.size()]);
      levels_.push_back({prints_.piece(prefix), prints_.piece(period)});
      probe.step(prefix.size() + period.size());
    }
  }

  [[nodiscard]] State start() const {
    return {Ring<char>(Step == Slide::by_one ? levels_.back().prefix.size : 0)};
  }

  [[nodiscard]] std::size_t heap_bytes(const State& state) const {
    return detail::heap_bytes(levels_, state.processes) + state.window.bytes();
  }

  template <class Probe>
  bool read(State& state, char symbol, Offset position, Probe& probe) const {
    probe.step();
    // The process that this symbol opens ends at once unless it passes level 0.
    const bool opens = prints_.append(0, symbol) == levels_[0].prefix.fingerprint;
    if (!opens && state.processes.empty()) return false;
    const Fingerprint before = state.running;
    state.running = prints_.append(before, symbol);
    if constexpr (Step == Slide::by_one) state.window[position - 1] = symbol;
    if (opens) {
      const Offset start = position - 1;
      state.processes.push_back({start, start, start, before, 1, position});
      probe.processes(state.processes.size());
      if (levels_.size() == 1) {
        state.processes.clear();
        return true;
      }
      state.next_due = std::min(state.next_due, position + 1);
    }
    return position == state.next_due && run_due_processes(state, position, probe);
  }

 private:
  using Piece = typename Fingerprinter<Field>::Piece;

  struct Level {
    Piece prefix;
    /// The prefix's first p symbols, p being its smallest period.
    Piece period;
  };

  template <class Probe>
  bool run_due_processes(State& state, Offset position, Probe& probe) const {
    bool found = false;
    Offset unclaimed = 0;
    std::size_t kept = 0;
    state.next_due = never;
    for (StreamProcess& process : state.processes) {
      probe.step();
      process.first = std::max(process.first, unclaimed);
      if (process.first > process.last) continue;
      if (due(process) == position) found |= compare(state, process, position);
      if (process.start > process.last) continue;
      unclaimed = process.last + 1;
      state.next_due = std::min(state.next_due, due(process));
      state.processes[kept++] = process;
    }
    state.processes.resize(kept);
    return found;
  }

  [[nodiscard]] Offset due(const StreamProcess& process) const {
    return process.start + levels_[process.level].prefix.size;
  }

  /// Takes a checkpoint or slides. True when the process found an occurrence that is its to report.
  bool compare(State& state, StreamProcess& process, Offset position) const {
    const Piece& prefix = levels_[process.level].prefix;
    // A start that an elder took over must not pass, or checkpoints come closer than half a prefix.
    const bool passes =
        process.start >= process.first && prints_.after(process.anchor, prefix) == state.running;
    if (passes && process.level + 1 < levels_.size()) {
      process.last = process.start + prefix.size / 2;
      process.checkpoint = position;
      ++process.level;
      return false;
    }
    if constexpr (Step == Slide::by_one) {
      process.anchor = prints_.append(process.anchor, state.window[process.start++]);
    } else {
      const Piece& period = levels_[process.level - 1].period;
      process.anchor = prints_.after(process.anchor, period);
      process.start += period.size;
    }
    return passes;
  }

  Fingerprinter<Field> prints_;
  std::vector<Level> levels_;
};

}  // namespace detail

template <class Field, Slide Step = Slide::by_period>
using BasicPoratPorat = StreamMatcher<detail::PoratPoratAutomaton<Field, Step>>;
using PoratPorat = BasicPoratPorat<Mersenne61>;
using PoratPoratUnitSlide = BasicPoratPorat<Mersenne61, Slide::by_one>;

}  // namespace haycheck
