// A case as an in-process subject sees it: placed in guarded memory.
#pragma once

#include <optional>
#include <string_view>

#include "haycheck/algos/core/function_ref.hpp"
#include "haycheck/properties/memory/arena.hpp"

namespace haycheck {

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
  std::optional<StrayAccess> chunk_damage_;
};

}  // namespace haycheck
