// A case as an in-process subject sees it: placed in guarded memory.
#pragma once

#include <optional>
#include <string_view>

#include "haycheck/algos/core/function_ref.hpp"
#include "haycheck/properties/memory/arena.hpp"

namespace haycheck {

/// What would complete a match right before a case's text, and right after it.
struct Bait {
  explicit Bait(const Case& input);

  std::string_view before;
  std::string_view after;
  /// The pattern, or the member of a set, of which those are parts.
  std::string_view whole;
};

class Stage {
 public:
  explicit Stage(const Contract& contract);

  /// The case must outlive its use on the stage.
  void set(const Case& input);

  [[nodiscard]] const Case& input() const { return *input_; }
  [[nodiscard]] std::string_view pattern() const { return pattern_; }
  [[nodiscard]] std::string_view text() const { return text_; }
  /// For streaming subjects. Each chunk overwrites the one before, as a read buffer would.
  void for_each_chunk(FunctionRef<void(std::string_view)> feed);
  /// Puts a piece of the text where the last one was.
  std::string_view place_chunk(std::string_view chunk);

  /// The change that the subject left in or beside a writable input.
  [[nodiscard]] std::optional<StrayAccess> damage() const;
  /// Names the buffer and the distance for a faulting address. Safe in a signal handler.
  [[nodiscard]] std::optional<StrayAccess> locate(const void* address) const;

 private:
  void lay_bait();

  Meaning meaning_;
  bool takes_bait_;
  Arena pattern_arena_;
  Arena text_arena_;
  const Case* input_ = nullptr;
  std::string_view pattern_;
  std::string_view text_;
  /// The original of the chunk in place.
  std::string_view chunk_;
  std::optional<StrayAccess> chunk_damage_;
};

}  // namespace haycheck
