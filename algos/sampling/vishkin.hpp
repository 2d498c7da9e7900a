// Vishkin's deterministic sampling, as a vector filter with a worst-case guarantee.
// O(n log m) time, O(m) preprocessing.
//
// Every offset is tested against the sample. Within a window of core_size / 2 offsets the dead zone
// leaves only the first and the last hit possible, so verification is O(n) in all. A periodic
// pattern is found through its core: one verified core is followed along its run of the period,
// which gives every occurrence in that run.
//
// Beyond the textbook: up to 20 more positions join the filter, the most selective tests run first,
// and a pattern of up to 48 bytes is tested whole, which takes in any sample and needs no
// verifying. A short text is filtered in one call, with nothing to set up.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "haycheck/algos/core/match.hpp"
#include "haycheck/algos/sampling/kernel.hpp"
#include "haycheck/algos/sampling/sample.hpp"

namespace haycheck {

struct VishkinOptions {
  /// One of `vector_kernels()`, or null for the fastest at each text's size.
  const VectorKernel* kernel = nullptr;
  /// Patterns up to this length are compared entirely in the filter. At most 48.
  std::size_t whole_pattern_limit = detail::Filter::max_whole_pattern;
};

class Vishkin {
 public:
  using Options = VishkinOptions;

  template <class Probe = NoProbe>
  explicit Vishkin(std::string_view pattern, Options options = {}, Probe&& probe = {})
      : kernel_(options.kernel),
        scan_short_((kernel_ != nullptr ? *kernel_ : detail::fastest_kernel()).scan_short),
        pattern_(pattern),
        tested_whole_(pattern.size() <=
                      std::min(options.whole_pattern_limit, detail::Filter::max_whole_pattern)),
        sample_(tested_whole_ ? Sample{} : deterministic_sample(pattern, probe)),
        filter_(pattern, sample_.positions) {
    probe.step(pattern.size());
  }

  template <class Probe = NoProbe>
  bool search(std::string_view text, MatchSink on_match, Probe&& probe = {}) const {
    if (pattern_.empty()) return detail::report_empty_pattern(text.size(), on_match);
    if (pattern_.size() > text.size()) return true;
    probe.space(sizeof(*this) + sizeof(detail::Scan) + sizeof(detail::ShortScan) +
                detail::heap_bytes(sample_.positions));
    const std::size_t count = text.size() - pattern_.size() + 1;
    if (count > detail::ShortScan::max_offsets || scan_short_ == nullptr)
      return search_long(text, on_match, probe);
    detail::ShortScan scan;
    const std::uint64_t occupied = scan_short_(filter_, text, count, scan);
    probe.compare(scan.comparisons);
    return occupied == 0 || take_short_hits(scan, occupied, text, on_match, probe);
  }

 private:
  // These two stay out of line, so that a short text without a hit does not pay for their set-up.
  template <class Probe>
  [[gnu::noinline]] bool search_long(std::string_view text, MatchSink on_match,
                                     Probe& probe) const {
    Search<Probe> search = start_search(text, on_match, probe);
    return tested_whole_ ? search.report_hits() : search.verify_hits();
  }

  template <class Probe>
  [[gnu::noinline]] bool take_short_hits(const detail::ShortScan& scan, std::uint64_t occupied,
                                         std::string_view text, MatchSink on_match,
                                         Probe& probe) const {
    const auto each_word = [&](const auto& take) {
      for (; occupied != 0; occupied &= occupied - 1) {
        const auto word = static_cast<std::size_t>(std::countr_zero(occupied));
        if (!take(detail::HitWord{64 * word, scan.words[word]})) return false;
      }
      return true;
    };
    if (tested_whole_)
      return each_word([&](detail::HitWord word) { return report(word, on_match); });
    Search<Probe> search = start_search(text, on_match, probe);
    return each_word([&](detail::HitWord word) { return search.take_hits(word); }) &&
           search.verify_last_hit();
  }

  static bool report(detail::HitWord word, MatchSink on_match) {
    for (; word.bits != 0; word.bits &= word.bits - 1) {
      if (!on_match(word.offset + static_cast<std::size_t>(std::countr_zero(word.bits))))
        return false;
    }
    return true;
  }

  template <class Probe>
  struct Search {
    bool report_hits() {
      const MatchSink sink = on_match;
      for (const std::size_t end = offset_count(); scan.cursor < end;) {
        scan_until(end);
        for (const detail::HitWord word : scan.hits()) {
          if (!report(word, sink)) return false;
        }
      }
      return true;
    }

    bool verify_hits() {
      for (const std::size_t end = offset_count(); scan.cursor < end;) {
        // A hit that waits for its window to close must not wait for the next hit.
        scan_until(last_hit ? std::min(end, window_end + detail::Scan::lookahead) : end);
        for (const detail::HitWord word : scan.hits()) {
          const bool is_decided = word.offset + 64 <= std::max(settled, broken_until);
          if (!is_decided && !take_hits(word)) return false;
        }
        scan.cursor = std::max(scan.cursor, broken_until);
        if (scan.cursor >= window_end && !verify_last_hit()) return false;
        scan.cursor = std::max(scan.cursor, settled);
      }
      return verify_last_hit();
    }

