#include "haycheck/bench/report/baseline.hpp"

#include <fmt/format.h>

#include "haycheck/properties/support/text.hpp"

namespace haycheck::bench {
namespace {

constexpr std::array<std::pair<const char*, std::uint64_t Point::*>, 3> compared_counts{
    {{"preprocessing_work", &Point::preprocessing_work},
     {"search_work", &Point::search_work},
     {"space_bytes", &Point::space_bytes}}};

}  // namespace

Baseline::Key Baseline::key_of(const std::string& subject, const Point& point) {
  return {subject,
          point.sweep,
          point.shape,
          point.m,
          point.n,
          point.sweep == "rho" ? point.rho : 0,
          point.sweep == "sigma" ? point.sigma : 0};
}

Baseline::Baseline(const Path& file) : file_(file) {
  read_versioned(read_file(file, max_json_bytes), file, "report", [&](const Json& json) {
    if (json.value("command", "") != "report")
      throw Error("it was not written by `haycheck report`");
    seed_ = whole_number(json.at("seed"));
    for (const Json& subject : json.at("subjects")) {
      for (const Json& entry : subject.at("points")) {
        Point point{entry.at("sweep"),
                    entry.at("shape"),
                    whole_number(entry.at("m")),
                    whole_number(entry.at("n")),
                    whole_number(entry.at("rho")),
                    whole_number(entry.at("sigma"))};
        for (const auto& [name, count] : compared_counts)
          point.*count = whole_number(entry.at(name));
        points_[key_of(subject.at("name"), point)] = point;
      }
    }
  });
}

std::vector<std::string> Baseline::regressions(const Report& report) const {
  constexpr double tolerance = 1.05;
  std::vector<std::string> sentences;
  bool compared_any = false;
  for (const Profile& profile : report.profiles) {
    for (const auto& [name, count] : compared_counts) {
      double worst = tolerance;
      std::string sentence;
      for (const Point& point : profile.points) {
        const auto old = points_.find(key_of(profile.name, point));
        if (!profile.counted || old == points_.end()) continue;
        compared_any = true;
        const double ratio = static_cast<double>(point.*count) /
                             std::max(1.0, static_cast<double>(old->second.*count));
        if (ratio <= worst) continue;
        worst = ratio;
        sentence = fmt::format("{}: {} rose from {} to {} on {} (m = {}, n = {})", profile.name,
                               name, with_commas(old->second.*count), with_commas(point.*count),
                               point.shape, point.m, point.n);
      }
      if (!sentence.empty()) sentences.push_back(sentence);
    }
  }
  if (!compared_any)
    throw Error(
        "{} has no counts in common with this report: baselines compare built-in algorithms",
        file_.string());
  return sentences;
}

}  // namespace haycheck::bench
