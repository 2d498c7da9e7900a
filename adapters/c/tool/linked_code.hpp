// The functions and variables of a library that was linked with its relocations, and their links.
#pragma once

#include <cstdint>
#include <map>
#include <set>

#include "haycheck/properties/support/files.hpp"

namespace haycheck::native {

struct Piece {
  std::uint64_t end = 0;
  bool is_code = false;
  /// Where it calls the coverage hook, which it does first in each block.
  std::set<std::uint64_t> hooks{};
  /// The starts of the pieces that it calls, or takes the address of.
  std::set<std::uint64_t> targets{};
};

class LinkedCode {
 public:
  explicit LinkedCode(const Path& library);

  /// By their starts.
  [[nodiscard]] const std::map<std::uint64_t, Piece>& pieces() const { return pieces_; }
  /// The start of the piece that holds an address, or 0.
  [[nodiscard]] std::uint64_t holder_of(std::uint64_t address) const;

 private:
  std::map<std::uint64_t, Piece> pieces_;
};

}  // namespace haycheck::native