    /// Verifies the first hit of each window at once and remembers the last.
    bool take_hits(detail::HitWord word) {
      if (word.offset < broken_until) {
        if (broken_until - word.offset >= 64) return true;
        word = {broken_until, word.bits >> (broken_until - word.offset)};
      }
      word.bits &= ~spanning_a_break(word);
      while ((word.bits &= ~bits_before(word, settled)) != 0) {
        const std::uint64_t in_window = word.bits & bits_before(word, window_end);
        if (in_window != 0) {
          last_hit = word.offset + std::bit_width(in_window) - 1;
          word.bits &= ~in_window;
          continue;
        }
        const std::size_t hit = word.offset + static_cast<std::size_t>(std::countr_zero(word.bits));
        word.bits &= word.bits - 1;
        const std::size_t window = matcher.sample_.window;
        window_end = window == 1 ? hit + 1 : hit - hit % window + window;
        if (!verify_last_hit() || !verify(hit)) return false;
      }
      return true;
    }

    /// For a periodic pattern: which of the word's offsets span a break in the period. It looks at
    /// the last 64 bytes of each span, where a break rules out almost m offsets.
    std::uint64_t spanning_a_break(detail::HitWord word) {
      constexpr std::size_t looked_at = 128;
      const std::size_t period = matcher.sample_.period;
      if (period == 0) return 0;
      const std::size_t repeated = matcher.pattern_.size() - period;
      const std::size_t late = std::min<std::size_t>(repeated, 64);
      const std::size_t from = word.offset + repeated - late;
      if (from + period + looked_at > text.size()) return 0;
      probe.compare(looked_at);
      const std::uint64_t broken =
          kernel.differing_windows(&text[from + period], &text[from], late);
      return late == repeated ? broken : widen_breaks(word, from, broken);
    }

    /// A longer span still holds a break after its last 64 bytes have moved past it. Each break
    /// marks 64 offsets, so the ends of the word's two runs of marks say where the breaks are.
    std::uint64_t widen_breaks(detail::HitWord word, std::size_t from, std::uint64_t broken) {
      const auto leaving = static_cast<std::size_t>(std::countr_one(broken));
      const auto entering = static_cast<std::size_t>(std::countl_one(broken));
      if (leaving != 0) broken_until = from + leaving;
      const std::uint64_t widened = broken | bits_before(word, broken_until);
      // A word may be short, so only a hit shows that the next one starts inside the run.
      if (entering != 0 && word.bits >> (64 - entering) != 0) broken_until = from + 128 - entering;
      return widened;
    }

    static std::uint64_t bits_before(detail::HitWord word, std::size_t offset) {
      if (offset <= word.offset) return 0;
      if (offset - word.offset >= 64) return ~std::uint64_t{0};
      return (std::uint64_t{1} << (offset - word.offset)) - 1;
    }

    bool verify_last_hit() { return !last_hit || verify(*std::exchange(last_hit, std::nullopt)); }

    bool verify(std::size_t offset) {
      if (offset < settled) return true;
      probe.candidate(offset);
      const std::string& pattern = matcher.pattern_;
      const std::size_t core_size = matcher.sample_.core_size;
      const std::size_t agree = common_prefix(pattern.data(), text.data() + offset, pattern.size());
      if (agree == pattern.size())
        return matcher.sample_.period == 0 ? on_match(offset) : follow_run(offset);
      if (agree < core_size) {
        scan.filter.learn({agree, detail::byte_of(pattern[agree])});
      } else {
        // A run of the period that ends short of the whole pattern holds no occurrence.
        settled = offset + agree - core_size + 1;
      }
      return true;
    }

    /// Reports every occurrence in the run of the period that begins with one at `start`.
    bool follow_run(std::size_t start) {
      const std::size_t period = matcher.sample_.period;
      const std::size_t m = matcher.pattern_.size();
      std::size_t run_end = start + m;
      // In pieces, so that a search that stops early does not pay for the whole run.
      for (bool goes_on = true; goes_on;) {
        const std::size_t piece = std::min(text.size() - run_end, detail::Scan::lookahead);
        const char* next = text.data() + run_end;
        const std::size_t agree = common_prefix(next, next - period, piece);
        goes_on = agree == detail::Scan::lookahead;
        for (run_end += agree; start + m <= run_end; start += period) {
          if (!on_match(start)) return false;
        }
      }
      settled = run_end - matcher.sample_.core_size + 1;
      return true;
    }

    std::size_t common_prefix(const char* left, const char* right, std::size_t size) {
      const std::size_t agree = kernel.common_prefix(left, right, size);
      probe.compare(std::min(agree + 1, size));
      return agree;
    }

    void scan_until(std::size_t end) {
      kernel.scan(scan, end);
      probe.compare(scan.comparisons);
    }

    [[nodiscard]] std::size_t offset_count() const {
      return text.size() - matcher.pattern_.size() + 1;
    }

    const Vishkin& matcher;
    const VectorKernel& kernel;
    std::string_view text;
    MatchSink on_match;
    Probe& probe;
    detail::Scan scan;
    std::size_t window_end = 0;
    std::optional<std::size_t> last_hit{};
    /// Offsets before this one were decided by where the period runs or breaks.
    std::size_t settled = 0;
    /// Later words have no occurrence before this offset. Unlike `settled`, it says nothing of the
    /// hits that are still to be verified.
    std::size_t broken_until = 0;
  };

  template <class Probe>
  Search<Probe> start_search(std::string_view text, MatchSink on_match, Probe& probe) const {
    return {*this, kernel_ != nullptr ? *kernel_ : kernel_for(text.size()),
            text,  on_match,
            probe, {text, filter_}};
  }

  const VectorKernel* kernel_;
  decltype(VectorKernel::scan_short) scan_short_;
  std::string pattern_;
  bool tested_whole_;
  Sample sample_;
  detail::Filter filter_;
};

}  // namespace haycheck
