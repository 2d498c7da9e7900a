// Makes the calls in batches, over a pipe.
#pragma once

#include <span>

#include "haycheck/properties/functions/answers/raw_answer.hpp"
#include "haycheck/properties/functions/calling/script.hpp"
#include "haycheck/properties/subjects/conversation.hpp"

namespace haycheck::functions {

class PipedCaller {
 public:
  /// `with_names` asks for the names of records' fields.
  PipedCaller(const Runner& runner, Contract contract, bool with_names = false);

  void call(std::span<const Case> inputs, std::size_t id, const Calling& calling,
            std::span<RawAnswer> answers, Capacity capacity = {});
  Conversation& child() { return child_; }
  [[nodiscard]] const Conversation& child() const { return child_; }

 private:
  void send(std::span<const Case> inputs, std::span<const Step> steps, std::size_t id,
            const Calling& calling, Capacity capacity);

  void read_counters();

  Conversation child_;
  Contract contract_;
  bool with_names_;
  bool is_watched_;
  std::string columns_;
  std::vector<Step> script_;
  std::vector<RawAnswer> replies_;
};

}  // namespace haycheck::functions
