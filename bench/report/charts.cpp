#include "haycheck/bench/report/charts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "haycheck/bench/complexity/fit.hpp"

namespace haycheck::bench {
namespace {

// Told apart by colour-blind readers, and by their dashes in print.
constexpr const char* blue = "#0072b2";
constexpr const char* vermilion = "#d55e00";
constexpr const char* grey = "#777777";

struct Series {
  Series(const std::string& label, const char* colour, bool is_reference)
      : json{{"label", label},
             {"data", Json::array()},
             {"borderColor", colour},
             {"backgroundColor", colour},
             {"showLine", true},
             {"order", is_reference ? 0 : 1},
             {"borderWidth", is_reference ? 1.5 : 2},
             {"pointRadius", is_reference ? 0 : 2.5},
             {"borderDash", is_reference ? Json{6, 4} : Json::array()}} {}

  void add(auto x, auto y) { json["data"].push_back({{"x", x}, {"y", y}}); }

  Json json;
};

Json axis(const std::string& title, bool logarithmic) {
  return {{"type", logarithmic ? "logarithmic" : "linear"},
          {"title", {{"display", true}, {"text", title}}},
          {"grid", {{"color", "#eeeeee"}}},
          {"ticks",
           {{"maxTicksLimit", 6},
            {"maxRotation", 0},
            {"format", {{"notation", "compact"}, {"maximumSignificantDigits", 4}}}}}};
}

Chart chart(std::string caption, const std::string& x, const Json& y_axis,
            const std::vector<Series>& series) {
  Json datasets = Json::array();
  for (const Series& each : series) datasets.push_back(each.json);
  const Json legend{{"position", "bottom"}, {"labels", {{"boxWidth", 14}, {"boxHeight", 1}}}};
  return {std::move(caption),
          {{"type", "scatter"},
           {"data", {{"datasets", datasets}}},
           {"options",
            {{"animation", false},
             {"maintainAspectRatio", false},
             {"devicePixelRatio", 2},
             {"locale", "en"},
             {"plugins", {{"legend", legend}}},
             {"scales", {{"x", axis(x, true)}, {"y", y_axis}}}}}}};
}

std::size_t variable_of(const Point& point) {
  if (point.sweep == "rho") return point.rho;
  if (point.sweep == "sigma") return point.sigma;
  return point.sweep == "n" ? point.n : point.m;
}

Chart cost_chart(const Fit& fit, const std::vector<Sampled>& sweep, const std::string& unit) {
  // The bound is drawn through the first point, so that outgrowing it shows as rising above it.
  const Growth model = fit.stated.value_or(fit.models.front());
  const double scale = sweep.front().cost / model_value(model, sweep.front().at);
  Series measured("worst measured", blue, false);
  Series bound(fmt::format("{}: {}", fit.stated ? "stated" : "best fit", name_of(model)), vermilion,
               true);
  for (const Sampled& sample : sweep) {
    measured.add(variable_of(sample.at), sample.cost);
    bound.add(variable_of(sample.at), scale * model_value(model, sample.at));
  }
  const Point& first = sweep.front().at;
  const std::string variable = first.sweep == "space" ? "m"
                               : first.sweep == "rho" ? "rho*"
                                                      : first.sweep;
  std::string caption = fmt::format("{} by {}", fit.aspect, variable);
  if (fit.aspect == "search")
    caption +=
        first.sweep == "m" ? fmt::format(", n = {}", first.n) : fmt::format(", m = {}", first.m);
  Json y_axis = axis(fit.aspect == "space" ? "bytes" : unit, true);
  // A flat line must look flat, however little it wavers.
  y_axis["suggestedMin"] = sweep.front().cost / 2;
  y_axis["suggestedMax"] = sweep.front().cost * 5;
  return chart(caption, variable, y_axis, {measured, bound});
}

double per_byte(const Point& point) {
  return point.search_seconds * 1e9 / static_cast<double>(point.m + point.n);
}

/// A linear cost is a flat line here, and must look flat however little it wavers.
Json per_byte_axis(double first_cost) {
  Json y_axis = axis("nanoseconds a byte", true);
  y_axis.update({{"suggestedMin", first_cost / 4}, {"suggestedMax", first_cost * 4}});
  return y_axis;
}

std::vector<Point> points_of(const Profile& profile, std::string_view sweep) {
  std::vector<Point> points = profile.points;
  std::erase_if(points, [&](const Point& point) { return point.sweep != sweep; });
  return points;
}

/// The times that the verdict rests on, and for each pattern length those of growing texts.
std::vector<Chart> timed_charts(const Profile& profile) {
  constexpr std::array colours{blue, vermilion, "#009e73", "#cc79a7", "#e69f00", "#56b4e9", grey};
  std::vector<Chart> charts;
  if (const std::vector<Point> trail = points_of(profile, "verdict"); trail.size() > 1) {
    const bool in_n = trail.front().m == trail.back().m;
    Series times(profile.verdict, blue, false);
    for (const Point& point : trail) times.add(in_n ? point.n : point.m, per_byte(point));
    charts.push_back(chart("what the verdict rests on: " + trail[0].shape, in_n ? "n" : "m",
                           per_byte_axis(per_byte(trail[0])), {times}));
  }
  std::map<std::size_t, std::map<std::string, std::vector<Point>>> by_m;
  for (const Point& point : points_of(profile, "n")) by_m[point.m][point.shape].push_back(point);
  for (const auto& [m, shapes] : by_m) {
    std::vector<Series> all;
    double last_cost = 0;
    for (const auto& [shape, points] : shapes) {
      if (points.size() < 2) continue;
      all.emplace_back(shape, colours[all.size() % colours.size()], false);
      for (const Point& point : points) all.back().add(point.n, last_cost = per_byte(point));
    }
    if (!all.empty())
      charts.push_back(
          chart(fmt::format("search by n, m = {}", m), "n", per_byte_axis(last_cost), all));
  }
  return charts;
}

Chart peak_chart(std::string caption, const std::vector<Peak>& peaks, const char* unit,
                 const char* formula) {
  Series reached("highest reached", blue, false);
  Series bound(formula, vermilion, true);
  for (const Peak& peak : peaks) {
    reached.add(peak.m, peak.value);
    bound.add(peak.m, peak.bound);
  }
  return chart(std::move(caption), "m", axis(unit, false), {reached, bound});
}

Chart depth_chart(const std::vector<WorkAndDepth>& rows) {
  Series work("work", "#009e73", false);
  Series depth("depth", blue, false);
  Series bound("k (k + 5) / 2 + 2, k = log2 m", vermilion, true);
  for (const WorkAndDepth& row : rows) {
    work.add(row.depth.m, row.work);
    depth.add(row.depth.m, row.depth.value);
    bound.add(row.depth.m, row.depth.bound);
  }
  return chart(fmt::format("kmr-search: depth beside work, n = {}", rows.front().n), "m",
               axis("steps", true), {work, depth, bound});
}

Chart rho_star_chart(const Report& report) {
  Series exact("exact", "#009e73", false);
  Series sampled("sampled", blue, false);
  Series low("low", "#0072b233", false);
  Series high("high", "#0072b233", false);
  Series limit("2.2886", vermilion, true);
  Series misstated("2.21", grey, true);
  for (const ExactRhoStar& row : report.exact_rho) {
    if (row.m >= 4) exact.add(row.m, row.mean());
  }
  for (const SampledRhoStar& row : report.sampled_rho) {
    sampled.add(row.m, row.mean);
    low.add(row.m, row.mean - row.margin);
    high.add(row.m, row.mean + row.margin);
  }
  high.json["fill"] = "-1";
  low.json["pointRadius"] = high.json["pointRadius"] = 0;
  for (const std::size_t m : {std::size_t{4}, report.sampled_rho.back().m}) {
    limit.add(m, rho_star_limit);
    misstated.add(m, rho_star_misstated);
  }
  Json y_axis = axis("E[rho*]", false);
  y_axis.update({{"min", 2}, {"max", 2.5}});
  return chart("E[rho*] of uniform binary strings, with its confidence band", "m", y_axis,
               {exact, sampled, low, high, limit, misstated});
}

}  // namespace

std::vector<Chart> cost_charts(const Profile& profile) {
  std::vector<Chart> charts = profile.counted ? std::vector<Chart>() : timed_charts(profile);
  for (const Fit& fit : profile.fits) {
    for (const char* name : {"m", "n", "rho", "sigma", "space"}) {
      std::vector<Sampled> sweep = fit.samples;
      std::erase_if(sweep, [&](const Sampled& sample) { return sample.at.sweep != name; });
      if (sweep.size() > 1)
        charts.push_back(cost_chart(fit, sweep, profile.counted ? "steps" : "nanoseconds"));
    }
  }
  return charts;
}

std::vector<Chart> invariant_charts(const Report& report) {
  std::vector<Chart> charts;
  if (!report.processes.empty())
    charts.push_back(
        peak_chart("porat-porat: live processes", report.processes, "processes", "3 lg m"));
  if (!report.sample_sizes.empty()) {
    charts.push_back(
        peak_chart("vishkin: sample size", report.sample_sizes, "positions", "floor(log2 m) - 1"));
  }
  if (!report.sampled_rho.empty()) charts.push_back(rho_star_chart(report));
  if (!report.kmr_depths.empty()) charts.push_back(depth_chart(report.kmr_depths));
  return charts;
}

}  // namespace haycheck::bench
