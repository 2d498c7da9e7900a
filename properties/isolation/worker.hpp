// A process that runs a subject on many cases, so that the subject's death is only a result.
// This isolates faults. It is no security sandbox.
#pragma once

#include <sys/types.h>

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "haycheck/properties/generators/schedule.hpp"
#include "haycheck/properties/isolation/watchdog.hpp"
#include "haycheck/properties/subjects/subject.hpp"
#include "haycheck/properties/support/files.hpp"

namespace haycheck {

struct Outcome {
  /// The cases before this index passed. With a failure, one of the next `suspects` caused it.
  std::uint64_t reached = 0;
  std::uint64_t suspects = 1;
  std::optional<Failure> failure{};
  Tally tally{};
  /// The last call's answer and, for a timing, its seconds.
  Offsets offsets{};
  double seconds = 0;
  std::string raw{};
  TimeShare share{};
};

/// Starts its process when first needed, and again after a death. Throws an Error when the subject
/// cannot be loaded or breaks its protocol.
class Worker {
 public:
  /// Both must outlive the worker.
  explicit Worker(const Subject& subject, const Schedule* schedule = nullptr);
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  ~Worker();

  /// Loads the subject now, unless it is loaded.
  void start();
  /// What the loaded subject says of itself.
  Interface interface();
  /// Judges calls in order, up to the first failure.
  Outcome run(std::vector<Case> calls, Limits limits = {});
  /// Judges one call and measures its processor time.
  Outcome time(const Case& input, Limits limits = {});
  /// Makes one call in the session's way number `way`, and judges nothing.
  Outcome ask(const Case& input, std::size_t way, Limits limits = {});

  /// Starts on cases [begin, end) of the schedule. `poll` gives the outcome when there is one.
  void start_range(std::uint64_t begin, std::uint64_t end, KindSet ignored, Limits limits,
                   std::size_t size_below = SIZE_MAX, const std::optional<TimeShare>& share = {});
  /// The same for calls, as in `run`.
  void start_calls(std::vector<Case> calls, Limits limits);
  std::optional<Outcome> poll();
  /// Asks a range to end after the case in flight.
  void cut_short();
  /// Sleeps until one of the workers may have news.
  static void wait_for_any(std::span<Worker* const> workers);

  /// Ends the process and everything that it started.
  void stop();
  [[nodiscard]] bool alive() const { return pid_ > 0; }
  /// Whether it is loaded and past its first call, which may load or compile more.
  [[nodiscard]] bool is_warm() const { return alive() && board_->ticket >= 2; }
  [[nodiscard]] double processor_seconds() const { return usage_of(pid_).cpu_seconds; }
  [[nodiscard]] std::size_t memory_bytes() const { return usage_of(pid_).memory_bytes; }

 private:
  void send(const detail::Request& request, Limits limits);
  Outcome finish();
  std::optional<detail::Reply> receive();
  void drain_errors();
  int kill_and_reap();

  const Subject& subject_;
  const Schedule* schedule_;
  detail::Blackboard* board_;
  detail::Watchdog watchdog_;
  pid_t pid_ = 0;
  Descriptor socket_;
  Descriptor errors_;
  bool hung_up_ = false;
  std::string incoming_;
  std::string error_tail_;
  Interface interface_;
};

/// Loads a foreign subject once, to learn its interface and to fail early.
Subject resolve(Subject subject);

}  // namespace haycheck
