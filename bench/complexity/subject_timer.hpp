// Times a subject's calls so that neither noise nor a cold runtime counts.
#pragma once

#include <cstdint>
#include <optional>
#include <unordered_map>

#include "haycheck/bench/complexity/call_clock.hpp"
#include "haycheck/bench/complexity/shape.hpp"

namespace haycheck::bench {

/// Noise is small against a call this long.
inline constexpr double steady_seconds = 0.3;

class SubjectTimer {
 public:
  /// The contract and the clock must outlive it.
  SubjectTimer(const Contract& contract, CallClock& clock, Limits limits, std::uint64_t seed = 0)
      : contract_(contract), clock_(clock), longest_(3 * limits.seconds), seed_(seed) {}

  [[nodiscard]] const Contract& contract() const { return contract_; }
  [[nodiscard]] CallClock& clock() const { return clock_; }
  [[nodiscard]] Case build(const Shape& shape, std::size_t m, std::size_t n) const {
    return shape.build(m, n, contract_, seed_);
  }

  /// The least time of `rounds` calls. Nothing if the case cannot be timed, or once there is a
  /// finding.
  std::optional<double> seconds(const Case& input, int rounds = 1);
  /// The same, but a call is stopped at `limit`, and is then no suspect of a hang.
  std::optional<double> seconds_up_to(double limit, const Case& input, int rounds = 1);
  /// What the oracle and the pipe cost beside the call, when a long case was first timed. The
  /// oracle is not asked again, but would be at the next size.
  [[nodiscard]] double overhead_of(const Case& input) const;
  /// Gives a runtime that compiles what is hot the chance to, if the clock's has one.
  void warm_up(const Case& input);
  /// Whether a finding or an interrupt has ended the measuring.
  [[nodiscard]] bool is_over() const;

 private:
  std::optional<double> time(const Case& input, double limit);

  const Contract& contract_;
  CallClock& clock_;
  double longest_;
  std::uint64_t seed_;
  bool compiles_ = clock_.is_cold();
  std::unordered_map<std::size_t, double> overheads_;
};

/// The clock's effort since this was made.
class EffortMeter {
 public:
  explicit EffortMeter(const SubjectTimer& timer) : clock_(timer.clock()) {}

  [[nodiscard]] double seconds() const { return clock_.effort() - start_; }
  [[nodiscard]] bool is_below(double budget) const { return seconds() < budget; }

 private:
  CallClock& clock_;
  double start_ = clock_.effort();
};

}  // namespace haycheck::bench
