#include "haycheck/properties/runner/investigator.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "haycheck/properties/generators/mutate.hpp"
#include "haycheck/properties/generators/turns.hpp"
#include "haycheck/properties/isolation/symbolize.hpp"
#include "haycheck/properties/judge/describe.hpp"
#include "haycheck/properties/support/error.hpp"

namespace haycheck {
namespace {

constexpr int confirmations = 5;
constexpr double confirmation_seconds = 0.5;
constexpr int flaky_replays = 50;

/// While shrinking, a call that takes this long is treated as stuck. The result is confirmed later.
constexpr double impatient_seconds = 0.01;

bool is_costly(const Failure& failure) { return failure.overrun != Overrun::none; }

/// Over a pipe, a placement travels only with a holder.
void drop_unheld_placements(Case& call) {
  for (Placement* at : {&call.pattern_at, &call.text_at}) {
    if (at->holder == Holder::own) *at = {};
  }
  call.bait &= !call.is_plainly_held();
}

}  // namespace

Investigator::Investigator(const Subject& subject, Limits limits, double shrink_seconds)
    : subject_(subject), limits_(limits), shrink_seconds_(shrink_seconds), worker_(subject) {}

Outcome Investigator::fresh(const Calls& calls, Limits limits) {
  worker_.stop();
  return worker_.run(calls, limits);
}

/// The failure of the last call, if the others pass.
std::optional<Failure> Investigator::fails_afresh(const Calls& calls, Limits limits) {
  Outcome outcome = fresh(calls, limits);
  return outcome.reached + 1 == calls.size() ? std::move(outcome.failure) : std::nullopt;
}

std::optional<Failure> Investigator::repeats(const Calls& calls, int rounds) {
  std::optional<Failure> failure;
  const Stopwatch watch;
  for (int round = 0; round < rounds && watch.seconds() < confirmation_seconds; ++round) {
    failure = fails_afresh(calls, limits_);
    if (!failure || is_costly(*failure)) break;
  }
  return failure;
}

std::optional<Calls> Investigator::with_history(const Case& input, const History& history) {
  for (std::size_t count = 1, known = 0; history; count *= 4) {
    Calls calls = history(count);
    if (std::exchange(known, calls.size()) == calls.size()) break;
    calls.push_back(input);
    const Outcome outcome = fresh(calls, limits_);
    if (!outcome.failure) continue;
    calls.resize(std::min<std::size_t>(outcome.reached + 1, calls.size()));
    if (repeats(calls, confirmations)) return calls;
  }
  return std::nullopt;
}

/// A case stands for its turns too. This spells out those that it takes to fail.
Calls Investigator::failing_turns(const Case& input) {
  Calls turns = TurnMaker(subject_.contract).turns_of(input);
  if (turns.empty()) return {input};
  // Before its turns, the case was run on an object of its own.
  turns.insert(turns.begin(), input)->object = 2;
  for (const auto first : {turns.begin() + 1, turns.begin()}) {
    for (auto last = first; last != turns.end(); ++last) {
      if (Calls calls(first, last + 1); fails_afresh(calls, limits_)) return calls;
    }
  }
  return {input};
}

Finding Investigator::explain(const Case& input, const Failure& seen, const History& history) {
  Calls calls = failing_turns(input);
  // Once is enough to begin shrinking, whose result is confirmed in full.
  auto failure = repeats(calls, 1);
  if (!failure) {
    calls = with_history(input, history).value_or(Calls{});
    if (!calls.empty()) failure = fails_afresh(calls, limits_);
  }
  const auto as_flaky = [&] {
    const std::string detail = fmt::format("{} ({}), but fresh workers do not always repeat it",
                                           name_of(seen.kind), seen.detail);
    return conclude({input}, {Kind::flaky, detail, seen.offset});
  };
  if (!failure) return as_flaky();
  // A candidate that hangs is a different fault, and must not use up the time for shrinking.
  const Limits brief{
      std::min(limits_.seconds, failure->kind == Kind::hang ? impatient_seconds : 0.25),
      is_costly(*failure) ? std::size_t{16} << 20U : limits_.memory_bytes};
  // One worker for all candidates is far faster, but misleads if the subject keeps state.
  for (const bool reuse_worker : {true, false}) {
    if (reuse_worker && calls.size() > 1 && calls.back().object == 0) continue;
    const auto still_fails = [&](const Calls& candidate) {
      const Outcome outcome =
          reuse_worker ? worker_.run(candidate, brief) : fresh(candidate, brief);
      const std::optional<Failure>& again = outcome.failure;
      // A stray write stays in the worker's memory.
      if (again && again->access) worker_.stop();
      return again && outcome.reached + 1 == candidate.size() && again->kind == failure->kind &&
             again->check == failure->check;
    };
    const Stopwatch watch;
    Calls smaller = shrink_calls(calls, subject_.contract, still_fails, shrink_seconds_);
    const bool minimal = watch.seconds() < shrink_seconds_;
    if (auto confirmed = repeats(smaller, confirmations))
      return conclude(std::move(smaller), std::move(*confirmed), minimal);
  }
  if (!repeats(calls, confirmations)) return as_flaky();
  return conclude(std::move(calls), std::move(*failure), false);
}

bool Investigator::stalls(const Case& input, double seconds) {
  const auto failure = worker_.run({input}, limits_.with_seconds(seconds)).failure;
  return failure && failure->kind == Kind::hang;
}

/// `input` stalls under a far shorter limit than `seconds`, and its halves do not. Slowness grows
/// smoothly with size, so a subject that is only slow finishes it.
std::optional<Finding> Investigator::confirm_hang(const Case& input, double seconds, bool minimal) {
  auto failure = fails_afresh({input}, limits_.with_seconds(seconds));
  if (!failure) return std::nullopt;
  Case alone = input;
  alone.object = 1;
  const bool needs_turns =
      subject_.contract.keeps != Keeps::no_object && !stalls(alone, seconds / 8);
  if (failure->kind != Kind::hang || needs_turns) return explain(input, *failure);
  return conclude({input}, std::move(*failure), minimal);
}

std::optional<Finding> Investigator::prove_hang(const Case& input) {
  // Every stall costs a new worker, whose first call may be slow. The plainest case shows how slow.
  Case plainest{"a", "a"};
  Mutator(subject_.contract).fit(plainest);
  worker_.stop();
  worker_.start();
  const Stopwatch first_call;
  if (auto failure = worker_.run({plainest}, limits_).failure;
      failure && failure->kind == Kind::hang) {
    return conclude({plainest}, std::move(*failure));
  }
  const double impatient =
      std::min(std::max(3 * first_call.seconds(), impatient_seconds), limits_.seconds);
  const auto still_stalls = [&](const Case& candidate) { return stalls(candidate, impatient); };
  const Case halved = shrink_by_halves(input, subject_.contract, still_stalls);
  const double seconds = subject_.is_remote() ? 3 * shrink_seconds_ : shrink_seconds_ / 3;
  const Stopwatch watch;
  const Case smallest = shrink(halved, subject_.contract, still_stalls, seconds);
  return confirm_hang(smallest, limits_.seconds, watch.seconds() < seconds);
}

std::optional<Finding> Investigator::explain_hang(const Case& input, const Failure& seen,
                                                  const History& history) {
  constexpr std::size_t large_case = 1024;
  if (auto finding = prove_hang(input)) return finding;
  const auto still_stalls = [&](const Case& candidate) {
    return stalls(candidate, limits_.seconds / 8);
  };
  if (input.m() + input.n() <= large_case || !still_stalls(input))
    return explain(input, seen, history);
  // Shrinking slid from this case to one that is only slow, which can hide a hang on long inputs.
  return confirm_hang(shrink_by_halves(input, subject_.contract, still_stalls), 4 * limits_.seconds,
                      false);
}

Outcome Investigator::replay(const Finding& finding) {
  Calls calls = finding.earlier;
  calls.push_back(finding.input);
  Outcome outcome = fresh(calls, limits_);
  for (int round = 1;
       finding.failure.kind == Kind::flaky && round < flaky_replays && !outcome.failure; ++round) {
    outcome = worker_.run(Calls(flaky_replays, finding.input), limits_);
  }
  if (outcome.failure) {
    if (outcome.reached + 1 == calls.size()) measure_reach(calls, *outcome.failure);
    if (!outcome.failure->survived) {
      acquit_reference(calls.back());
      outcome.failure->code_address = symbolize(outcome.failure->code_address);
    }
  }
  return outcome;
}

/// Another process does not say where it faulted. If it lives once a guard page has moved away, it
/// touched that page.
void Investigator::blame_guard_page(const Calls& calls, Failure& failure) {
  constexpr std::uint32_t furthest = 256;
  for (const auto side : {&Case::text_at, &Case::pattern_at}) {
    Calls moved = calls;
    Placement& at = moved.back().*side;
    const auto lives_with = [&](std::uint32_t slack) {
      at.slack = slack;
      const auto again = fails_afresh(moved, limits_);
      return !again || again->kind != Kind::crash || again->survived;
    };
    std::uint32_t dies = at.slack;
    if (at.holder != Holder::mapped || !lives_with(furthest)) continue;
    std::uint32_t lives = furthest;
    while (lives > dies + 1) {
      const std::uint32_t middle = std::min(dies + (lives - dies) / 2, 2 * dies + 1);
      (lives_with(middle) ? lives : dies) = middle;
    }
    using Side = StrayAccess::Side;
    failure = failure_of({.side = at.guard == Placement::Guard::after ? Side::after : Side::before,
                          .distance = lives});
    failure.access->in_pattern = side == &Case::pattern_at;
    failure.detail = failure.access->describe();
    return;
  }
}

/// A guard page shows only the first stray byte. Moving the guard away shows the furthest.
void Investigator::measure_reach(const Calls& calls, Failure& failure) {
  constexpr std::uint32_t furthest = 4096;
  if (failure.kind == Kind::crash && !failure.survived) return blame_guard_page(calls, failure);
  if (!failure.access || failure.access->side == StrayAccess::Side::inside ||
      calls.back().gap != 0 || subject_.external)
    return;
  StrayAccess& access = *failure.access;
  Calls moved = calls;
  Placement& placement = access.in_pattern ? moved.back().pattern_at : moved.back().text_at;
  placement.guard =
      access.side == StrayAccess::Side::after ? Placement::Guard::after : Placement::Guard::before;
  const auto strays_past = [&](std::uint32_t slack) {
    placement.slack = slack;
    const auto again = fails_afresh(moved, limits_.with_seconds(0.25));
    if (!again || !again->access || again->access->in_pattern != access.in_pattern ||
        again->access->side != access.side) {
      return false;
    }
    access.distance = std::max(access.distance, again->access->distance);
    // A write, or a sanitizer's report, stops at the same byte wherever the guard is.
    return again->access->distance > slack;
  };
  access.runs_on = strays_past(furthest);
  for (std::uint32_t low = 0, high = furthest; !access.runs_on && high - low > 1;) {
    const std::uint32_t middle = std::min(low + (high - low) / 2, 2 * low + 1);
    (strays_past(middle) ? low : high) = middle;
  }
  failure.detail = access.describe();
}

void Investigator::acquit_reference(const Case& input) const {
  if (!subject_.reference) return;
  const Limits limits = limits_.with_seconds(limits_.seconds / 2);
  const auto failure = Worker(*subject_.reference).run({input}, limits).failure;
  if (!failure) return;
  // A reference that backtracks is no excuse for a subject that does.
  if (failure->kind == Kind::hang && subject_.alone &&
      Worker(*subject_.alone).run({input}, limits).failure)
    return;
  throw Error("the reference of --against is at fault on {}: {}",
              describe_briefly(input, subject_.contract.interface), failure->detail);
}

Finding Investigator::conclude(Calls calls, Failure failure, bool minimal) {
  if (!failure.survived) acquit_reference(calls.back());
  for (Case& call : calls) {
    if (calls.size() == 1) call.object = 0;
    if (subject_.external) drop_unheld_placements(call);
  }
  measure_reach(calls, failure);
  if (!failure.survived) failure.code_address = symbolize(failure.code_address);
  Finding finding{subject_.name, std::move(failure), std::move(calls.back())};
  calls.pop_back();
  finding.earlier = std::move(calls);
  finding.minimal = minimal;
  subject_.sign(finding);
  return finding;
}

}  // namespace haycheck
