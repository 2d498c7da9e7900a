// Faulty matchers that measure the harness itself. Not part of the installed library.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "haycheck/properties/subjects/abi.hpp"

namespace haycheck::faults {

struct Fault {
  /// Also the symbol under which libhaycheck_faults.so exports it.
  std::string_view name;
  Abi abi;
  void* function;
  /// The input shape that exposes it. Empty for a control, which has no fault.
  std::string_view shape;
  std::string_view description;

  [[nodiscard]] Meaning meaning() const;
  /// One exact pattern of bytes, with an answer that the plain baselines can compare.
  [[nodiscard]] bool is_exact_bytes() const {
    const Meaning its = meaning();
    return its.is_plain() && !its.parameterized && its.reports <= Reports::count;
  }
  [[nodiscard]] bool is_control() const { return shape.empty(); }
  [[nodiscard]] bool needs_huge() const { return shape == "huge"; }
  /// Its answers are right, and only its time is wrong.
  [[nodiscard]] bool is_slow() const { return shape == "quadratic"; }
};

std::span<const Fault> catalogue();
/// Throws an Error for an unknown name.
const Fault& fault_named(std::string_view name);
Subject subject_of(const Fault& fault);

}  // namespace haycheck::faults
