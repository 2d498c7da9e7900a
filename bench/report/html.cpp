#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "haycheck/bench/complexity/worst_input.hpp"
#include "haycheck/bench/report/charts.hpp"
#include "haycheck/bench/report/report.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::bench {

// The build turns these two files into strings.
extern const std::string_view chart_library;
extern const std::string_view page_style;

namespace {

std::string element(std::string_view tag, std::string_view text) {
  return fmt::format("<{0}>{1}</{0}>", tag, xml_text(text));
}

std::string bullet_list(const std::vector<std::string>& sentences) {
  std::string items;
  for (const std::string& sentence : sentences) items += element("li", sentence);
  return items.empty() ? "" : "<ul>" + items + "</ul>\n";
}

std::string verdict_section(const Report& report) {
  std::vector<std::string> problems = report.regressions;
  std::string rows;
  for (const Profile& profile : report.profiles) {
    for (const Finding& finding : profile.findings) {
      problems.push_back(fmt::format("{}: {}: {}", profile.name, name_of(finding.failure.kind),
                                     finding.failure.detail));
    }
    for (const Fit& fit : profile.fits) {
      rows += &fit == profile.fits.data()
                  ? fmt::format(R"(<tr class="first"><th rowspan="{}">{}</th>)",
                                profile.fits.size(), xml_text(profile.name))
                  : "<tr>";
      rows += fmt::format("<td>{0}<td>{1}<td>{2}<td>{3}<td>{4}<td class=\"{5}\">{5}\n", fit.aspect,
                          fit.stated ? name_of(*fit.stated) : "-", best_fit_text(fit),
                          constant_text(fit), residual_text(fit), agreement_text(fit));
    }
  }
  const bool clean = is_clean(report);
  return fmt::format(
      "<h2>Verdicts</h2><p class=\"{}\">{}</p>{}\n<p>A stated bound is an upper bound, so a best "
      "fit that grows "
      "more slowly agrees with it. Each fit is to the worst shape at each "
      "size.</p>\n<table><thead><tr><th>Subject<th>Cost"
      "<th>Stated<th>Best fit<th>Constant<th>Residual<th>Verdict</thead>\n{}</table>\n",
      clean ? "agrees" : "broken",
      clean ? "No bound is broken." : "A bound is broken, or something else failed.",
      bullet_list(problems), rows);
}

std::string heat_cell(const Profile& profile, const std::string& shape, std::size_t m) {
  for (const Point& point : profile.points) {
    if (point.m != m || point.shape != shape || point.sweep != (profile.counted ? "m" : "survey"))
      continue;
    const auto n = static_cast<double>(point.n);
    const double nanoseconds = point.search_seconds * 1e9 / n;
    const double cost = profile.counted ? static_cast<double>(point.search_work) / n : nanoseconds;
    const double heat = std::clamp(std::log2(cost) / 8, 0.0, 1.0);
    return fmt::format(
        R"x(<td style="background:hsl(24,90%,{:.0f}%)">{:.3g}{}</td>)x", 98 - 42 * heat, cost,
        profile.counted && nanoseconds > 0 ? fmt::format("<small>{:.3g} ns</small>", nanoseconds)
                                           : "");
  }
  return "<td>-</td>";
}

std::string heat_map(const Report& report) {
  constexpr std::size_t m = 256;
  std::vector<std::string> shapes;
  for (const Profile& profile : report.profiles) {
    for (const Point& point : profile.points) {
      const bool shown = point.m == m && point.sweep == (profile.counted ? "m" : "survey");
      if (shown && std::find(shapes.begin(), shapes.end(), point.shape) == shapes.end())
        shapes.push_back(point.shape);
    }
  }
  if (shapes.empty()) return "";
  std::string html = fmt::format(
      "<h2>Cost by input family</h2><p>For each text symbol at m = {}: steps with the time below, "
      "or for a "
      "foreign subject nanoseconds.</p>\n<table class=\"heat\"><tr><th>",
      m);
  for (const std::string& shape : shapes) html += element("th", shape);
  for (const Profile& profile : report.profiles) {
    html += "\n<tr>" + element("th", profile.name);
    for (const std::string& shape : shapes) html += heat_cell(profile, shape, m);
  }
  return html + "</table>\n";
}

std::string worst_input_list(const Profile& profile) {
  if (!profile.worst) return "";
  return element("p", heading_of(*profile.worst)) + "<dl class=\"worst\">" +
         element("dt", "pattern") + element("dd", profile.worst->pattern) + element("dt", "text") +
         element("dd", profile.worst->text) + "</dl>\n";
}

/// `lead` is HTML.
std::string figures(const std::string& heading, const std::string& lead,
                    const std::vector<Chart>& charts) {
  std::string html = "<section>" + element("h3", heading) + lead + "<div class=\"charts\">";
  for (const Chart& chart : charts) {
    html += fmt::format(
        "<figure>{}<div><canvas role=\"img\" aria-label=\"{}\" "
        "data-chart=\"{}\"></canvas></div></figure>\n",
        element("figcaption", chart.caption), xml_text(chart.caption),
        xml_text(chart.config.dump()));
  }
  return html + "</div></section>\n";
}

}  // namespace

std::string to_html(const Report& report) {
  std::string body = verdict_section(report) + "<h2>Cost against the stated bound</h2>\n";
  for (const Profile& profile : report.profiles)
    body += figures(profile.name, bullet_list(profile.notes) + worst_input_list(profile),
                    cost_charts(profile));
  body += heat_map(report);
  if (const auto charts = invariant_charts(report); !charts.empty()) {
    body += "<h2>Invariants</h2>" + figures("Measured against their theorems", "", charts);
  }
  body +=
      "<h2>This run</h2><dl>" + element("dt", "seed") + element("dd", std::to_string(report.seed));
  for (const auto& [key, value] : report.context) body += element("dt", key) + element("dd", value);
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta name="haycheck-format" content="1"><link rel="icon" href="data:,">
<title>haycheck complexity report</title><style>{}</style></head>
<body><h1>haycheck complexity report</h1>
{}</dl>
<script>{}</script>
<script>
for (const canvas of document.querySelectorAll("canvas")) {{
  const chart = new Chart(canvas, JSON.parse(canvas.dataset.chart));
  canvas.dataset.drawn = chart.getDatasetMeta(0).data.filter((point) => point.inRange(point.x, point.y)).length;
}}
</script></body></html>
)",
                     page_style, body, chart_library);
}

}  // namespace haycheck::bench
