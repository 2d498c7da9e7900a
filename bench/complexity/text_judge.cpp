#include "haycheck/bench/complexity/text_judge.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace haycheck::bench {
namespace {

/// Its time over that of a pass through half the text at every fourth byte.
double excess_over_passes(std::size_t n, double seconds) {
  return seconds / cheapest_seconds(static_cast<double>(n) * static_cast<double>(n) / 8);
}

}  // namespace

bool TextJudge::has_many_matches(const Shape& shape, std::size_t m) const {
  return matches_of(timer_.build(shape, m, 16 * m), timer_.contract().interface).size() > 2;
}

void TextJudge::follow(std::vector<Shape> shapes, std::size_t m, bool must_tell) {
  std::stable_partition(shapes.begin(), shapes.end(),
                        [&](const Shape& shape) { return !has_many_matches(shape, m); });
  for (const Shape& shape : shapes) {
    const auto is_known = [&](const Point& point) {
      return point.sweep == "n" && point.m == m && point.shape == shape.name;
    };
    if (has_convicted() || std::any_of(points_.begin(), points_.end(), is_known)) continue;
    Line line = Line::of_texts(timer_, shape, m);
    GrowthVerdict verdict = follow_line(line, m, must_tell);
    verdict.needs_matches = has_many_matches(shape, m);
    verdict_.take_if_worse(std::move(verdict));
    for (const Timing& at : line.timings()) {
      points_.push_back(
          {.sweep = "n", .shape = shape.name, .m = m, .n = at.n, .search_seconds = at.seconds});
    }
  }
}

GrowthVerdict TextJudge::follow_rise(Line& line, std::size_t n) {
  const auto accuse = [&](const Trail& trail, bool is_ripe) -> std::optional<GrowthVerdict> {
    // A list of matches leaves the caches late, so its steps are waited out.
    if (!is_ripe || line.can_grow(trail[2].n, 4, steady_seconds / 2)) return std::nullopt;
    // An index of the text leaves the caches too, and gives a collector more to do.
    if (growth_at(trail, 1) * growth_at(trail, 2) < 4) return std::nullopt;
    GrowthVerdict verdict = convict(timer_, Growth::n_squared, trail);
    return verdict.finding ? std::optional(std::move(verdict)) : std::nullopt;
  };
  return line.follow(n, accuse);
}

GrowthVerdict TextJudge::follow_line(Line& line, std::size_t m, bool must_tell) {
  // A fast subject is followed further than it need be, since that costs little.
  constexpr std::size_t ample_n = std::size_t{1} << 20U;
  constexpr double trifling_seconds = 0.005;
  const std::size_t first_n = std::max<std::size_t>(4 * m, 64);
  std::size_t n = first_n;
  if (!line.seconds(n)) return {.growth = Growth::n};
  for (std::size_t factor = 4; line.seconds(n); n *= factor) {
    const Trail trail = n < 16 * first_n ? Trail() : line.checked_trail_to(n);
    if (!trail.empty() && rises(trail)) {
      if (GrowthVerdict verdict = follow_rise(line, n); !verdict.is_linear()) return verdict;
    }
    const double seconds = line.seconds(n).value_or(0);
    const double excess = excess_over_passes(n, seconds);
    const bool tells = !trail.empty() && excess < (is_masked(trail) ? 0.25 : 1);
    factor = excess < 1.8 && seconds > costly_seconds ? 2 : 4;
    has_told_ |= tells;
    const bool goes_on = !tells || (n < ample_n && seconds < trifling_seconds);
    if (goes_on && line.can_grow(n, factor, must_tell ? 1 : costly_seconds)) continue;
    if (tells) return {.growth = Growth::n};
    break;
  }
  if (!must_tell) return {.growth = Growth::n};
  return {.doubt = fmt::format("no text longer than {} could be timed, which could hide n^2",
                               line.timings().back().n)};
}

GrowthVerdict TextJudge::verdict() const {
  if (has_told_ || !verdict_.is_linear()) return verdict_;
  return {.doubt = "no text could be timed that is long enough to show n^2"};
}

}  // namespace haycheck::bench
