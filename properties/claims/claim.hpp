// A claim is a named statement that a run upholds or refutes.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "haycheck/properties/claims/specimens.hpp"
#include "haycheck/properties/support/random.hpp"

namespace haycheck {

enum class Verdict : std::uint8_t { holds, refuted };
constexpr std::string_view name_of(Verdict verdict) {
  return verdict == Verdict::holds ? "holds" : "refuted";
}

/// What one case says about a claim.
struct Observation {
  /// Whether the case meets the claim's hypothesis.
  bool applies = true;
  /// For a bound: it is broken when the value is larger.
  std::uint64_t value = 0;
  std::uint64_t bound = 0;
  /// For any other statement: how it is broken.
  std::string violation{};
  /// The case shows what the claim says must happen sometimes.
  bool notable = false;

  static Observation vacuous() { return {.applies = false}; }
  static Observation broken(std::string how) { return {.violation = std::move(how)}; }

  [[nodiscard]] bool violated() const { return applies && (value > bound || !violation.empty()); }
  /// How close the value comes to its bound.
  [[nodiscard]] double tightness() const {
    return bound == 0 ? 0 : static_cast<double>(value) / static_cast<double>(bound);
  }
};

struct Evidence {
  Verdict verdict = Verdict::holds;
  /// The cases that met the hypothesis.
  std::uint64_t cases = 0;
  std::string summary{};
  /// The counterexample, or the input that came closest to the bound.
  std::optional<Case> input{};
  Observation worst{};
  /// Whether enough cases met the hypothesis for the verdict to mean something.
  bool sufficient = true;
};

struct ClaimOptions {
  std::uint64_t seed = 0;
  /// Scales the number of cases. Below 1 the statistical claims lose power, not soundness.
  double effort = 1;
  double shrink_seconds = 1;

  [[nodiscard]] std::uint64_t scaled(std::uint64_t cases) const {
    return std::max<std::uint64_t>(1,
                                   static_cast<std::uint64_t>(static_cast<double>(cases) * effort));
  }
};

struct Claim {
  std::string_view name;
  /// The algorithm family, which names the fuzz target that also checks it.
  std::string_view topic;
  std::string_view statement;
  Verdict expected = Verdict::holds;
  /// Most claims are a statement about every case of a domain.
  Observation (*observe)(const Specimens&, const Case&) = nullptr;
  Contract domain{.min_pattern = 1, .max_pattern = 300, .max_text = 1200};
  /// What the bound counts. A claim that has one is attacked by hill climbing.
  std::string_view quantity{};
  /// What notable cases show. A claim that has this needs some.
  std::string_view notable{};
  std::uint64_t cases = 20'000;
  /// Builds cases that meet a rare hypothesis, in place of the input families.
  Case (*construct)(Rng&) = nullptr;
  /// Above 1, the families supply the other cases.
  std::size_t constructed_one_in = 1;
  /// For the few claims that are no statement about single cases.
  Evidence (*decide)(const Specimens&, const ClaimOptions&) = nullptr;

  [[nodiscard]] bool as_expected(const Evidence& evidence) const {
    return evidence.verdict == expected && evidence.sufficient;
  }
};

/// One sentence on an observation that is violated.
std::string describe_violation(const Claim& claim, const Observation& seen);

std::span<const Claim> claims();
/// Throws an Error for an unknown name.
const Claim& claim_named(std::string_view name);

/// Searches for a counterexample and shrinks it, or climbs toward the bound.
Evidence decide(const Claim& claim, const ClaimOptions& options, const Specimens& specimens = {});

/// A subject that fails where the claim does, so that a broken invariant is saved and replayed like
/// any other finding. Needs `observe`.
Subject subject_of(const Claim& claim, std::function<void(const Observation&)> on_observed = {});

}  // namespace haycheck
