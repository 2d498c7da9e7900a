#include "haycheck/bench/complexity/foreign_profile.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "haycheck/bench/complexity/climb_shapes.hpp"
#include "haycheck/bench/complexity/fit.hpp"
#include "haycheck/bench/complexity/growth_judge.hpp"
#include "haycheck/bench/complexity/other_meanings.hpp"
#include "haycheck/bench/complexity/subject_timer.hpp"
#include "haycheck/properties/support/process.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::bench {
namespace {

constexpr std::size_t sweep_n = std::size_t{1} << 18U;

/// A standard shape is easier to read about, so a variation must be clearly worse to replace it.
double score(const Timing& timing) {
  return timing.shape.is_variation ? timing.seconds / 1.15 : timing.seconds;
}

std::string verdict_text(const GrowthVerdict& verdict) {
  if (verdict.linearity == Agreement::agrees)
    return "linear: the worst cost per byte that was found stops growing with m";
  if (verdict.linearity == Agreement::broken)
    return "superlinear: its worst cost per byte keeps growing with m";
  return "inconclusive: nothing was shown, neither linear time nor worse, since " + verdict.doubt;
}

class WorstCaseSearch {
 public:
  WorstCaseSearch(const Subject& subject, const ClimbOptions& options)
      : subject_(subject),
        options_(options),
        timer_(subject, options.limits),
        rng_(options.seed),
        allowed_(subject.contract.allowed_bytes()),
        shapes_(climb_shapes(subject.contract, options.samples)),
        profile_{subject.name} {}

  Profile run() && {
    for (const std::size_t m : ladder()) {
      if (interrupted() || has_seen_enough()) break;
      if (options_.on_progress) options_.on_progress(m);
      climb(m);
    }
    if (!champions_.empty()) conclude();
    if (timer_.finding()) profile_.findings.push_back(*timer_.finding());
    for (Finding& finding : profile_.findings) {
      subject_.sign(finding);
      std::tie(finding.origin, finding.seed) = std::pair("report", options_.seed);
    }
    return std::move(profile_);
  }

 private:
  /// The next m would cost a quadratic matcher 16 times as much. Below 4096 that is worth paying,
  /// since growth there may be a slow path for short patterns.
  [[nodiscard]] bool has_seen_enough() const {
    if (champions_.size() < 3) return false;
    const Timing& top = champions_.back();
    return top.m >= least_telling_m && top.seconds > (top.m < 4096 ? 1 : costly_seconds);
  }

  /// Powers of four within the contract, and its longest pattern if that is well above the last.
  [[nodiscard]] std::vector<std::size_t> ladder() const {
    const Contract& contract = subject_.contract;
    const std::size_t longest =
        std::min({longest_climbed_m, contract.max_pattern, contract.max_text / 4});
    std::vector<std::size_t> sizes;
    for (std::size_t m = 4; m <= longest; m *= 4) {
      if (m >= contract.min_pattern) sizes.push_back(m);
    }
    if (longest > 0 && (sizes.empty() || longest >= 2 * sizes.back())) sizes.push_back(longest);
    return sizes;
  }

  [[nodiscard]] Case build(const Shape& shape, std::size_t m, std::size_t n) const {
    return shape.build(m, n, subject_.contract, options_.seed);
  }

  std::optional<double> measure(const char* sweep, const Shape& shape, std::size_t m, std::size_t n,
                                int rounds) {
    const auto seconds = timer_.seconds(build(shape, m, n), rounds);
    if (seconds && sweep != nullptr) {
      profile_.points.push_back(
          {.sweep = sweep, .shape = shape.name, .m = m, .n = n, .search_seconds = *seconds});
    }
    return seconds;
  }

