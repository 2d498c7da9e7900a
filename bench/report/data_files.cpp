// The report as JSON and as CSV.
#include <algorithm>

#include "haycheck/bench/report/report.hpp"
#include "haycheck/properties/storage/finding_file.hpp"
#include "haycheck/properties/storage/results.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::bench {
namespace {

/// Both files list a point by these fields.
Json point_json(const Point& point) {
  return {{"sweep", point.sweep},
          {"shape", point.shape},
          {"m", point.m},
          {"n", point.n},
          {"rho", point.rho},
          {"sigma", point.sigma},
          {"preprocessing_work", point.preprocessing_work},
          {"search_work", point.search_work},
          {"space_bytes", point.space_bytes},
          {"preprocessing_seconds", point.preprocessing_seconds},
          {"search_seconds", point.search_seconds},
          {"matches", point.matches}};
}

Json fit_json(const Fit& fit) {
  return {{"aspect", fit.aspect},
          {"stated", fit.stated ? Json(name_of(*fit.stated)) : Json()},
          {"best_fit", best_fit_text(fit)},
          {"constant", fit.constant},
          {"offset", fit.offset},
          {"residual", fit.residual},
          {"agreement", agreement_text(fit)}};
}

template <class Row, class ToJson>
Json list_of(const std::vector<Row>& rows, const ToJson& to_json) {
  Json list = Json::array();
  for (const Row& row : rows) list.push_back(to_json(row));
  return list;
}

}  // namespace

Json to_json(const Report& report, const Path& findings_folder) {
  const auto finding_json = [&](const Finding& finding) {
    return finding_summary(finding, finding_path(finding, findings_folder));
  };
  const auto peak_json = [](const Peak& peak) {
    return Json{{"m", peak.m}, {"value", peak.value}, {"bound", peak.bound}};
  };
  Json json = results_document("report", report.seed);
  for (const auto& [key, value] : report.context) json["context"][key] = value;
  json["subjects"] = list_of(report.profiles, [&](const Profile& profile) {
    Json subject{{"name", profile.name},
                 {"cases", profile.points.size()},
                 {"findings", list_of(profile.findings, finding_json)},
                 {"unit", profile.counted ? "steps" : "nanoseconds"},
                 {"fits", list_of(profile.fits, fit_json)},
                 {"notes", profile.notes},
                 {"points", list_of(profile.points, point_json)}};
    if (!profile.verdict.empty()) subject["verdict"] = profile.verdict;
    if (!profile.grows_with.empty()) subject["grows_with"] = profile.grows_with;
    if (const auto& worst = profile.worst) {
      subject["worst"] = {{"m", worst->m},
                          {"n", worst->n},
                          {"seconds", worst->seconds},
                          {"pattern", worst->pattern},
                          {"text", worst->text}};
    }
    return subject;
  });
  json["regressions"] = report.regressions;
  json["peak_processes"] = list_of(report.processes, peak_json);
  json["sample_sizes"] = list_of(report.sample_sizes, peak_json);
  json["kmr_depths"] = list_of(report.kmr_depths, [](const WorkAndDepth& row) {
    return Json{{"m", row.depth.m},
                {"n", row.n},
                {"work", row.work},
                {"depth", row.depth.value},
                {"bound", row.depth.bound}};
  });
  json["rho_star_exact"] = list_of(report.exact_rho, [](const ExactRhoStar& row) {
    return Json{{"m", row.m}, {"sum", row.sum}, {"strings_with_one", row.strings_with_one}};
  });
  json["rho_star_sampled"] = list_of(report.sampled_rho, [](const SampledRhoStar& row) {
    return Json{{"m", row.m}, {"strings", row.strings}, {"mean", row.mean}, {"margin", row.margin}};
  });
  return json;
}

std::string to_csv(const Report& report) {
  std::string csv = "format,subject";
  const Json columns = point_json({});
  for (const auto& column : columns.items()) csv += "," + column.key();
  for (const Profile& profile : report.profiles) {
    for (const Point& point : profile.points) {
      csv += "\r\n1," + csv_field(profile.name);
      for (const Json& value : point_json(point))
        csv += "," + (value.is_string() ? csv_field(value.get<std::string>()) : value.dump());
    }
  }
  return csv + "\r\n";
}

}  // namespace haycheck::bench
