#include "haycheck/properties/runner/pool.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace haycheck {
namespace {

/// Adds up blocks in order of index, holding back those that finish ahead of their turn.
class OrderedTally {
 public:
  explicit OrderedTally(std::uint64_t begin) : settled_to_(begin) {}

  void add(IndexRange block, const Outcome& outcome) {
    tried_ += outcome.tally.judged + outcome.tally.declined;
    // No block follows on from one that failed, which keeps later ones out of the settled sum.
    early_[block.begin] = {outcome.failure ? UINT64_MAX : block.end, outcome.tally};
    for (auto next = early_.begin(); next != early_.end() && next->first == settled_to_;) {
      settled_to_ = next->second.first;
      settled_ += next->second.second;
      next = early_.erase(next);
    }
  }

  [[nodiscard]] std::uint64_t tried() const { return tried_; }
  [[nodiscard]] std::uint64_t settled_to() const { return settled_to_; }

  /// The blocks that begin at or before `limit`.
  [[nodiscard]] Tally up_to(std::uint64_t limit) const {
    Tally total = settled_;
    for (const auto& [begin, block] : early_) {
      if (begin <= limit) total += block.second;
    }
    return total;
  }

 private:
  std::uint64_t settled_to_;
  std::uint64_t tried_ = 0;
  Tally settled_;
  std::map<std::uint64_t, std::pair<std::uint64_t, Tally>> early_;
};

}  // namespace

Pool::Pool(const Subject& subject, const Schedule& schedule, unsigned jobs) {
  for (unsigned i = 0; i < std::max(jobs, 1U); ++i) {
    seats_.push_back({std::make_unique<Worker>(subject, &schedule)});
  }
}

void Pool::share_time(double run_seconds) {
  for (Seat& seat : seats_) seat.share.emplace(run_seconds);
}

void Pool::charge(const Case& input, double seconds) {
  for (Seat& seat : seats_) {
    if (seat.share) seat.share->charge(input, seconds);
  }
}

bool Pool::is_warm() const {
  return std::all_of(seats_.begin(), seats_.end(),
                     [](const Seat& seat) { return seat.worker->is_warm(); });
}

std::optional<Incident> Pool::collect(Seat& seat, const Outcome& outcome) {
  constexpr double block_seconds = 0.02;
  constexpr std::size_t leak_allowance = std::size_t{512} << 20U;
  const IndexRange block = *std::exchange(seat.block, std::nullopt);
  // The subject shares the worker's memory, so what the worker says is kept within the block.
  const std::uint64_t reached = std::clamp(outcome.reached, block.begin, block.end);
  if (seat.share) seat.share = outcome.share;
  const bool first_block = seat.history.empty();
  if (!first_block && seat.history.back().end == block.begin) {
    seat.history.back().end = reached;
  } else {
    seat.history.push_back({block.begin, reached});
  }
  if (outcome.failure) {
    const std::uint64_t first = std::min(reached, block.end - 1);
    const std::uint64_t count = std::clamp<std::uint64_t>(outcome.suspects, 1, block.end - first);
    seat.worker->stop();
    return Incident{*outcome.failure, {first, first + count}, seat.history};
  }
  if (seat.watch.seconds() < block_seconds / 2)
    block_size_ = std::min<std::uint64_t>(
        (seat.watch.seconds() < block_seconds / 32 ? 8 : 2) * block_size_, 1U << 16U);
  if (seat.watch.seconds() > block_seconds * 2)
    block_size_ = std::max<std::uint64_t>(block_size_ / 2, 1);
  // A leak is no finding, but it must not add up over millions of calls.
  const std::size_t memory = seat.worker->memory_bytes();
  if (first_block) seat.settled_memory = memory;
  if (memory > seat.settled_memory + leak_allowance) seat.worker->stop();
  return std::nullopt;
}

void Pool::assign(Seat& seat, IndexRange& rest, KindSet ignored, Limits limits) const {
  seat.block = {rest.begin, rest.begin + std::min(block_size_, rest.end - rest.begin)};
  rest.begin = seat.block->end;
  if (!seat.worker->alive()) seat.history.clear();
  seat.worker->start_range(seat.block->begin, seat.block->end, ignored, limits, size_below_,
                           seat.share);
  seat.watch = {};
}

bool Pool::wait_for_busy_seats(std::uint64_t limit, bool in_time) {
  std::vector<Worker*> busy;
  for (Seat& seat : seats_) {
    if (seat.block && seat.block->begin > limit) {
      seat.worker->stop();
      seat.block.reset();
    }
    if (!seat.block) continue;
    if (!in_time) seat.worker->cut_short();
    busy.push_back(seat.worker.get());
  }
  if (!busy.empty()) Worker::wait_for_any(busy);
  return !busy.empty();
}

Pool::Stretch Pool::run(IndexRange range, KindSet ignored, Limits limits,
                        FunctionRef<bool(std::uint64_t)> go_on) {
  OrderedTally tally(range.begin);
  std::optional<Incident> earliest;
  std::uint64_t limit = range.end;
  while (true) {
    done_to_ = tally.settled_to();
    const bool in_time = go_on(tally.tried());
    for (Seat& seat : seats_) {
      if (!seat.block && in_time && range.begin < limit) assign(seat, range, ignored, limits);
    }
    if (!wait_for_busy_seats(limit, in_time)) return {tally.up_to(limit), earliest};
    for (Seat& seat : seats_) {
      const auto outcome = seat.block ? seat.worker->poll() : std::nullopt;
      if (!outcome) continue;
      tally.add(*seat.block, *outcome);
      auto incident = collect(seat, *outcome);
      if (!incident || incident->suspects.begin >= limit) continue;
      limit = incident->suspects.begin;
      earliest = std::move(incident);
    }
  }
}

}  // namespace haycheck