  void climb(std::size_t m) {
    const int steps = m < 256 ? 80 : 250;
    constexpr double seconds_to_climb = 0.7;
    const std::size_t n = std::min(std::max<std::size_t>(4 * m, 16384), subject_.contract.max_text);
    const EffortMeter effort;
    std::vector<Timing> tried;
    const auto consider = [&](const char* sweep, const Shape& shape) {
      if (const auto seconds = measure(sweep, shape, m, n, 1))
        tried.push_back({shape, m, n, *seconds});
      std::sort(tried.begin(), tried.end(),
                [](const Timing& left, const Timing& right) { return score(left) > score(right); });
    };
    if (!champions_.empty()) consider(nullptr, champions_.back().shape);
    // A shape whose cost per byte is already running away needs no costly rival.
    if (!tried.empty() && (m > 1024 || tried[0].seconds > costly_seconds) &&
        tried[0].nanoseconds_per_byte() > 2.5 * champions_.back().nanoseconds_per_byte()) {
      return champions_.push_back(tried[0]);
    }
    for (const Shape& shape : shapes_) {
      if (shape.suits(m) && effort.is_below(2 * seconds_to_climb)) consider("survey", shape);
    }
    for (int step = 0; step < steps && effort.is_below(seconds_to_climb) && !tried.empty();
         ++step) {
      // Mostly from the leaders, and sometimes from afar, since a filter's weak spot is a cliff.
      Shape shape = rng_.one_in(3)
                        ? shapes_[rng_.below(shapes_.size())]
                        : tried[rng_.skewed(0, std::min<std::size_t>(3, tried.size() - 1))].shape;
      for (std::size_t moves = rng_.between(1, 3); moves > 0; --moves)
        shape = neighbour(shape, allowed_, rng_);
      if (shape.suits(m)) consider(nullptr, shape);
    }
    // A leader may owe its place to noise, so the first few are timed again.
    tried.resize(
        std::min<std::size_t>(tried.size(), effort.is_below(2 * seconds_to_climb) ? 3 : 1));
    std::optional<Timing> best;
    for (Timing& leader : tried) {
      if (leader.seconds < 0.3)
        leader.seconds = measure(nullptr, leader.shape, m, n, 2).value_or(0);
      if (!best || score(leader) > score(*best)) best = leader;
    }
    if (best && best->seconds > 0) champions_.push_back(*best);
  }

  /// The costliest shape need not be the one that grows: a safe fallback may cost more than rare
  /// false starts do, until m is far larger. So those are followed too.
  GrowthVerdict judge_growth() {
    constexpr double seconds_to_follow = 5;
    GrowthJudge judge(subject_, timer_, options_.limits, options_.seed);
    const Timing& top = champions_.back();
    GrowthVerdict verdict = judge.follow(top);
    if (top.m < least_telling_m) return verdict;
    const EffortMeter effort;
    for (const Shape& shape : shapes_) {
      if (verdict.linearity == Agreement::broken || interrupted()) break;
      if (!is_followed(shape) || !effort.is_below(3 * seconds_to_follow)) continue;
      // Once time is short, the remaining shapes start no further out than the climb went.
      auto rival = judge.follow_false_starts(shape, top.m, effort.is_below(seconds_to_follow));
      if (rival && rival->linearity > verdict.linearity) verdict = std::move(*rival);
    }
    return verdict;
  }

  /// Lets the inputs that showed growth stand as the worst at their sizes, where they are.
  void crown(const std::vector<Timing>& trail) {
    for (const Timing& timing : trail) {
      const auto level = std::find_if(champions_.begin(), champions_.end(),
                                      [&](const Timing& other) { return other.m >= timing.m; });
      if (level == champions_.end()) {
        champions_.push_back(timing);
      } else if (level->m == timing.m &&
                 level->nanoseconds_per_byte() < timing.nanoseconds_per_byte()) {
        *level = timing;
      }
    }
  }

