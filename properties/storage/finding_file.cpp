#include "haycheck/properties/storage/finding_file.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "haycheck/properties/cases/fields.hpp"
#include "haycheck/properties/storage/case_json.hpp"
#include "haycheck/properties/support/random.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck {
namespace {

const Json::array_t& list_field(const Json& json, const char* key) {
  static const Json::array_t empty;
  return json.contains(key) ? json[key].get_ref<const Json::array_t&>() : empty;
}

/// The oldest format whose readers would replay the finding rightly.
int format_for(const Finding& finding) {
  if (!finding.target.empty()) return 4;
  const auto needs_3 = [](const Case& input) {
    return input.object != 0 || input.leaves_defaults || !input.is_plainly_held();
  };
  if (finding.failure.kind > Kind::differs || needs_3(finding.input) ||
      std::any_of(finding.earlier.begin(), finding.earlier.end(), needs_3))
    return 3;
  const bool is_plain = finding.meaning_or_implied().is_plain() &&
                        finding.failure.kind <= Kind::flaky && !has_later_fields(finding.input);
  return is_plain ? 1 : 2;
}

Finding finding_from(const Json& json) {
  const auto kind = json.at("kind").get<std::string>();
  const auto* known = std::find(kind_names.begin(), kind_names.end(), kind);
  if (known == kind_names.end()) throw Error("unknown kind '{:.40}'", kind);
  Finding finding{json.value("subject", ""),
                  {static_cast<Kind>(known - kind_names.begin()), json.value("detail", "")},
                  case_from(json)};
  if (json.contains("offset")) finding.failure.offset = whole_number(json["offset"]);
  for (const Json& call : list_field(json, "earlier")) finding.earlier.push_back(case_from(call));
  if (is_growth(finding.failure.kind) && finding.earlier.size() != 1) {
    throw Error("a finding of the kind {} needs one \"earlier\" case to compare with", kind);
  }
  finding.origin = json.value("origin", "");
  if (json.contains("meaning") || json["format"] != 1) {
    const Meaning& meaning = finding.meaning.emplace(meaning_from(json.at("meaning")));
    meaning.validate();
    if (meaning.width() != finding.input.width ||
        finding.input.member_ends.empty() == (meaning.patterns == Patterns::many))
      throw Error("its case does not fit its Meaning");
  }
  finding.failure.check = json.value("check", "");
  finding.reading = json.value("reading", "");
  finding.target = json.value("target", "");
  finding.minimal = json.value("minimal", true);
  finding.seed = whole_number(json.value("seed", Json(0U)));
  return finding;
}

}  // namespace

std::string format_finding(const Finding& finding) {
  Json json{{"format", format_for(finding)},
            {"subject", finding.subject},
            {"kind", name_of(finding.failure.kind)},
            {"detail", finding.failure.detail}};
  if (finding.failure.offset) json["offset"] = *finding.failure.offset;
  if (finding.meaning || format_for(finding) > 1)
    json["meaning"] = meaning_json(finding.meaning_or_implied());
  if (!finding.failure.check.empty()) json["check"] = finding.failure.check;
  if (!finding.reading.empty()) json["reading"] = finding.reading;
  if (!finding.target.empty()) json["target"] = finding.target;
  json.update(case_json(finding.input));
  for (const Case& call : finding.earlier) json["earlier"].push_back(case_json(call));
  if (!finding.minimal) json["minimal"] = false;
  json["origin"] = finding.origin;
  json["seed"] = finding.seed;
  return to_text(json);
}

Finding parse_finding(std::string_view bytes, const std::string& name) {
  return read_versioned(bytes, name, "finding file", finding_from, newest_finding_format);
}

Finding load_finding(const Path& file) {
  return parse_finding(read_file(file, max_json_bytes), file);
}

bool is_finding_file(const Path& file) {
  return file.extension() == ".json" && !parse_versioned(read_file(file, max_json_bytes), file,
                                                         "finding file", newest_finding_format)
                                             .contains("command");
}

std::optional<Finding> load_if_finding(const Path& file) {
  if (file.extension() != ".json") return std::nullopt;
  const auto read = [](const Json& json) {
    return json.contains("command") ? std::nullopt : std::optional(finding_from(json));
  };
  return read_versioned(read_file(file, max_json_bytes), file, "finding file", read,
                        newest_finding_format);
}

std::vector<Finding> load_findings(const Path& folder) {
  std::vector<Finding> findings;
  for (const Path& file : files_in(folder)) {
    if (auto finding = load_if_finding(file)) findings.push_back(std::move(*finding));
  }
  return findings;
}

Path finding_path(const Finding& finding, const Path& folder) {
  std::string identity = finding.subject + finding.target + case_json(finding.input).dump();
  if (format_for(finding) > 1)
    identity += meaning_json(finding.meaning_or_implied()).dump() + finding.failure.check;
  for (const Case& call : finding.earlier) identity += case_json(call).dump();
  return folder /
         fmt::format("{}-{:08x}.json", name_of(finding.failure.kind), stable_hash(identity) >> 32U);
}

Path save_finding(const Finding& finding, const Path& folder) {
  Path file = finding_path(finding, folder);
  std::error_code ignored;
  if (!std::filesystem::exists(file, ignored)) write_file(file, format_finding(finding));
  return file;
}

}  // namespace haycheck
