// Karp, Miller and Rosenberg's renaming. At step j every text offset takes the name of the pair of
// names at i and i + 2^(j-1), or a blank where the pattern has no such pair. After floor(log2 m)
// steps the names of the pattern's prefix and suffix mark its occurrences.
//
// The text goes in overlapping blocks, so the space is O(m) for each thread. The three forms differ
// in a step:
//   KmrSearch    looks each pair up by binary search           O(n log^2 m)
//   Kmr          radix-sorts the pairs and merges them in      O(n log m)
//   KmrParallel  does the same, each thread on its own slice   O(n log m) work
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "haycheck/algos/core/match.hpp"
#include "haycheck/algos/renaming/pattern_names.hpp"
#include "haycheck/algos/renaming/share_work.hpp"

namespace haycheck {

enum class KmrForm { binary_search, merge, parallel };

struct KmrOptions {
  /// Offsets that one thread decides in a block. Raised to 4m, so that overlaps stay cheap.
  std::size_t slice_size = std::size_t{1} << 16U;
  /// The parallel form gives a thread no fewer offsets than this.
  std::size_t min_shared_slice = 2048;
};

template <KmrForm Form>
class BasicKmr {
 public:
  using Options = KmrOptions;

  template <class Probe = NoProbe>
  explicit BasicKmr(std::string_view pattern, Options options = {}, Probe&& probe = {})
      : pattern_(pattern, probe), options_(options) {}

  template <class Probe = NoProbe>
  bool search(std::string_view text, MatchSink on_match, Probe&& probe = {}) const {
    const std::size_t m = pattern_.size;
    if (m == 0) return detail::report_empty_pattern(text.size(), on_match);
    if (m > text.size()) return true;
    const std::size_t slices = slice_count(text.size());
    if constexpr (requires { probe.threads(slices); }) probe.threads(slices);
    const std::size_t block_offsets =
        std::min(std::max(options_.slice_size, 4 * m) * slices, max_block_offsets);
    Workspace space(slices, std::min(text.size(), block_offsets + m - 1));
    for (std::size_t start = 0; start + m <= text.size(); start += block_offsets) {
      name_block(text.substr(start, block_offsets + m - 1), start, space, probe);
      collect_matches(space, probe);
      probe.space(pattern_.bytes() + space.bytes());
      for (const Slice& slice : space.slices) {
        for (const std::uint32_t offset : slice.matches) {
          if (!on_match(start + offset)) return false;
        }
      }
    }
    return true;
  }

 private:
  static constexpr std::size_t max_block_offsets = std::size_t{1} << 31U;

  /// One thread's share. Aligned so that two threads never write to one cache line.
  struct alignas(Form == KmrForm::parallel ? 64 : 8) Slice {
    detail::SortScratch scratch;
    std::vector<std::uint32_t> matches;
    std::uint64_t steps = 0;
  };

  struct Workspace {
    using NameArray = Name[];  // NOLINT(modernize-avoid-c-arrays): no container leaves it unfilled

    // Left uninitialised, so that each thread is the first to touch its own pages.
    Workspace(std::size_t slice_count, std::size_t longest_block)
        : storage(std::make_unique_for_overwrite<NameArray>(2 * longest_block)),
          names(storage.get(), longest_block),
          next_names(storage.get() + longest_block, longest_block),
          slices(slice_count) {}

    [[nodiscard]] std::size_t bytes() const {
      std::size_t total = 2 * names.size_bytes() + detail::heap_bytes(slices);
      for (const Slice& slice : slices) total += slice.scratch.bytes();
      return total;
    }

    std::size_t block_size = 0;
    std::unique_ptr<NameArray> storage;
    std::span<Name> names;
    std::span<Name> next_names;
    std::vector<Slice> slices;
  };

  [[nodiscard]] std::size_t slice_count(std::size_t text_size) const {
    const std::size_t worthwhile = text_size / std::max(options_.min_shared_slice, pattern_.size);
    if (Form != KmrForm::parallel || worthwhile < 2) return 1;
    return std::min(worthwhile, detail::thread_count());
  }

  /// Divides the offsets below `count` among the slices. `work` returns the steps that it took.
  template <class Work, class Probe>
  static void for_each_slice(Workspace& space, std::size_t count, const Work& work, Probe& probe) {
    const std::size_t slices = space.slices.size();
    const auto run = [&](std::size_t index) {
      Slice& slice = space.slices[index];
      slice.steps = work(slice, count * index / slices, count * (index + 1) / slices);
    };
    if (slices == 1) {
      run(0);
    } else if constexpr (Form == KmrForm::parallel) {
      detail::share_work(slices, run);
    }
    for (const Slice& slice : space.slices) probe.step(slice.steps);
  }

  template <class Probe>
  void name_block(std::string_view block, Offset start, Workspace& space, Probe& probe) const {
    space.block_size = block.size();

    const auto name_bytes = [&](Slice& /*slice*/, std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i) {
        space.names[i] = pattern_.of_byte[detail::byte_of(block[i])];
      }
      return end - begin;
    };
    for_each_slice(space, block.size(), name_bytes, probe);
    probe.names(1, start, space.names.first(block.size()));

    std::size_t half = 1;
    for (const detail::PairTable& table : pattern_.steps) {
      const auto name_pairs = [&](Slice& slice, std::size_t begin, std::size_t end) {
        const Name* left = space.names.data() + begin;
        const detail::Pairs pairs{
            left, left + half, {space.next_names.data() + begin, end - begin}};
        return Form == KmrForm::binary_search ? table.look_up_by_search(pairs)
                                              : table.look_up_by_merge(pairs, slice.scratch);
      };
      const std::size_t count = block.size() - 2 * half + 1;
      for_each_slice(space, count, name_pairs, probe);
      std::swap(space.names, space.next_names);
      half *= 2;
      probe.names(half, start, space.names.first(count));
    }
  }

  template <class Probe>
  void collect_matches(Workspace& space, Probe& probe) const {
    const auto collect = [&](Slice& slice, std::size_t begin, std::size_t end) {
      const Name* prefixes = space.names.data();
      const Name* suffixes = prefixes + pattern_.size - pattern_.cover;
      slice.matches.clear();
      for (std::size_t i = begin; i < end; ++i) {
        if (prefixes[i] == pattern_.prefix && suffixes[i] == pattern_.suffix) {
          slice.matches.push_back(static_cast<std::uint32_t>(i));
        }
      }
      return end - begin;
    };
    for_each_slice(space, space.block_size - pattern_.size + 1, collect, probe);
  }

  detail::PatternNames pattern_;
  Options options_;
};

using Kmr = BasicKmr<KmrForm::merge>;
using KmrSearch = BasicKmr<KmrForm::binary_search>;
/// Calls the callback from the searching thread only.
using KmrParallel = BasicKmr<KmrForm::parallel>;

}  // namespace haycheck
