#include "haycheck/properties/isolation/watchdog.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace haycheck::detail {

namespace {

/// Loading, and the oracle's work in the worker, get limits that only a runaway reaches.
Limits outside_calls(Limits for_calls) {
  return {std::max(for_calls.seconds, 15.0),
          std::max(for_calls.memory_bytes, Limits{}.memory_bytes)};
}

}  // namespace

void Watchdog::reset(Limits limits) {
  *this = {};
  limits_ = limits;
}

std::optional<Failure> Watchdog::look(pid_t worker, const Blackboard& board) {
  // A longer gap means that the harness itself was stopped or starved.
  constexpr double longest_tick = 0.05;
  const double elapsed = since_look_.seconds();
  if (elapsed < tick_seconds) return std::nullopt;
  since_look_ = {};
  const std::uint64_t ticket = board.ticket.load(std::memory_order_acquire);
  if (std::exchange(ticket_, ticket) != ticket) {
    last_.reset();
    return std::nullopt;
  }
  const Usage usage = usage_of(worker);
  if (!last_) {
    charged_ = 0;
    memory_at_start_ = usage.memory_bytes;
  } else {
    const double computed = std::max(0.0, usage.cpu_seconds - last_->cpu_seconds);
    charged_ += usage.runnable || last_->runnable ? computed : std::min(elapsed, longest_tick);
  }
  last_ = usage;
  const Limits allowed = ticket % 2 == 1
                             ? limits_.with_seconds(limits_.seconds * board.patience.load())
                             : outside_calls(limits_);
  if (usage.memory_bytes > memory_at_start_ + allowed.memory_bytes) {
    return Failure{.kind = Kind::crash,
                   .detail = fmt::format("one call took more than {} MiB of memory",
                                         allowed.memory_bytes >> 20U),
                   .overrun = Overrun::memory};
  }
  if (charged_ <= allowed.seconds) return std::nullopt;
  return Failure{.kind = Kind::hang,
                 .detail = fmt::format("no answer after {:.3g} s, {}", allowed.seconds,
                                       usage.runnable ? "still computing" : "asleep or blocked"),
                 .overrun = usage.runnable ? Overrun::computing : Overrun::blocked};
}

}  // namespace haycheck::detail
