#include "haycheck/fuzz/campaign/state.hpp"

#include "haycheck/fuzz/engine/triage.hpp"

namespace haycheck::fuzz {

Path CampaignFolder::state(Shard shard) const {
  return shards() / fmt::format("fuzz-{}-of-{}.json", shard.index, shard.count);
}

Path CampaignFolder::artifacts(Shard shard, const std::string& target) const {
  return root / "artifacts" / fmt::format("{}-of-{}", shard.index, shard.count) / target;
}

Json parse_results(std::string_view bytes, const std::string& name) {
  return read_versioned(bytes, name, "results file", [](const Json& json) {
    json.at("command").get<std::string>();
    json.at("complete").get<bool>();
    whole_number(json.at("seed"));
    whole_number(json.value("jobs_started", Json(0U)));
    shard_of(json);
    json.value("not_checked", Json::array_t());
    for (const Json& subject : json.at("subjects").get_ref<const Json::array_t&>()) {
      subject.at("name").get<std::string>();
      whole_number(subject.at("cases"));
      subject.value("seconds", 0.0);
      for (const char* key :
           {"coverage", "features", "declined", "too_slow", "passed_over", "opening"})
        whole_number(subject.value(key, Json(0U)));
      for (const char* key : {"verdict", "error"}) subject.value(key, "");
      for (const char* key : {"assumed", "thin", "never_ran"})
        subject.value(key, std::vector<std::string>());
      for (const Json& finding : subject.at("findings").get_ref<const Json::array_t&>()) {
        for (const char* key : {"kind", "pattern_hex", "text_hex", "file"})
          finding.at(key).get<std::string>();
      }
    }
    return json;
  });
}

std::vector<Case> kept_cases(const CampaignFolder& folder, Shard shard, const std::string& target,
                             const Subject& subject) {
  const Mutator mutator(subject.contract);
  // libFuzzer starts from this input, and keeps it in no file.
  std::vector cases{case_of("\n", {}, mutator)};
  for (const Path& place : {folder.corpus(target), folder.artifacts(shard, target)}) {
    for (const Path& file : files_in(place)) {
      if (!file.filename().string().starts_with("known-hang"))
        cases.push_back(case_of(read_file(file, max_case_bytes), {}, mutator));
    }
  }
  std::stable_sort(cases.begin(), cases.end(), [](const Case& left, const Case& right) {
    return left.m() + left.n() < right.m() + right.n();
  });
  return cases;
}

Shard shard_of(const Json& results) {
  const std::uint64_t count = whole_number(results.at("shard").at("count"), Shard::max_count);
  const std::uint64_t index = whole_number(results.at("shard").at("index"), count);
  if (index == 0) throw Error("shards are numbered from 1");
  return {index, count};
}

Json& subject_entry(Json& results, const std::string& name) {
  for (Json& subject : results["subjects"]) {
    if (subject["name"] == name) return subject;
  }
  return results["subjects"].emplace_back(Json{{"name", name},
                                               {"verdict", "unjudged"},
                                               {"cases", 0U},
                                               {"findings", Json::array()},
                                               {"seconds", 0.0}});
}

void settle_verdict(Json& subject) {
  subject["verdict"] = verdict_of(!subject["findings"].empty(), subject["cases"]);
}

void list_finding(Json& subject, const Json& summary) {
  Json& findings = subject["findings"];
  const auto same = [&](const Json& listed) {
    return listed["kind"] == summary["kind"] && listed["pattern_hex"] == summary["pattern_hex"] &&
           listed["text_hex"] == summary["text_hex"];
  };
  if (std::none_of(findings.begin(), findings.end(), same)) findings.push_back(summary);
  settle_verdict(subject);
}

}  // namespace haycheck::fuzz
