#include "haycheck/algos/sampling/kernel.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <utility>
#include <vector>

#include "haycheck/algos/sampling/commonness.inc"

// Highway includes this file again for each target.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "haycheck/algos/sampling/kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

// A sanitizer adds checks to every inlined copy of a load, and compiling those takes minutes.
#undef HAYCHECK_INLINE
#if HWY_IS_ASAN || HWY_IS_TSAN
#define HAYCHECK_INLINE HWY_NOINLINE
#else
#define HAYCHECK_INLINE HWY_INLINE
#endif

HWY_BEFORE_NAMESPACE();
namespace haycheck::detail::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

constexpr std::size_t word_size = 64;

// Each builds on those before it.
// clang-format off
#include "haycheck/algos/sampling/lanes.inc"
#include "haycheck/algos/sampling/ranges.inc"
#include "haycheck/algos/sampling/long_scan.inc"
#include "haycheck/algos/sampling/sieve.inc"
#include "haycheck/algos/sampling/short_scan.inc"
#include "haycheck/algos/sampling/spread_tests.inc"
#include "haycheck/algos/sampling/unsampled.inc"
// clang-format on

VectorKernel describe() {
  return {hwy::TargetName(HWY_TARGET),
          hn::Lanes(Tag()),
          &scan_text,
          &common_prefix,
          &differences,
          &differing_windows,
          &scan_short,
          &try_unsampled<Direction::forward>,
          &try_unsampled<Direction::backward>};
}

}  // namespace haycheck::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
// Highway has no list for a processor whose vectors it does not know.
#ifndef HWY_CHOOSE_TARGET_LIST
#define HWY_CHOOSE_TARGET_LIST(function) nullptr
#endif

namespace haycheck {
namespace detail {

static std::vector<VectorKernel> supported_kernels() {
  // Highway lists its targets fastest first, in the order of their bits.
  const std::array<decltype(&HWY_STATIC_DISPATCH(describe)), HWY_MAX_DYNAMIC_TARGETS + 1> compiled{
      HWY_CHOOSE_TARGET_LIST(describe), HWY_CHOOSE_FALLBACK(describe)};
  std::vector<VectorKernel> kernels;
  const std::int64_t supported = hwy::SupportedTargets();
  for (std::size_t i = 0; i < compiled.size(); ++i) {
    const bool is_fallback = i + 1 == compiled.size();
    const std::size_t bit = HWY_HIGHEST_TARGET_BIT + 1 - HWY_MAX_DYNAMIC_TARGETS + i;
    if (compiled[i] == nullptr || !(is_fallback || (supported >> bit & 1) != 0)) continue;
    const VectorKernel kernel = compiled[i]();
    if (kernels.empty() || kernels.back().scan != kernel.scan) kernels.push_back(kernel);
  }
  return kernels;
}

}  // namespace detail

std::span<const VectorKernel> vector_kernels() {
  static const std::vector<VectorKernel> kernels = detail::supported_kernels();
  return kernels;
}

const VectorKernel& kernel_for(std::size_t text_size) {
  // From main memory, unaligned 64-byte loads run at half the speed of 32-byte ones.
  constexpr std::size_t past_the_caches = std::size_t{64} << 20U;
  const auto kernels = vector_kernels();
  if (text_size < past_the_caches) return kernels.front();
  return *std::find_if(kernels.begin(), kernels.end() - 1,
                       [](const VectorKernel& kernel) { return kernel.vector_bytes <= 32; });
}

}  // namespace haycheck
#endif
