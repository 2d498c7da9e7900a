// Makes the calls: in the worker between guard pages, or in batches over a pipe.
#pragma once

#include <span>

#include "haycheck/properties/functions/calling.hpp"
#include "haycheck/properties/functions/raw_answer.hpp"
#include "haycheck/properties/memory/stage.hpp"
#include "haycheck/properties/subjects/conversation.hpp"

namespace haycheck::functions {

/// What goes into an integer parameter with this role.
std::int64_t number_for(Role role, const Calling& calling, const Case& input);
/// The case with its strings as the function takes them. Its bounds stay as they are.
Case in_encoding(const Case& input, const Calling& calling);

class NativeCaller {
 public:
  /// Loads the function. A bare one is found by its name, and an adapted one by its ID.
  NativeCaller(const Runner& runner, std::size_t id, const std::string& name);

  void call(const Stage& stage, const Calling& calling, RawAnswer& answer) const;

 private:
  void* function_;
  bool is_bare_;
};

class PipedCaller {
 public:
  explicit PipedCaller(const Runner& runner);

  void call(std::span<const Case> inputs, std::size_t id, const Calling& calling,
            std::span<RawAnswer> answers);
  Conversation& child() { return child_; }
  [[nodiscard]] const Conversation& child() const { return child_; }

 private:
  Conversation child_;
  std::string columns_;
};

}  // namespace haycheck::functions
