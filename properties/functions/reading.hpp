// A Reading says how to call a function and what its answer means. It is settled here, once, for
// every language: by the user's flags, then by the types, then by plain calls.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "haycheck/properties/functions/function_subject.hpp"
#include "haycheck/properties/isolation/watchdog.hpp"
#include "haycheck/properties/subjects/abi.hpp"

namespace haycheck::functions {

/// What the user's flags settle. The stated parts of the Meaning are in the contract.
struct Pins {
  Contract contract{};
  bool gives_min_pattern = false;
  std::string arguments{};
  std::string answer{};
  std::optional<Abi> abi{};
  Limits limits{};

  /// With what the flags of a stored Reading say, where these say nothing.
  [[nodiscard]] Pins with_stored(std::string_view flags) const;
};

struct Reading {
  Calling calling{};
  Decoding decoding{};
  /// The user's, with the Meaning and with what else the Reading adds.
  Contract contract{};
  /// Plain calls that it does not explain.
  std::vector<Case> misfits{};
  /// The row that the function is held to, if it has that row's signature.
  std::optional<Abi> row{};
  std::string remark{};
};

/// `spec` has no calling or decoding yet. Throws an Error, fit for the user, if the function cannot
/// be called, is no search, or contradicts --abi.
Reading settle(const Function& function, const FunctionSpec& spec, const Pins& given);

struct MemmemTrial {
  /// Plain calls give at least some of memmem's answers.
  bool is_near = false;
  /// The convention that they show instead.
  std::optional<Reading> other{};
};

/// For a bare function that is about to be called as memmem by default.
MemmemTrial try_as_memmem(const FunctionSpec& spec, const Pins& pins);

/// Throws an Error that shows both signatures if the function's types contradict the row.
void require_signature(const Function& function, Abi abi);

}  // namespace haycheck::functions
