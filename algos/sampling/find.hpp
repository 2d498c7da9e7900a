// One call that finds the first or the last occurrence, in O(n log m) time and O(m) space.
//
// This is `vishkin` with its set-up put off. The search starts with a filter that takes no
// preparing, and verifies every hit. Only when that has wasted O(m) work, about the cost of a
// sample, does it build the sample and go on from where it stands.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string_view>

#include "haycheck/algos/sampling/vishkin.hpp"

namespace haycheck {
namespace detail {

/// The first occurrence at `from` or later.
template <class Probe>
std::optional<Offset> first_by_sample(const Vishkin& matcher, std::string_view text,
                                      std::size_t from, Probe& probe) {
  std::optional<Offset> first;
  const auto stop = [&](Offset offset) {
    first = from + offset;
    return false;
  };
  matcher.search(text.substr(from), stop, probe);
  return first;
}

/// The last occurrence at `from` or earlier. Pieces are searched forwards, last piece first. They
/// start at m offsets and double, so the time is that of the distance covered.
template <class Probe>
std::optional<Offset> last_by_sample(const Vishkin& matcher, std::string_view text, std::size_t m,
                                     std::size_t from, Probe& probe) {
  std::optional<Offset> last;
  std::size_t piece = std::max(m, Scan::lookahead);
  for (std::size_t end = from + 1; end > 0 && !last; piece *= 2) {
    const std::size_t begin = end - std::min(piece, end);
    const auto keep = [&](Offset offset) { last = begin + offset; };
    matcher.search(text.substr(begin, end - begin + m - 1), keep, probe);
    end = begin;
  }
  return last;
}

/// `kernel` is null for the fastest. Kept out of line, so that a search which needs no sample does
/// not pay for this one's stack frame.
template <Direction Way, class Probe>
[[gnu::noinline]] std::size_t find_by_sample(std::string_view text, std::string_view pattern,
                                             std::size_t from, const VectorKernel* kernel,
                                             Probe& probe) {
  const Vishkin matcher(pattern, {kernel}, probe);
  return (Way == Direction::forward ? first_by_sample(matcher, text, from, probe)
                                    : last_by_sample(matcher, text, pattern.size(), from, probe))
      .value_or(no_offset);
}

template <Direction Way, class Probe>
[[gnu::always_inline]] inline std::size_t find_one(std::string_view text, std::string_view pattern,
                                                   const VectorKernel* kernel, Probe& probe) {
  constexpr bool forward = Way == Direction::forward;
  if (pattern.empty()) return forward ? 0 : text.size();
  if (pattern.size() > text.size()) return no_offset;
  const VectorKernel& chosen = kernel != nullptr ? *kernel : fastest_kernel();
  Effort effort;
  const std::size_t offset = (forward ? chosen.try_first : chosen.try_last)(text, pattern, effort);
  probe.compare(effort.comparisons);
  probe.space(sizeof(effort));
  return effort.needs_sample ? find_by_sample<Way>(text, pattern, offset, kernel, probe) : offset;
}

inline std::optional<Offset> if_found(std::size_t offset) {
  return offset == no_offset ? std::nullopt : std::optional<Offset>(offset);
}

}  // namespace detail

/// The first occurrence. `kernel` is one of `vector_kernels()`, or null for the fastest.
template <class Probe = NoProbe>
[[gnu::always_inline]] inline std::optional<Offset> find(std::string_view text,
                                                         std::string_view pattern,
                                                         const VectorKernel* kernel = nullptr,
                                                         Probe&& probe = {}) {
  return detail::if_found(
      detail::find_one<detail::Direction::forward>(text, pattern, kernel, probe));
}

/// The last occurrence. For the empty pattern that is the text's size.
template <class Probe = NoProbe>
[[gnu::always_inline]] inline std::optional<Offset> rfind(std::string_view text,
                                                          std::string_view pattern,
                                                          const VectorKernel* kernel = nullptr,
                                                          Probe&& probe = {}) {
  return detail::if_found(
      detail::find_one<detail::Direction::backward>(text, pattern, kernel, probe));
}

}  // namespace haycheck
