#include "haycheck/bench/complexity/foreign_profile.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "haycheck/bench/complexity/climb.hpp"
#include "haycheck/bench/complexity/climb_shapes.hpp"
#include "haycheck/bench/complexity/exponential_judge.hpp"
#include "haycheck/bench/complexity/fit.hpp"
#include "haycheck/bench/complexity/growth_judge.hpp"
#include "haycheck/bench/complexity/other_meanings.hpp"
#include "haycheck/bench/complexity/text_judge.hpp"
#include "haycheck/bench/complexity/worst_input.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::bench {
namespace {

Point point_of(const char* sweep, const Timing& at) {
  return {
      .sweep = sweep, .shape = at.shape.name, .m = at.m, .n = at.n, .search_seconds = at.seconds};
}

class WorstCaseSearch {
 public:
  WorstCaseSearch(const Subject& subject, const ClimbOptions& options, CallClock& clock)
      : subject_(subject),
        options_(options),
        timer_(subject.contract, clock, options.limits, options.seed),
        shapes_(climb_shapes(subject.contract, options.samples)),
        profile_{subject.name} {}

  Profile run() && {
    GrowthVerdict verdict = judge_traps(timer_);
    if (!verdict.finding) take(judge_polynomial_growth(), verdict);
    if (!profile_.points.empty() || verdict.finding) conclude(verdict);
    if (const auto& finding = timer_.clock().finding()) profile_.findings.push_back(*finding);
    for (Finding& finding : profile_.findings) {
      subject_.sign(finding);
      std::tie(finding.origin, finding.seed) = std::pair("report", options_.seed);
    }
    return std::move(profile_);
  }

 private:
  /// Growth that is shown outranks a doubt, but the doubt may be about worse growth.
  void take(GrowthVerdict other, GrowthVerdict& verdict) {
    if (!verdict.growth) open_doubt_ = verdict.doubt;
    if (!other.growth) open_doubt_ = other.doubt;
    if (verdict.is_linear() && verdict.trail.empty()) std::swap(verdict, other);
    verdict.take_if_worse(std::move(other));
  }

  GrowthVerdict judge_polynomial_growth() {
    const Contract& contract = subject_.contract;
    const std::size_t short_m =
        std::min(std::max<std::size_t>(contract.min_pattern, 4), contract.max_pattern);
    std::vector<Shape> shapes = text_shapes(contract);
    timer_.warm_up(timer_.build(shapes[0], short_m, 1024));
    TextJudge texts(timer_, profile_.points);
    texts.follow(shapes, short_m, true);
    if (texts.has_convicted()) return texts.verdict();
    champions_ =
        climb_to_worst(timer_, shapes_, options_.seed, options_.on_progress, profile_.points);
    if (champions_.empty()) {
      const GrowthVerdict verdict = texts.verdict();
      return verdict.growth ? GrowthVerdict{.doubt = "no shape of the climb could be timed"}
                            : verdict;
    }
    const Timing* longer = champions_.data();
    for (const Timing& level : champions_) {
      if (level.m <= least_telling_m && level.seconds < costly_seconds / 4) longer = &level;
    }
    texts.follow({champions_[0].shape}, champions_[0].m, false);
    texts.follow({shapes.front(), shapes.back(), longer->shape}, longer->m, false);
    if (texts.has_convicted()) return texts.verdict();
    GrowthVerdict verdict = judge_pattern_growth();
    take(texts.verdict(), verdict);
    if (!verdict.finding) verdict.take_if_worse(judge_champions());
    return verdict;
  }

  /// A shape that collides in a hash does so at one length only, so no shape grows, though the
  /// worst input at each length does.
  GrowthVerdict judge_champions() {
    constexpr double least_nanoseconds = 50;
    GrowthVerdict linear{.growth = Growth::n};
    if (champions_.size() < 3) return linear;
    const Trail trail(champions_.end() - 3, champions_.end());
    const Timing& top = trail[2];
    if (top.shape.is_stretched() || top.nanoseconds_per_byte() < least_nanoseconds ||
        std::min(growth_at(trail, 1), growth_at(trail, 2)) < 2 ||
        growth_at(trail, 1) * growth_at(trail, 2) < 6)
      return linear;
    const auto alone = timer_.seconds(timer_.build(top.shape, top.m, top.m + 2), 2);
    return alone && top.seconds > 24 * *alone ? convict(timer_, Growth::n_m, trail) : linear;
  }

