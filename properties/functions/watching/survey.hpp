// Runs cases through an instrumented copy of a subject, and keeps what they ran.
#pragma once

#include <limits>

#include "haycheck/properties/functions/watching/code_map.hpp"
#include "haycheck/properties/isolation/worker.hpp"
#include "haycheck/properties/runner/pool.hpp"
#include "haycheck/properties/support/clock.hpp"

namespace haycheck::functions {

struct WatchedCopy {
  Subject subject;
  /// For compiled code: what its counters stand for. A command says that itself.
  std::string map{};
};

/// The copy's answers decide nothing. Its death or its hang costs only the cases in flight.
class Survey {
 public:
  struct Options {
    ScheduleOptions schedule{};
    Limits limits{};
    /// Of processor time, from the end of the first call.
    double seconds = std::numeric_limits<double>::infinity();
    /// Whether to keep apart what each wrong answer ran.
    bool judges = false;
  };

  Survey(const WatchedCopy& copy, const Options& options);

  /// Both end early when time is up, or when `is_done` says so between two stretches.
  void run(std::span<const Case> inputs, FunctionRef<bool()> is_done);
  void run(IndexRange range, FunctionRef<bool()> is_done);

  [[nodiscard]] Lines lines() const;
  /// When it judges, only of the cases that passed.
  [[nodiscard]] const Footprint& ran() const { return ran_; }
  [[nodiscard]] const std::vector<Footprint>& failures() const { return failures_; }
  [[nodiscard]] std::uint64_t passes() const { return cases_ - failure_count_; }

 private:
  /// Returns how many cases the share passed over.
  std::uint64_t scan(IndexRange range, std::optional<TimeShare> share, FunctionRef<bool()> is_done);
  [[nodiscard]] bool has_time() const;
  /// Nothing if time ran out first.
  std::optional<Outcome> wait();
  void read_log();
  void take(std::string_view record);

  Options options_;
  /// The worker writes here, so that nothing is lost when it is stopped.
  Descriptor log_;
  off_t read_to_ = 0;
  std::string unread_;
  Subject subject_;
  Schedule schedule_;
  Worker worker_;

  std::optional<Stopwatch> since_warm_;
  double processor_at_warm_ = 0;
  CodeMap map_;
  bool is_map_fixed_;
  Footprint loading_;
  Footprint ran_;
  std::vector<Footprint> failures_;
  std::uint64_t cases_ = 0;
  std::uint64_t failure_count_ = 0;
};

}  // namespace haycheck::functions
