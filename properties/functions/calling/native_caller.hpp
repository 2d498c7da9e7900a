// Makes the calls in the worker, between guard pages.
#pragma once

#include <memory>
#include <span>

#include "haycheck/properties/functions/answers/raw_answer.hpp"
#include "haycheck/properties/functions/calling/script.hpp"
#include "haycheck/properties/memory/stage.hpp"

namespace haycheck::functions {

class Copies;

class NativeCaller {
 public:
  /// Loads the function. A bare one is found by its name, and an adapted one by its ID.
  NativeCaller(const Runner& runner, std::size_t id, const std::string& name, Contract contract);

  /// For the case that is on the stage.
  void call(Stage& stage, const Calling& calling, RawAnswer& answer, Capacity capacity = {}) const;
  /// For one sequence of calls. Each of its two objects has a stage.
  void call_in_turns(std::span<const Case> inputs, std::span<Stage* const> stages,
                     const Calling& calling, std::span<RawAnswer> answers) const;

 private:
  void* function_;
  /// Loaded at its first use, since only a function with an object has it.
  mutable void* steps_ = nullptr;
  Runner runner_;
  std::size_t id_;
  /// Only for another processor.
  std::shared_ptr<Copies> copies_;
  Contract contract_;
};

}  // namespace haycheck::functions
