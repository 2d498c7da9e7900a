// What went wrong, and the case that shows it.
#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "haycheck/properties/cases/oracle.hpp"
#include "haycheck/properties/memory/stray_access.hpp"

namespace haycheck {

enum class Kind : std::uint8_t {
  missed_match,
  false_match,
  wrong_count,
  out_of_bounds,
  modified_input,
  crash,
  hang,
  superlinear,
  flaky,
  undefined_behaviour,
  differs,
  superquadratic,
  exponential,
};
inline constexpr std::array<std::string_view, 13> kind_names{
    "missed-match", "false-match",    "wrong-count", "out-of-bounds", "modified-input",
    "crash",        "hang",           "superlinear", "flaky",         "undefined-behaviour",
    "differs",      "superquadratic", "exponential"};

using KindSet = std::bitset<kind_names.size()>;

constexpr std::size_t index_of(Kind kind) { return static_cast<std::size_t>(kind); }
constexpr std::string_view name_of(Kind kind) { return kind_names[index_of(kind)]; }
/// Whether a finding of this kind is about how time grows from one case to another.
constexpr bool is_growth(Kind kind) {
  return kind == Kind::superlinear || kind == Kind::superquadratic || kind == Kind::exponential;
}

/// Why the harness had to stop a call.
enum class Overrun : std::uint8_t { none, computing, blocked, memory };

/// What went wrong in one call.
struct Failure {
  Kind kind = Kind::crash;
  /// Expected against actual, or how the subject died.
  std::string detail{};
  /// The offset of the text that the detail is about.
  std::optional<Offset> offset{};
  /// The access outside a buffer, or the write into one, that stopped the subject.
  std::optional<StrayAccess> access{};
  /// The code that was running, as "module+0xoffset".
  std::string code_address{};
  Overrun overrun = Overrun::none;
  /// For undefined behaviour: the sanitizer's check, as -fno-sanitize= takes it.
  std::string check{};
  /// It raised an error that was caught, so its process can go on.
  bool survived = false;
};

inline std::string flag_allowing(std::string_view check) {
  return std::string("--cflags=-fno-sanitize=").append(check);
}

inline Failure failure_of(const StrayAccess& access) {
  const bool inside = access.side == StrayAccess::Side::inside;
  return {inside ? Kind::modified_input : Kind::out_of_bounds, access.describe(), {}, access};
}

struct Finding {
  std::string subject{};
  Failure failure{};
  Case input{};
  /// Calls that must come first in the same process. For growth, the case to compare with.
  std::vector<Case> earlier{};
  /// The family of the case before shrinking, or "fuzz", "report" or "saved".
  std::string origin{};
  std::uint64_t seed = 0;
  /// False if shrinking ran out of time, so that a smaller case may fail too.
  bool minimal = true;
  /// What the subject was held to. A finding of format 1 may lack it.
  std::optional<Meaning> meaning{};
  /// Sentences for the reader. One that names contract flags has been tried.
  std::vector<std::string> hints{};
  /// For a function with a Reading: the flags that pin it.
  std::string reading{};
  /// Lines of the subject that only failing cases were seen to run, as "search.py:17-18".
  std::string suspect_lines{};
  /// The processor that the subject was emulated on, as --target names it.
  std::string target{};

  [[nodiscard]] Meaning meaning_or_implied() const {
    return meaning.value_or(Meaning::implied_by(input));
  }
};

}  // namespace haycheck
