// Memory for one buffer of a subject, between unreadable pages.
//
// The same pages are mapped twice. The harness writes through one mapping and the subject gets the
// other, which is read-only, so placing a case takes no system call.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "haycheck/properties/cases/contract.hpp"
#include "haycheck/properties/memory/stray_access.hpp"
#include "haycheck/properties/support/files.hpp"

namespace haycheck {

/// Address space that is unreadable until something is mapped over it.
class Reservation {
 public:
  explicit Reservation(std::size_t size);
  Reservation(const Reservation&) = delete;
  Reservation& operator=(const Reservation&) = delete;
  ~Reservation();

  [[nodiscard]] char* data() const { return data_; }
  [[nodiscard]] bool contains(const char* address) const;
  void map(std::size_t offset, std::size_t size, int protection, int fd) const;

 private:
  char* data_;
  std::size_t size_;
};

/// Reverses the bytes of each whole unit.
void turn_round(std::span<char> bytes, std::size_t width);

class Arena {
 public:
  explicit Arena(const Contract& contract, bool holds_pattern = false);
  Arena(const Arena&) = delete;
  Arena& operator=(const Arena&) = delete;
  ~Arena();

  /// Replaces the previous buffer. Every byte around the new one is zero.
  std::string_view place(std::string_view bytes, Placement placement);
  /// The same, with no room for a NUL even if the contract's strings have one.
  std::string_view place_unterminated(std::string_view bytes, Placement placement);
  /// Places `gap` copies of one byte and then `bytes`, using little real memory.
  std::string_view place_after_gap(std::string_view bytes, std::uint64_t gap, char gap_byte);
  /// Writes right before or after what is there already, as far as the memory is readable.
  void prepend(std::string_view bytes);
  void append(std::string_view bytes);

  /// Where a writable buffer no longer equals `original`, or a write landed just past its padding.
  [[nodiscard]] std::optional<StrayAccess> damage(std::string_view original) const;
  /// Where an address lies against the buffer, if it is in this arena or its guards.
  [[nodiscard]] std::optional<StrayAccess> locate(const char* address) const;

  /// What another process needs to map it alike.
  struct Memory {
    int file;
    /// Of the lower guard, here.
    std::uintptr_t start;
    std::size_t size;
    std::size_t guard_size;
    bool is_writable;
  };
  [[nodiscard]] Memory memory() const;
  /// This process's arena in which an address lies, guards included, or null.
  static const Arena* holding(std::uintptr_t address);
  /// For a processor of the other byte order, and back again.
  void turn_units_round() const;
  void set_width(std::size_t width) { width_ = width; }

 private:
  std::string_view lay_out(std::string_view bytes, Placement placement);
  void clear();
  void mark_redzones(bool poisoned) const;

  bool holds_pattern_;
  std::size_t width_ = 1;
  Descriptor file_;
  std::size_t padding_;
  std::size_t overread_;
  std::size_t usual_terminator_;
  /// That of the buffer in place.
  std::size_t terminator_ = 0;
  std::size_t alignment_;
  Reservation ours_;
  Reservation theirs_;
  std::optional<Reservation> sparse_;
  std::string_view buffer_;
  std::size_t dirty_begin_ = 0;
  std::size_t dirty_end_ = 0;
};

}  // namespace haycheck
