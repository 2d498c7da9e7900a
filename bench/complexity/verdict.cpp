#include "haycheck/bench/complexity/verdict.hpp"

#include <fmt/format.h>

#include <utility>

namespace haycheck::bench {
namespace {

Kind kind_of(Growth growth) {
  if (growth == Growth::exponential) return Kind::exponential;
  return growth == Growth::n_m_squared ? Kind::superquadratic : Kind::superlinear;
}

/// Each bound lies between what convicts and what a subject that was mended shows.
bool still_grows(Kind kind, const Timing& small, const Timing& large) {
  const double before = small.nanoseconds_per_byte();
  const double after = large.nanoseconds_per_byte();
  if (kind == Kind::exponential) return large.seconds > std::max(16 * small.seconds, 0.01);
  if (kind == Kind::superquadratic)
    return after * static_cast<double>(small.m) > 3 * before * static_cast<double>(large.m);
  return after >= 5 * before || (after >= 2 * before && after - before > beyond_caches_nanoseconds);
}

std::string growth_detail(Kind kind, const Timing& small, const Timing& large) {
  if (kind == Kind::exponential) {
    return fmt::format("{:.3g} ms at m = {} and n = {}, against {:.3g} ms at m = {} and n = {}",
                       large.seconds * 1e3, large.m, large.n, small.seconds * 1e3, small.m,
                       small.n);
  }
  const bool in_n = small.m == large.m;
  return fmt::format("{1:.3g} ns a byte at {0} = {2}, against {3:.3g} ns at {0} = {4}",
                     in_n ? 'n' : 'm', large.nanoseconds_per_byte(), in_n ? large.n : large.m,
                     small.nanoseconds_per_byte(), in_n ? small.n : small.m);
}

}  // namespace

std::string_view GrowthVerdict::word() const {
  if (!growth) return "inconclusive";
  if (growth == Growth::exponential) return "exponential";
  return is_linear() ? "linear" : "superlinear";
}

std::string_view GrowthVerdict::grows_with() const {
  if (word() != "superlinear") return "";
  if (growth == Growth::n_squared) return needs_matches ? "matches" : "n";
  return growth == Growth::m_squared ? "m" : name_of(*growth);
}

std::string GrowthVerdict::sentence() const {
  const auto why = [&]() -> std::string {
    if (!growth) return "nothing was shown, neither linear time nor worse, since " + doubt;
    switch (*growth) {
      case Growth::n:
        return "the worst cost per byte that was found stops growing with m and with n";
      case Growth::m_squared:
        return "what the pattern alone costs, per byte, keeps growing with m";
      case Growth::n_squared:
        return fmt::format("at m = {} its cost per byte keeps growing with n{}", trail[0].m,
                           needs_matches ? " where matches are dense, so each match costs more "
                                           "the longer the text or the more matches there are"
                                         : ", even where the text does not hold the pattern");
      case Growth::n_m_squared:
        return "its worst cost keeps growing faster than n m";
      case Growth::exponential:
        return "its time multiplies with each few characters more";
      default:
        return "its worst cost per byte keeps growing with m";
    }
  };
  return fmt::format("{}: {}", word(), why());
}

void GrowthVerdict::take_if_worse(GrowthVerdict other) {
  const auto rank = [](const GrowthVerdict& verdict) {
    if (verdict.is_linear()) return 0;
    return verdict.growth ? 2 + static_cast<int>(*verdict.growth) : 1;
  };
  if (rank(other) > rank(*this)) *this = std::move(other);
}

std::optional<Failure> replay_growth(SubjectTimer& timer, const Finding& finding, bool* was_timed) {
  const auto timing = [&](const Case& input) {
    return Timing{{}, input.m(), input.n(), timer.seconds(input, 3).value_or(0)};
  };
  timer.clock().restart();
  timer.warm_up(finding.earlier.at(0));
  const Timing large = timing(finding.input);
  const Timing small = timing(finding.earlier.at(0));
  if (was_timed != nullptr) *was_timed = small.seconds > 0 && large.seconds > 0;
  if (const auto& other = timer.clock().finding()) return other->failure;
  const Kind kind = finding.failure.kind;
  if (small.seconds == 0 || !still_grows(kind, small, large)) return std::nullopt;
  return Failure{kind, growth_detail(kind, small, large)};
}

GrowthVerdict convict(SubjectTimer& timer, Growth growth, const Trail& trail, Case small,
                      Case large) {
  Finding finding{"", {kind_of(growth)}, std::move(large), {std::move(small)}};
  auto failure = replay_growth(timer, finding);
  // One disturbed measurement must not let a quadratic matcher off.
  if (!failure) failure = replay_growth(timer, finding);
  if (!failure || !is_growth(failure->kind))
    return {.doubt = "its growth did not repeat in a fresh process", .trail = trail};
  finding.failure = *failure;
  return {.growth = growth, .trail = trail, .finding = std::move(finding)};
}

GrowthVerdict convict(SubjectTimer& timer, Growth growth, const Trail& trail) {
  const auto build = [&](const Timing& at) { return timer.build(at.shape, at.m, at.n); };
  return convict(timer, growth, trail, build(trail.front()), build(trail.back()));
}

}  // namespace haycheck::bench
