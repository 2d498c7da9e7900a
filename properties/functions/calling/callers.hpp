// Makes the calls: in the worker between guard pages, or in batches over a pipe.
#pragma once

#include <optional>
#include <span>

#include "haycheck/properties/functions/answers/raw_answer.hpp"
#include "haycheck/properties/functions/calling/arguments.hpp"
#include "haycheck/properties/memory/stage.hpp"
#include "haycheck/properties/subjects/conversation.hpp"

namespace haycheck::functions {

class NativeCaller {
 public:
  /// Loads the function. A bare one is found by its name, and an adapted one by its ID.
  NativeCaller(const Runner& runner, std::size_t id, const std::string& name);

  void call(const Stage& stage, const Calling& calling, RawAnswer& answer,
            Capacity capacity = {}) const;

 private:
  void* function_;
  bool is_bare_;
};

class PipedCaller {
 public:
  /// `with_names` asks for the names of records' fields.
  explicit PipedCaller(const Runner& runner, bool with_names = false);

  void call(std::span<const Case> inputs, std::size_t id, const Calling& calling,
            std::span<RawAnswer> answers, Capacity capacity = {});
  Conversation& child() { return child_; }
  [[nodiscard]] const Conversation& child() const { return child_; }

 private:
  Conversation child_;
  std::string columns_;
  bool with_names_;
};

}  // namespace haycheck::functions
