#include "haycheck/properties/storage/results.hpp"

#include "haycheck/properties/judge/describe.hpp"
#include "haycheck/properties/storage/case_json.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck {

Json results_document(std::string_view command, std::uint64_t seed, Shard shard) {
  return {{"format", 1},
          {"command", command},
          {"seed", seed},
          {"shard", {{"index", shard.index}, {"count", shard.count}}},
          {"complete", true},
          {"subjects", Json::array()},
          {"claims", Json::array()}};
}

Json finding_summary(const Finding& finding, const std::string& file) {
  Json json{{"kind", name_of(finding.failure.kind)}};
  json.update(case_json(finding.input));
  json.update({{"file", file},
               {"detail", finding.failure.detail},
               {"origin", finding.origin},
               {"earlier_calls", finding.earlier.size()},
               {"minimal", finding.minimal},
               {"hints", finding.hints}});
  if (!finding.suspect_lines.empty()) json["suspect_lines"] = finding.suspect_lines;
  return json;
}

std::string_view verdict_of(bool has_findings, std::uint64_t cases_judged) {
  if (has_findings) return "fail";
  return cases_judged > 0 ? "pass" : "unjudged";
}

std::string_view verdict_of(const CheckResult& result) {
  return verdict_of(!result.discoveries.empty(), result.passed() ? result.tally.judged : 0);
}

Json subject_summary(const CheckResult& result) {
  const Tally& tally = result.tally;
  Json findings = Json::array();
  for (const Discovery& discovery : result.discoveries) {
    Json& finding = findings.emplace_back(finding_summary(discovery.finding, discovery.file));
    finding["after_cases"] = discovery.after_cases;
    finding["after_seconds"] = discovery.after_seconds;
    finding["shrunk_seconds"] = discovery.shrunk_seconds;
    finding["description"] =
        describe(discovery.finding, discovery.narrowed.value_or(result.contract));
    if (!discovery.behind_flags.empty()) finding["found_with"] = discovery.behind_flags;
  }
  Json by_family = Json::object();
  for (std::size_t i = 0; i < families().size(); ++i) {
    if (tally.by_family[i] > 0) by_family[std::string(families()[i].name)] = tally.by_family[i];
  }
  Json json{{"name", result.subject},
            {"verdict", verdict_of(result)},
            {"cases", tally.judged},
            {"findings", findings},
            {"declined", tally.declined},
            {"too_slow", result.too_slow},
            {"saved_tried", result.saved_tried},
            {"relations", result.relations_checked},
            {"longest_pattern", tally.longest_pattern},
            {"longest_text", tally.longest_text},
            {"families", by_family},
            {"matches",
             {{"none", tally.no_match},
              {"one", tally.one_match},
              {"apart", tally.apart},
              {"overlapping", tally.overlapping}}},
            {"seconds", result.seconds},
            {"passed_over", tally.passed_over},
            {"assumed", result.assumed},
            {"thin", result.thin},
            {"opening", result.opening}};
  if (result.error.empty()) json["meaning"] = meaning_json(result.contract.interface);
  if (!result.error.empty()) json["error"] = result.error;
  if (!result.target.empty()) json["target"] = result.target;
  if (!result.unjudged.empty()) json["unjudged"] = result.unjudged;
  if (!result.reading.summary.empty()) {
    json["reading"] = {{"summary", result.reading.summary},
                       {"flags", result.reading.flags},
                       {"remark", result.reading.remark}};
  }
  return json;
}

}  // namespace haycheck
