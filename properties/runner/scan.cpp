#include "haycheck/properties/runner/scan.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "haycheck/properties/judge/describe.hpp"
#include "haycheck/properties/runner/investigator.hpp"
#include "haycheck/properties/runner/pool.hpp"
#include "haycheck/properties/runner/trap_search.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/process.hpp"

namespace haycheck {
namespace {

/// The last `count` cases of a worker's history. Past what a finding file may hold, the smallest of
/// them stands in for the rest, which still shows a fault that depends on the number of calls.
Calls recent_calls(const Schedule& schedule, std::vector<IndexRange> history, std::size_t count) {
  count = std::min<std::size_t>(count, 1U << 17U);
  const auto size_of = [](const Case& input) {
    return input.pattern.size() + input.text.size() + 4 * input.cuts.size();
  };
  Calls calls;
  std::size_t bytes = 0;
  std::size_t smallest = 0;
  for (; !history.empty(); history.pop_back()) {
    for (IndexRange& range = history.back(); range.end > range.begin && calls.size() < count;) {
      --range.end;
      calls.push_back(bytes < max_case_bytes ? schedule.at(range.end) : Case(calls[smallest]));
      bytes += size_of(calls.back());
      if (size_of(calls.back()) < size_of(calls[smallest])) smallest = calls.size() - 1;
    }
  }
  std::reverse(calls.begin(), calls.end());
  return calls;
}

bool was_first_call(const Incident& incident) {
  return std::all_of(incident.history.begin(), incident.history.end(),
                     [](IndexRange range) { return range.begin == range.end; });
}

class Scan {
 public:
  Scan(const Subject& subject, const CheckOptions& options, const Focus& focus)
      : subject_(subject),
        options_(options),
        focus_(focus),
        schedule_(focus.domain.value_or(subject.contract), options.schedule),
        investigator_(subject, options.limits, options.shrink_seconds),
        result_{subject.name, subject.contract} {
    if (focus.only) known_.set().reset(index_of(*focus.only));
  }

  CheckResult run() && {
    try_saved();
    try_suspects();
    scan_in_order();
    try_traps();
    return std::move(result_);
  }

 private:
  /// Undefined behaviour that can be allowed ends the scan, and the next goes on without it.
  [[nodiscard]] bool wants_more() const {
    if (result_.discoveries.empty()) return true;
    return options_.keep_going &&
           !(subject_.rebuilt_with && known_[index_of(Kind::undefined_behaviour)]);
  }

  void record(Finding finding, const Case& original, std::string_view origin, double seconds) {
    const std::size_t kind = index_of(finding.failure.kind);
    if (known_[kind]) return;
    if (finding.failure.kind == Kind::hang) rule_out_lost_threads(finding);
    known_.set(kind);
    finding.origin = origin;
    if (origin != "saved") finding.seed = options_.schedule.seed;
    result_.discoveries.push_back({std::move(finding), result_.tally.judged, seconds, original.m(),
                                   original.n(), "", watch_.seconds()});
  }

  void rule_out_lost_threads(const Finding& finding) const {
    const std::size_t threads = own_thread_count();
    if (subject_.external || threads == 1) return;
    throw Error(
        "no verdict: a call did not return, but its worker was forked from a program with {} "
        "threads, and a fork copies only one. If the matcher uses a thread pool that is already "
        "running, it waits for threads that the worker lacks. Check it before any thread starts, "
        "or run this test alone. The call had {}",
        threads, describe_briefly(finding.input, subject_.contract.interface));
  }

  /// For a case that no worker's tally holds.
  void count_as_judged(std::uint64_t index) {
    Case input;
    const std::size_t family = schedule_.draw(index, input);
    Offsets truth;
    find_occurrences(input, subject_.contract.interface, truth);
    result_.tally.count(family, input, truth);
  }

  void try_saved() {
    // Most saved findings pass, and one worker shows that far sooner than a fresh one for each.
    Worker screen(subject_);
    for (Finding finding : options_.saved) {
      const bool too_costly =
          is_growth(finding.failure.kind) || (finding.input.gap != 0 && !options_.schedule.huge);
      if (!wants_more() || too_costly || !subject_.can_replay(finding)) continue;
      ++result_.saved_tried;
      const bool is_one_call = finding.earlier.empty() && finding.failure.kind != Kind::flaky;
      if (is_one_call && finding.subject != subject_.name &&
          !screen.run({finding.input}, scanning_limits()).failure)
        continue;
      const auto failure = investigator_.replay(finding).failure;
      if (!failure) continue;
      ++result_.tally.judged;
      const Case input = finding.input;
      subject_.sign(finding);
      finding.failure = *failure;
      record(std::move(finding), input, "saved", watch_.seconds());
    }
  }

  void try_suspects() {
    for (const Case& input : subject_.suspects) {
      if (!result_.discoveries.empty() || focus_.only || !subject_.contract.admits(input)) continue;
      const auto failure = investigator_.fresh({input}, scanning_limits()).failure;
      if (!failure) continue;
      const double seconds = watch_.seconds();
      auto finding = failure->kind == Kind::hang ? investigator_.prove_hang(input)
                                                 : investigator_.explain(input, *failure);
      if (!finding) continue;
      ++result_.tally.judged;
      record(std::move(*finding), input, "plain calls", seconds);
    }
  }

  /// These come last, since a wrong answer on a small case is the plainer finding.
  void try_traps() {
    if (!wants_more() || focus_.only || !options_.schedule.families.empty()) return;
    auto finding = search_traps(subject_, options_);
    if (!finding) return;
    ++result_.tally.judged;
    const Case input = finding->input;
    record(std::move(*finding), input, "backtracking", watch_.seconds());
  }

