// A buffer of the last few values of a stream.
#pragma once

#include <bit>
#include <cstddef>
#include <vector>

#include "haycheck/algos/core/match.hpp"

namespace haycheck::detail {

/// Keeps one value for each of the last `size` positions of a stream. Earlier ones read as zero.
template <class Value>
class Ring {
 public:
  explicit Ring(std::size_t size) : values_(std::bit_ceil(size)), mask_(values_.size() - 1) {}

  Value& operator[](Offset position) { return values_[position & mask_]; }
  [[nodiscard]] std::size_t size() const { return values_.size(); }
  [[nodiscard]] std::size_t bytes() const { return values_.capacity() * sizeof(Value); }

 private:
  std::vector<Value> values_;
  std::size_t mask_;
};

}  // namespace haycheck::detail
