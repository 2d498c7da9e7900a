// The short list of calls that an adapter carries out for some cases.
#pragma once

#include <span>
#include <vector>

#include "haycheck/adapters/call.h"
#include "haycheck/properties/functions/calling/arguments.hpp"

namespace haycheck::functions {

struct Step {
  /// In place of a haycheck_action: a new object, if it needs one, and the call.
  static constexpr int whole_call = -1;

  int action = whole_call;
  /// 0 or 1.
  int object = 0;
  /// The index of its case.
  std::size_t call = 0;
  /// The text, or for a stream the chunk.
  std::string_view text{};
  bool is_chunk = false;
  bool is_final = false;
  /// How many entries a stream's output needs for this call.
  std::int64_t room = 0;

  /// Whether the parameter's value is used.
  [[nodiscard]] bool passes(std::size_t index, const Calling& calling) const {
    if (action == whole_call) return true;
    return index < calling.made_from ? action == HAYCHECK_MAKE : asks();
  }
  [[nodiscard]] bool asks() const { return action == HAYCHECK_ASK || action == HAYCHECK_FEED; }
};

/// A stream's pieces of the text, whose units are given.
std::vector<std::string_view> pieces_of(const Case& input, const Feeding& feeding, Units units);

/// Whole calls, if no case needs an object that lasts. The strings of `inputs` are as the function
/// takes them, and must outlive the steps.
void write_script(std::span<const Case> inputs, const Calling& calling, const Contract& contract,
                  std::vector<Step>& script);

/// As for a whole case, but a stream's numbers are those of its chunk.
std::int64_t number_for(std::size_t index, const Calling& calling, const Case& input,
                        const Step& step, Capacity capacity);

}  // namespace haycheck::functions
