// Where the times of calls come from: a worker, or in tests a formula.
#pragma once

#include <optional>

#include "haycheck/properties/isolation/worker.hpp"
#include "haycheck/properties/support/clock.hpp"

namespace haycheck::bench {

/// The climb ends here. Only shapes that may be growing are followed to longer patterns.
inline constexpr std::size_t longest_climbed_m = std::size_t{1} << 16U;

class CallClock {
 public:
  CallClock() = default;
  CallClock(const CallClock&) = delete;
  CallClock& operator=(const CallClock&) = delete;
  virtual ~CallClock() = default;

  /// The processor time of one call, or `limit` if it was stopped there. Nothing if the subject
  /// declines the case, or fails on it, or stops at an early match and so reads only part of it.
  virtual std::optional<double> time(const Case& input, double limit) = 0;
  /// Whether the next call is the first of a runtime that loads and compiles as it goes.
  [[nodiscard]] virtual bool is_cold() const = 0;
  /// The next call is made in a fresh process.
  virtual void restart() = 0;
  /// Processor time used so far, with the oracle's and the pipe's. A budget of it buys the same
  /// search on a loaded machine as on an idle one.
  virtual double effort() = 0;
  /// Makes a finding of a call that was stopped, if it is a hang.
  virtual void investigate_stall(const Case& input) = 0;
  /// Set once the subject has answered wrongly, crashed or hung.
  [[nodiscard]] const std::optional<Finding>& finding() const { return finding_; }

 protected:
  void set_finding(std::optional<Finding> finding) { finding_ = std::move(finding); }

 private:
  std::optional<Finding> finding_;
};

/// Makes the calls in a worker, and judges their answers as it goes.
class WorkerClock final : public CallClock {
 public:
  WorkerClock(const Subject& subject, Limits limits)
      : subject_(subject), limits_(limits), worker_(subject) {}

  std::optional<double> time(const Case& input, double limit) override;
  [[nodiscard]] bool is_cold() const override { return subject_.external && !worker_.is_warm(); }
  void restart() override { worker_.stop(); }
  double effort() override;
  void investigate_stall(const Case& input) override;

 private:
  [[nodiscard]] bool stops_early(const Case& input, const Outcome& outcome) const;

  const Subject& subject_;
  Limits limits_;
  Worker worker_;
  double effort_ = 0;
  double last_used_ = 0;
  Stopwatch since_last_;
};

}  // namespace haycheck::bench
