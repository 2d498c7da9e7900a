// Measures the heap that a piece of code holds.
#pragma once

#include <cstddef>

namespace haycheck {

/// Watches this thread's real use of operator new while it lives, so that a claim about space need
/// not take an algorithm's word for it. Meters do not nest.
class HeapMeter {
 public:
  HeapMeter();
  HeapMeter(const HeapMeter&) = delete;
  HeapMeter& operator=(const HeapMeter&) = delete;
  ~HeapMeter();

  [[nodiscard]] std::size_t allocations() const { return allocations_; }
  /// The most bytes held at once since the start or the last `forget_peak`.
  [[nodiscard]] std::size_t peak_bytes() const { return static_cast<std::size_t>(peak_); }
  void forget_peak() { peak_ = held_; }

  static void* allocate(std::size_t size) noexcept;
  static void release(void* block) noexcept;

 private:
  // Mutable because the allocator writes to a meter that its owner may have declared const.
  mutable std::size_t allocations_ = 0;
  mutable std::ptrdiff_t held_ = 0;
  mutable std::ptrdiff_t peak_ = 0;
};

}  // namespace haycheck
