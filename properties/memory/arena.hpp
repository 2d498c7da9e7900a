// Memory for one buffer of a subject, between unreadable pages.
//
// The same pages are mapped twice. The harness writes through one mapping and the subject gets the
// other, which is read-only, so placing a case takes no system call.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "haycheck/properties/cases/contract.hpp"
#include "haycheck/properties/memory/stray_access.hpp"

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

class Arena {
 public:
  explicit Arena(const Contract& contract);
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

 private:
  std::string_view lay_out(std::string_view bytes, Placement placement);
  void clear();
  void mark_redzones(bool poisoned) const;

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