  /// The costliest shape need not be the one that grows: a large linear term or a safe fallback may
  /// cost more, until m is far larger. So others are followed too.
  GrowthVerdict judge_pattern_growth() {
    constexpr double seconds_to_follow = 3;
    const Timing& top = champions_.back();
    GrowthVerdict verdict = GrowthJudge(timer_, top.shape).follow(top);
    if (top.m < least_telling_m) return verdict;
    const double level = verdict.is_linear() ? top.nanoseconds_per_byte() : 0;
    const EffortMeter in_all(timer_);
    // A doubt is worth a little more search, in case another shape is plainly worse.
    const auto is_settled = [&] {
      return verdict.finding || (!verdict.growth && !in_all.is_below(2 * seconds_to_follow));
    };
    for (const Shape& shape : shapes_) {
      if (is_settled() || !is_dense(shape)) continue;
      if (auto rival = GrowthJudge(timer_, shape).rule_out_comparisons())
        verdict.take_if_worse(std::move(*rival));
    }
    const EffortMeter effort(timer_);
    for (const Shape& shape : shapes_) {
      if (is_settled() || !is_followed(shape) || !effort.is_below(3 * seconds_to_follow)) continue;
      // Once time is short, the remaining shapes start no further out than the climb went.
      if (auto rival = GrowthJudge(timer_, shape, level)
                           .follow_false_starts(top.m, effort.is_below(seconds_to_follow)))
        verdict.take_if_worse(std::move(*rival));
    }
    return verdict;
  }

  /// Lets the inputs that showed growth stand as the worst at their sizes, where they are.
  void crown(const Trail& trail) {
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

  void sweep_patterns() {
    const std::size_t n = std::min(std::size_t{1} << 18U, subject_.contract.max_text);
    for (const Timing& level : champions_) {
      const double expected_seconds = level.nanoseconds_per_byte() * static_cast<double>(n) / 1e9;
      if (level.m > n / 16 || expected_seconds > steady_seconds) break;
      const auto seconds = timer_.seconds(timer_.build(level.shape, level.m, n),
                                          expected_seconds < costly_seconds / 2 ? 2 : 1);
      if (!seconds) continue;
      // One call does both, so a text no longer than the pattern stands for preprocessing.
      const auto setup = timer_.seconds(timer_.build(level.shape, level.m, level.m), 2);
      profile_.points.push_back(point_of("m", {level.shape, level.m, n, *seconds}));
      profile_.points.back().preprocessing_seconds = setup.value_or(0);
    }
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
      profile_.points.push_back(
          point_of("matches", {{.name = "a, aa, .. in a*"}, input.m(), input.n(), *seconds}));
      profile_.points.back().matches = matches;
      profile_.notes.push_back(fmt::format("with {} matches of {}: {:.3g} ns a match",
                                           with_commas(matches), counted(members, "pattern"),
                                           *seconds * 1e9 / static_cast<double>(matches)));
    }
  }

  void fit(const GrowthVerdict& verdict) {
    const auto search = [](const Point& point) { return point.search_seconds * 1e9; };
    const auto setup = [](const Point& point) { return point.preprocessing_seconds * 1e9; };
    // The row describes the times that the verdict rests on, and the plots show the sweeps.
    std::vector<Sampled> judged = worst_by_size(profile_.points, {"verdict"}, search);
    const std::vector<Sampled> swept = worst_by_size(profile_.points, {"m"}, search);
    Fit row = fit_to_verdict(verdict.growth, judged.empty() ? swept : judged, options_.expected);
    if (!judged.empty()) row.samples.insert(row.samples.end(), swept.begin(), swept.end());
    if (row.agreement == Agreement::agrees && !open_doubt_.empty()) {
      row.agreement = Agreement::inconclusive;
      profile_.notes.push_back("worse than n m was not ruled out, since " + open_doubt_);
    }
    if (row.agreement == Agreement::broken) profile_.findings.push_back(*verdict.finding);
    profile_.is_in_doubt =
        !verdict.growth || (row.stated && row.agreement == Agreement::inconclusive);
    profile_.fits = {row};
    if (swept.empty()) return;
    profile_.fits.push_back(fit_models(
        "preprocessing", worst_by_size(profile_.points, {"m"}, setup),
        {Growth::constant, Growth::m, Growth::m_log_m, Growth::m_squared}, std::nullopt));
  }

