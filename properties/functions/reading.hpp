// A Reading says how to call a function and what its answer means. It is settled here, once, for
// every language: the Declaration says which Readings are allowed, and plain calls choose among
// them.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "haycheck/properties/functions/choosing/fit.hpp"
#include "haycheck/properties/functions/function_subject.hpp"
#include "haycheck/properties/support/error.hpp"

namespace haycheck::functions {

struct Reading {
  Calling calling{};
  Decoding decoding{};
  /// The user's, with the Meaning and with what else the Reading adds.
  Contract contract{};
  /// Plain calls that it does not explain, the most telling first.
  std::vector<Case> misfits{};
  std::size_t plain_calls = 0;
  std::vector<std::string> assumed{};
  std::vector<Meaning> rivals{};
  /// Readings that are not allowed, but under which its findings may be conventions.
  std::vector<Reading> conventions{};
  /// For one of those: the traits that set it apart, and the statement that they contradict.
  Traits departures{};
  std::optional<Source> contradicts{};
  /// The row that the function is held to, if it has that row's signature.
  std::optional<Abi> row{};
  Allowances allowances{};

  /// The spec with this Reading.
  [[nodiscard]] FunctionSpec applied_to(FunctionSpec spec) const;
};

/// A function that is left alone, and not blamed.
class NotASearch : public Error {
 public:
  NotASearch(std::string_view reason, std::vector<std::string> its_flags)
      : Error("{}", reason), flags(std::move(its_flags)) {}

  /// With these it is checked after all.
  std::vector<std::string> flags;
};

/// As `declarations_of`, but a function with the name of a C library's is held to that.
std::vector<Declaration> declare(const Function& function, const Pins& pins, bool is_named);

/// Builds the function again without UBSan.
using Relaxer = std::function<Runner()>;

/// `spec` has no calling or decoding yet. Throws an Error, fit for the user, if the function cannot
/// be called, is no search, or contradicts --abi.
Reading settle(const Declaration& declaration, const FunctionSpec& spec, const Relaxer& relax = {});

struct MemmemTrial {
  /// Plain calls give at least some of memmem's answers.
  bool is_near = false;
  /// The convention that they show instead.
  std::optional<Reading> other{};
};

/// For a bare function that is about to be called as memmem by default.
MemmemTrial try_as_memmem(const FunctionSpec& spec, const Pins& pins);

}  // namespace haycheck::functions