  /// Stopping a call early finds a true hang sooner. Once that has misfired, calls get the full
  /// limit.
  [[nodiscard]] Limits scanning_limits() const {
    Limits limits = options_.limits;
    if (!known_slow_) limits.seconds /= 6;
    if (known_[index_of(Kind::hang)]) limits.seconds /= 25;
    return limits;
  }

  /// A huge case takes seconds, so they wait for the opening and do not use up the time allowed.
  void scan_in_order() {
    const std::uint64_t end = schedule_.share_of(options_.cases);
    const std::uint64_t huge = std::min(schedule_.huge_count(), end);
    const std::uint64_t opening = huge == 0 ? 0 : std::min(huge + Schedule::opening_size, end);
    scan({huge, opening}, true);
    scan({0, huge}, false);
    scan({opening, end}, true);
  }

  /// Past its time, a run that has found nothing may go on to the end of the opening.
  [[nodiscard]] bool has_time(std::uint64_t done_to) const {
    const bool is_opening =
        done_to < schedule_.huge_count() + schedule_.share_of(Schedule::opening_size) &&
        options_.schedule.families.empty() && result_.discoveries.empty();
    return spent_ < options_.seconds || (is_opening && spent_ < options_.opening_seconds);
  }

  /// A timed scan is charged for judging, but not for warming up, nor for the investigation of what
  /// turns out to be a finding.
  void scan(IndexRange rest, bool is_timed) {
    Pool pool(subject_, schedule_, options_.jobs);
    pool.keep_below(focus_.size_below);
    if (is_timed && std::isfinite(options_.seconds)) pool.share_time(options_.seconds - spent_);
    Stopwatch tick;
    bool was_warm = false;
    const auto go_on = [&](std::uint64_t tried) {
      if (options_.on_progress) options_.on_progress(result_.tally.judged + tried);
      const double elapsed = std::exchange(tick, {}).seconds();
      // A subject that fails at once in every new worker must still run out of time.
      if (is_timed && (was_warm || known_.any())) spent_ += elapsed;
      was_warm = pool.is_warm();
      return !interrupted() && (!is_timed || has_time(pool.done_to()));
    };
    while (rest.begin < rest.end && wants_more()) {
      tick = {};
      const Pool::Stretch stretch = pool.run(rest, known_, scanning_limits(), go_on);
      result_.tally += stretch.tally;
      if (!stretch.incident) break;
      const std::size_t findings = result_.discoveries.size();
      const std::uint64_t too_slow = result_.too_slow;
      const Stopwatch investigation;
      rest.begin = handle(*stretch.incident);
      const bool was_warm_up =
          was_first_call(*stretch.incident) && known_.none() && result_.too_slow == too_slow;
      if (result_.discoveries.size() > findings || was_warm_up || !is_timed) continue;
      spent_ += investigation.seconds();
      if (stretch.incident->failure.kind == Kind::hang)
        pool.charge(schedule_.at(rest.begin - 1), investigation.seconds());
    }
  }

  /// Returns the index at which the scan goes on.
  std::uint64_t handle(Incident incident) {
    const double seconds = watch_.seconds();
    const std::uint64_t index = single_out(incident);
    Case input;
    const std::size_t family = schedule_.draw(index, input);
    const auto history = [&](std::size_t count) {
      return recent_calls(schedule_, incident.history, count);
    };
    std::optional<Finding> finding;
    if (known_[index_of(incident.failure.kind)]) {
      // Counted below, and not worth a second investigation.
    } else if (incident.failure.kind != Kind::hang) {
      finding = investigator_.explain(input, incident.failure, history);
    } else if (!known_slow_) {
      finding = investigator_.prove_hang(input);
      known_slow_ = !finding;
      if (known_slow_) return retry(index);
    } else if (finding = investigator_.explain_hang(input, incident.failure, history); !finding) {
      ++result_.too_slow;
      return index + 1;
    }
    count_as_judged(index);
    if (finding) record(std::move(*finding), input, families()[family].name, seconds);
    return index + 1;
  }

  /// A case that was stopped on suspicion gets the full limit now, even if the run's time is up.
  std::uint64_t retry(std::uint64_t index) {
    const Outcome outcome = investigator_.fresh({schedule_.at(index)}, options_.limits);
    if (outcome.failure) return handle({*outcome.failure, {index, index + 1}, {}});
    if (outcome.tally.judged > 0) count_as_judged(index);
    result_.tally.declined += outcome.tally.declined;
    return index + 1;
  }

  /// When a whole batch was in flight, runs it again one call at a time to find the culprit.
  std::uint64_t single_out(Incident& incident) {
    const auto [begin, end] = incident.suspects;
    if (end - begin == 1) return begin;
    const Outcome outcome = investigator_.fresh(
        recent_calls(schedule_, {incident.suspects}, end - begin), scanning_limits());
    const std::uint64_t culprit = std::min(begin + outcome.reached, end - 1);
    if (outcome.failure) incident.failure = *outcome.failure;
    for (std::uint64_t index = begin; index < culprit; ++index) count_as_judged(index);
    incident.history.push_back({begin, culprit});
    return culprit;
  }

  const Subject& subject_;
  const CheckOptions& options_;
  const Focus& focus_;
  Schedule schedule_;
  Investigator investigator_;
  CheckResult result_;
  Stopwatch watch_;
  KindSet known_;
  bool known_slow_ = false;
  /// The seconds charged to the run's time.
  double spent_ = 0;
};

}  // namespace

CheckResult scan(const Subject& subject, const CheckOptions& options, const Focus& focus) {
  return Scan(subject, options, focus).run();
}

}  // namespace haycheck
