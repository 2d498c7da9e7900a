// What the user's flags and a function's directive settle.
#pragma once

#include <optional>
#include <string>

#include "haycheck/properties/isolation/watchdog.hpp"
#include "haycheck/properties/subjects/abi.hpp"

namespace haycheck::functions {

/// What a function's callers promise not to do.
struct Allowances {
  bool fresh_objects = false;
  bool lends_results = false;
  bool keeps_chunks = false;
  bool plain_types = false;
};

struct Pins {
  /// It holds the stated parts of the Meaning.
  Contract contract{};
  bool gives_min_pattern = false;
  std::string arguments{};
  std::string answer{};
  std::optional<Abi> abi{};
  Limits limits{};
  Allowances allowances{};

  /// They are a whole Reading, so what they do not state has its plainest value.
  [[nodiscard]] bool are_complete() const {
    return !arguments.empty() && !answer.empty() && contract.stated.has("finds");
  }
};

}  // namespace haycheck::functions
