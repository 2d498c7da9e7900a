// Workers that share out a schedule in blocks.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "haycheck/algos/core/function_ref.hpp"
#include "haycheck/properties/isolation/worker.hpp"

namespace haycheck {

struct IndexRange {
  std::uint64_t begin;
  std::uint64_t end;
};

/// A failure as a worker first met it.
struct Incident {
  Failure failure;
  /// One of these cases caused it.
  IndexRange suspects;
  /// What the same process had run before.
  std::vector<IndexRange> history;
};

class Pool {
 public:
  struct Stretch {
    Tally tally;
    std::optional<Incident> incident;
  };

  Pool(const Subject& subject, const Schedule& schedule, unsigned jobs);

  /// From now on, leaves out the cases with m + n of this size or more.
  void keep_below(std::size_t size) { size_below_ = size; }
  /// From now on, leaves out large cases as far as they would starve the small ones.
  void share_time(double run_seconds);
  /// For time that a case took outside the pool.
  void charge(const Case& input, double seconds);

  /// Runs a range up to its first failure. However many workers there are, that is the failure with
  /// the lowest index, and the tally is of the cases before it. `go_on` is told the number judged
  /// so far, and ends the run early by returning false.
  Stretch run(IndexRange range, KindSet ignored, Limits limits,
              FunctionRef<bool(std::uint64_t)> go_on);

  /// Whether every worker is past its first call.
  [[nodiscard]] bool is_warm() const;
  /// During a run: every case of its range before this index is done.
  [[nodiscard]] std::uint64_t done_to() const { return done_to_; }

 private:
  struct Seat {
    std::unique_ptr<Worker> worker;
    std::optional<IndexRange> block{};
    std::vector<IndexRange> history{};
    Stopwatch watch{};
    /// What the worker held after its first block.
    std::size_t settled_memory = 0;
    std::optional<TimeShare> share{};
  };

  /// Starts the seat on the next block of `rest`.
  void assign(Seat& seat, IndexRange& rest, KindSet ignored, Limits limits) const;
  /// Gives up blocks past `limit`. Returns false at once if no seat is busy.
  bool wait_for_busy_seats(std::uint64_t limit, bool in_time);
  /// Frees the seat, and returns the incident if the outcome is one.
  std::optional<Incident> collect(Seat& seat, const Outcome& outcome);

  std::vector<Seat> seats_;
  std::uint64_t block_size_ = 1;
  std::size_t size_below_ = SIZE_MAX;
  std::uint64_t done_to_ = 0;
};

}  // namespace haycheck
