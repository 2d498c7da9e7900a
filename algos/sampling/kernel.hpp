// The vector code of `vishkin`, compiled once for each instruction set that Highway knows.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "haycheck/algos/sampling/filter.hpp"

namespace haycheck {
namespace detail {

/// Bit b says that offset + b passed the filter.
struct HitWord {
  std::size_t offset;
  std::uint64_t bits;
};

/// One search's progress through the text.
struct Scan {
  /// How far the kernel goes on past a hit before it returns, which bounds the work wasted on a
  /// search that stops there.
  static constexpr std::size_t lookahead = 4096;

  // Left uninitialised: `words` is filled before it is read
  Scan(std::string_view text_to_scan, const Filter& initial_filter)
      : text(reinterpret_cast<const std::uint8_t*>(text_to_scan.data())), filter(initial_filter) {}

  [[nodiscard]] std::span<const HitWord> hits() const { return {words.data(), word_count}; }

  const std::uint8_t* text;
  Filter filter;
  /// Every offset before this one has been tested.
  std::size_t cursor = 0;
  /// Rises when the filter's lead lets through offsets that a later test rejects.
  std::size_t waste = 0;
  /// What the last call found, and how many bytes it compared.
  std::array<HitWord, lookahead / 64 + 16> words;
  std::size_t word_count = 0;
  std::uint64_t comparisons = 0;
};

/// The hits in a text with few offsets. Bit b of word w says that offset 64 w + b passed the
/// filter.
struct ShortScan {
  static constexpr std::size_t max_offsets = 4096;

  /// Left uninitialised: the kernel says which words it has filled.
  std::array<std::uint64_t, max_offsets / 64> words;
  std::uint64_t comparisons;
};

enum class Direction : std::uint8_t { forward, backward };

inline constexpr std::size_t no_offset = SIZE_MAX;

/// What a search without a sample spent.
struct Effort {
  std::uint64_t comparisons = 0;
  /// The search stopped at an offset that it has not decided, having ruled out all before it.
  bool needs_sample = false;
};

}  // namespace detail

struct VectorKernel {
  /// Highway's name for the instruction set, such as "AVX2".
  std::string_view target;
  std::size_t vector_bytes;
  /// Tests offsets from the cursor on, until `end` or soon after a hit. The whole pattern must fit
  /// in the text at every offset below `end`.
  void (*scan)(detail::Scan& scan, std::size_t end);
  /// The number of leading bytes, at most `size`, on which two ranges agree.
  std::size_t (*common_prefix)(const char* left, const char* right, std::size_t size);
  /// Bit b says that two ranges of 32 bytes differ at byte b.
  std::uint32_t (*differences)(const char* left, const char* right);
  /// Bit b says that two ranges of 128 bytes differ in the `size` bytes from b. `size` is 1 to 64.
  std::uint64_t (*differing_windows)(const char* left, const char* right, std::size_t size);
  /// Tests the text's first `count` offsets, 1 to `max_offsets`, at each of which the whole pattern
  /// must fit. Bit w of the result says that word w has hits.
  std::uint64_t (*scan_short)(const detail::Filter& filter, std::string_view text,
                              std::size_t count, detail::ShortScan& scan) = nullptr;
  /// The first or last occurrence, `no_offset`, or where the search came to need a sample. The
  /// pattern must fit in the text and not be empty, and `effort` must be fresh.
  std::size_t (*try_first)(std::string_view text, std::string_view pattern,
                           detail::Effort& effort) = nullptr;
  std::size_t (*try_last)(std::string_view text, std::string_view pattern,
                          detail::Effort& effort) = nullptr;
};

/// The kernels that this processor can run, fastest first.
std::span<const VectorKernel> vector_kernels();
/// The fastest of them for a text of this size.
const VectorKernel& kernel_for(std::size_t text_size);

namespace detail {

/// The first of `vector_kernels()`, without a call.
inline const VectorKernel& fastest_kernel() {
  static const VectorKernel& fastest = vector_kernels().front();
  return fastest;
}

}  // namespace detail
}  // namespace haycheck
