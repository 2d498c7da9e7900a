// A subject's access outside its buffers, or its write into one.
#pragma once

#include <fmt/format.h>

#include <cstdint>
#include <string>

namespace haycheck {

/// A read or write that a subject had no right to make. Plain data, so a signal handler can fill
/// it.
struct StrayAccess {
  enum class Side : std::uint8_t { before, inside, after };

  bool in_pattern = false;
  bool write = false;
  Side side = Side::inside;
  /// The offset of the byte if inside, else how many bytes away: the nearest byte is 1.
  std::uint64_t distance = 0;
  /// It went on for as far as memory was readable.
  bool runs_on = false;

  [[nodiscard]] std::string describe() const {
    const char* buffer = in_pattern ? "pattern" : "text";
    if (side == Side::inside) return fmt::format("wrote to byte {} of the {}", distance, buffer);
    return fmt::format("{} {}{} byte{} {} of the {}", write ? "wrote" : "read",
                       runs_on ? "at least " : "", distance, distance == 1 ? "" : "s",
                       side == Side::after ? "past the end" : "before the start", buffer);
  }
};

}  // namespace haycheck