  void sweep() {
    const std::size_t longest_n = std::min(sweep_n, subject_.contract.max_text);
    const auto affordable = [](const Timing& level, std::size_t n) {
      return level.seconds * static_cast<double>(n) < 0.7 * static_cast<double>(level.n);
    };
    for (const Timing& level : champions_) {
      if (level.m > longest_n / 16 || !affordable(level, longest_n)) break;
      if (!measure("m", level.shape, level.m, longest_n, 2)) continue;
      // One call does both, so a text no longer than the pattern stands for preprocessing.
      const auto setup = timer_.seconds(build(level.shape, level.m, level.m));
      profile_.points.back().preprocessing_seconds = setup.value_or(0);
    }
    const Timing& middle = champions_[std::min<std::size_t>(3, champions_.size() - 1)];
    for (std::size_t n = longest_n / 16;
         n <= 4 * longest_n && n > middle.m && affordable(middle, n); n *= 4)
      measure("n", middle.shape, middle.m, n, 2);
  }

  /// A pattern set can have far more matches than its text has bytes.
  void sweep_matches() {
    constexpr std::size_t n = 4096;
    const Contract& contract = subject_.contract;
    const Reports reports = contract.interface.reports;
    if (contract.interface.patterns != Patterns::many ||
        (reports != Reports::all && reports != Reports::count))
      return;
    for (std::size_t members = 1; members <= 64; members *= 4) {
      const Case input = dense_matches(members, n, contract);
      const auto seconds = timer_.seconds(input, 2);
      const std::size_t matches = matches_of(input, contract.interface).size();
      if (!seconds || matches == 0) return;
      profile_.points.push_back({.sweep = "matches",
                                 .shape = "a, aa, .. in a*",
                                 .m = input.m(),
                                 .n = input.n(),
                                 .search_seconds = *seconds,
                                 .matches = matches});
      profile_.notes.push_back(fmt::format("with {} matches of {}: {:.3g} ns a match",
                                           with_commas(matches), counted(members, "pattern"),
                                           *seconds * 1e9 / static_cast<double>(matches)));
    }
  }

  void fit(const GrowthVerdict& verdict) {
    const auto search = [](const Point& point) { return point.search_seconds * 1e9; };
    const auto setup = [](const Point& point) { return point.preprocessing_seconds * 1e9; };
    const std::vector<Sampled> swept = worst_by_size(profile_.points, {"m", "n"}, search);
    std::vector<Sampled> judged;
    for (const Timing& timing : verdict.trail)
      judged.push_back({{.m = timing.m, .n = timing.n}, timing.seconds * 1e9});
    // The row describes the times that the verdict rests on, and the plots show the sweeps.
    Fit row =
        fit_to_verdict(verdict.linearity, judged.empty() ? swept : judged, options_.expect_linear);
    row.samples = swept;
    profile_.fits = {row,
                     fit_models("preprocessing", worst_by_size(profile_.points, {"m"}, setup),
                                {Growth::constant, Growth::m, Growth::m_log_m, Growth::m_squared},
                                std::nullopt)};
  }

  void conclude() {
    const GrowthVerdict verdict = judge_growth();
    const Agreement linear = verdict.linearity;
    if (verdict.finding && options_.expect_linear) profile_.findings.push_back(*verdict.finding);
    if (linear != Agreement::agrees) crown(verdict.trail);
    if (options_.sweep) sweep();
    fit(verdict);
    profile_.linearity = linear;
    profile_.notes.push_back(verdict_text(verdict));
    const Timing& top = champions_.back();
    for (const Timing& level : champions_) {
      const bool slow_path = linear == Agreement::agrees &&
                             level.nanoseconds_per_byte() > 3 * top.nanoseconds_per_byte();
      profile_.notes.push_back(fmt::format(
          "worst at m = {}: {:.3g} ns a byte on {}{}", level.m, level.nanoseconds_per_byte(),
          level.shape.name, slow_path ? " (a slow path for short patterns only)" : ""));
    }
    if (options_.sweep) sweep_matches();
  }

  const Subject& subject_;
  const ClimbOptions& options_;
  SubjectTimer timer_;
  Rng rng_;
  ByteSet allowed_;
  std::vector<Shape> shapes_;
  std::vector<Timing> champions_;
  Profile profile_;
};

}  // namespace

Profile profile_foreign(const Subject& subject, const ClimbOptions& options) {
  return WorstCaseSearch(subject, options).run();
}

}  // namespace haycheck::bench
