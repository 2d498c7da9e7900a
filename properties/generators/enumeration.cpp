#include "haycheck/properties/generators/enumeration.hpp"

#include <algorithm>
#include <utility>

namespace haycheck {

Enumeration::Enumeration(std::string letters, std::size_t width, std::size_t max_m,
                         std::size_t max_n, const Contract& contract)
    : Enumeration(std::move(letters), "", width, max_m, max_n, contract) {}

Enumeration::Enumeration(std::string letters, std::string_view extra, std::size_t width,
                         std::size_t max_m, std::size_t max_n, const Contract& contract)
    : letters_(std::move(letters)), width_(width), text_radix_(letters_.size() / width) {
  letters_ += extra;
  for (std::size_t total = 0; total <= max_m + max_n; ++total) {
    for (std::size_t m = 0; m <= std::min(total, max_m); ++m) {
      if (total - m > max_n || !contract.admits_sizes(m, total - m)) continue;
      cells_.push_back({size_, m, total - m});
      std::uint64_t pairs = 1;
      for (std::size_t i = 0; i < total; ++i)
        pairs *= i < m ? letters_.size() / width : text_radix_;
      size_ += pairs;
    }
  }
}

void Enumeration::fill(std::uint64_t rank, Case& input) const {
  const auto starts_by = [&](const Cell& cell) { return cell.first_rank <= rank; };
  const Cell& cell = *(std::partition_point(cells_.begin(), cells_.end(), starts_by) - 1);
  auto digits = static_cast<std::uint32_t>(rank - cell.first_rank);
  const auto spell = [&](std::string& word, std::size_t size, std::uint32_t radix) {
    word.clear();
    for (; size > 0; --size, digits /= radix) {
      for (std::size_t i = 0; i < width_; ++i) word += letters_[digits % radix * width_ + i];
    }
  };
  spell(input.pattern, cell.m, static_cast<std::uint32_t>(letters_.size() / width_));
  spell(input.text, cell.n, static_cast<std::uint32_t>(text_radix_));
}

}  // namespace haycheck
