// Turns a failure into a finding: confirms it in fresh workers, shrinks it, and measures it.
#pragma once

#include <functional>
#include <optional>

#include "haycheck/properties/isolation/worker.hpp"
#include "haycheck/properties/judge/shrink.hpp"

namespace haycheck {

class Investigator {
 public:
  /// The last calls before the failure, oldest first: as many as asked for, or all that are known.
  using History = std::function<Calls(std::size_t count)>;

  static constexpr double default_shrink_seconds = 1.5;

  Investigator(const Subject& subject, Limits limits,
               double shrink_seconds = default_shrink_seconds);

  /// For a wrong answer or a death. One that will not repeat becomes a `flaky` finding.
  Finding explain(const Case& input, const Failure& seen, const History& history = {});
  /// For a call that was stopped early on suspicion. Nothing unless a shrunk form of it passes the
  /// full time limit.
  std::optional<Finding> prove_hang(const Case& input);
  /// For a call that passed the full time limit. Nothing if the case is large and the subject
  /// merely slow: its time falls smoothly as the case is halved.
  std::optional<Finding> explain_hang(const Case& input, const Failure& seen,
                                      const History& history = {});
  /// Runs a finding's calls in a fresh worker. Those of a `flaky` one are tried many times.
  Outcome replay(const Finding& finding);
  /// Runs calls in a fresh worker.
  Outcome fresh(const Calls& calls, Limits limits);

 private:
  std::optional<Failure> fails_afresh(const Calls& calls, Limits limits);
  std::optional<Failure> repeats(const Calls& calls, int rounds);
  std::optional<Calls> with_history(const Case& input, const History& history);
  bool stalls(const Case& input, double seconds);
  std::optional<Finding> confirm_hang(const Case& input, double seconds, bool minimal);
  Calls failing_turns(const Case& input);
  void blame_guard_page(const Calls& calls, Failure& failure);
  void measure_reach(const Calls& calls, Failure& failure);
  /// Throws an Error if it was the reference that died or hung, and not the subject.
  void acquit_reference(const Case& input) const;
  Finding conclude(Calls calls, Failure failure, bool minimal = true);

  const Subject& subject_;
  Limits limits_;
  double shrink_seconds_;
  Worker worker_;
};

}  // namespace haycheck
