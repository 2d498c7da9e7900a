// Every small case, in order of size.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "haycheck/properties/cases/contract.hpp"

namespace haycheck {

/// Every pair of pattern and text over a few letters that the contract admits, shortest first.
class Enumeration {
 public:
  /// `letters` holds the symbols back to back, each `width` bytes.
  Enumeration(std::string letters, std::size_t width, std::size_t max_m, std::size_t max_n,
              const Contract& contract);
  /// Patterns also hold the `extra` letters, which texts lack.
  Enumeration(std::string letters, std::string_view extra, std::size_t width, std::size_t max_m,
              std::size_t max_n, const Contract& contract);

  [[nodiscard]] std::uint64_t size() const { return size_; }
  /// Writes the pattern and text of pair `rank`.
  void fill(std::uint64_t rank, Case& input) const;

 private:
  struct Cell {
    std::uint64_t first_rank;
    std::size_t m;
    std::size_t n;
  };

  std::string letters_;
  std::size_t width_;
  std::size_t text_radix_;
  std::vector<Cell> cells_;
  std::uint64_t size_ = 0;
};

}  // namespace haycheck