  void note_levels(const GrowthVerdict& verdict) {
    if (verdict.growth == Growth::n_squared) {
      for (const Timing& at : verdict.trail) {
        profile_.notes.push_back(fmt::format("at n = {}: {:.3g} ns a byte on {}", at.n,
                                             at.nanoseconds_per_byte(), at.shape.name));
      }
      return;
    }
    if (verdict.growth == Growth::exponential) {
      const std::size_t shown = std::min<std::size_t>(verdict.trail.size(), 4);
      for (const Timing& at : std::span(verdict.trail).last(shown)) {
        profile_.notes.push_back(
            fmt::format("at m = {} and n = {}: {:.3g} ms", at.m, at.n, at.seconds * 1e3));
      }
    }
    for (const Timing& level : champions_) {
      profile_.notes.push_back(fmt::format("worst at m = {}: {:.3g} ns a byte on {}{}", level.m,
                                           level.nanoseconds_per_byte(), level.shape.name,
                                           verdict.is_linear() && is_slow_path(level)
                                               ? " (a slow path for short patterns only)"
                                               : ""));
    }
  }

  /// What every call costs is no slow path, though it weighs more on a short text.
  bool is_slow_path(const Timing& level) {
    const double top = champions_.back().nanoseconds_per_byte();
    if (level.nanoseconds_per_byte() <= 3 * top) return false;
    Timing net = level;
    net.seconds -= timer_.seconds(timer_.build(level.shape, level.m, level.m), 2).value_or(0);
    return net.nanoseconds_per_byte() > 3 * top;
  }

  void conclude(const GrowthVerdict& verdict) {
    const bool is_about_m =
        verdict.growth != Growth::n_squared && verdict.growth != Growth::exponential;
    const bool has_patterns = !verdict.trail.empty() && verdict.trail[0].m < verdict.trail.back().m;
    if (is_about_m && has_patterns && !verdict.is_linear()) crown(verdict.trail);
    for (const Timing& at : verdict.trail) profile_.points.push_back(point_of("verdict", at));
    if (options_.sweep && is_about_m) sweep_patterns();
    profile_.verdict = verdict.word();
    profile_.grows_with = verdict.grows_with();
    profile_.notes.push_back(verdict.sentence());
    if (subject_.is_unjudged) profile_.notes.emplace_back("its answers were not judged");
    fit(verdict);
    note_levels(verdict);
    if (!verdict.finding && champions_.empty()) return;
    const Timing& worst = verdict.finding ? verdict.trail.back() : champions_.back();
    profile_.worst = worst_input(
        verdict.finding ? verdict.finding->input : timer_.build(worst.shape, worst.m, worst.n),
        subject_.contract.interface, worst.seconds);
    if (options_.sweep && is_about_m) sweep_matches();
  }

  const Subject& subject_;
  const ClimbOptions& options_;
  SubjectTimer timer_;
  std::vector<Shape> shapes_;
  Trail champions_;
  /// Why some growth could not be judged, even if other growth was shown.
  std::string open_doubt_;
  Profile profile_;
};

}  // namespace

Profile profile_foreign(const Subject& subject, const ClimbOptions& options, CallClock& clock) {
  return WorstCaseSearch(subject, options, clock).run();
}

Profile profile_foreign(const Subject& subject, const ClimbOptions& options) {
  WorkerClock clock(subject, options.limits);
  return profile_foreign(subject, options, clock);
}

}  // namespace haycheck::bench
