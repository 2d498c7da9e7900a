#include "haycheck/fuzz/campaign/merge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "haycheck/properties/functions/watching/lines.hpp"
#include "haycheck/properties/runner/thinness.hpp"
#include "haycheck/properties/storage/finding_file.hpp"

namespace haycheck::fuzz {
namespace {

void add_if_new(Json& list, const Json& item) {
  if (std::find(list.begin(), list.end(), item) == list.end()) list.push_back(item);
}

/// What the shards of one subject rest on. How thin they are is judged on all of them together.
class Grounds {
 public:
  void add(const Json& shard) {
    const auto count = [&](const char* key) { return shard.value(key, std::uint64_t{0}); };
    extent_.judged += count("cases");
    extent_.declined += count("declined");
    extent_.too_slow += count("too_slow");
    extent_.passed_over += count("passed_over");
    extent_.opening = std::max(extent_.opening, count("opening"));
    has_verdict_ |= shard.value("verdict", "") != "unjudged";
    if (shard.contains("error")) error_ = shard["error"];
    const Json thin = shard.value("thin", Json::array());
    for (const Json& sentence : shard.value("assumed", Json::array())) {
      if (std::find(thin.begin(), thin.end(), sentence) == thin.end())
        add_if_new(assumed_, sentence);
    }
  }

  void settle(Json& total) const {
    if (total["verdict"] != "fail" && !has_verdict_ &&
        (!error_.empty() || extent_.judged < fewest_for_a_verdict)) {
      total["verdict"] = "unjudged";
      if (!error_.empty()) total["error"] = error_;
    }
    total["assumed"] = Json::array();
    if (total["verdict"] != "pass") return;
    total["assumed"] = assumed_;
    for (const std::string& sentence : thin_assumptions(extent_, "more --time or --cases"))
      total["assumed"].push_back(sentence);
  }

 private:
  Extent extent_;
  bool has_verdict_ = false;
  std::string error_;
  Json assumed_ = Json::array();
};

class Merger {
 public:
  explicit Merger(const Path& out) : out_{out} {}

  /// Reads and checks everything first, so that bad input leaves `out` untouched.
  void gather(const Path& folder) {
    std::error_code error;
    for (std::filesystem::recursive_directory_iterator entry(folder, error), end; entry != end;
         entry.increment(error)) {
      const Path& file = entry->path();
      if (!entry->is_regular_file() || file.filename().string().starts_with('.')) continue;
      if (file.parent_path().parent_path().filename() == "corpus" && file.extension() != ".json") {
        corpus_files_.push_back(file);
      } else if (file.extension() == ".json") {
        gather_json(file);
      }
    }
    if (error) throw Error("cannot read the folder {}: {}", folder.string(), error.message());
  }

  Json write() && {
    if (shards_.empty())
      throw Error(
          "nothing to merge: no folder holds a campaign's state or the --json results of check");
    Json merged = results_document("merge", shards_.begin()->second["seed"]);
    name_gaps(merged);
    for (const Path& file : corpus_files_) {
      const Path copy = out_.corpus(file.parent_path().filename()) / file.filename();
      if (!exists(copy)) write_file(copy, read_file(file, max_case_bytes));
    }
    for (const Finding& finding : findings_) save_finding(finding, out_.findings());
    std::map<std::string, Grounds> grounds;
    merged["not_checked"] = Json::array();
    for (const auto& [key, results] : shards_) {
      const auto& [command, count, index, seed] = key;
      write_file(out_.root / "merged-shards" /
                     fmt::format("{}-{}-of-{}-seed-{}.json", command, index, count, seed),
                 to_text(results));
      for (const Json& subject : results["subjects"]) {
        add_subject(subject_entry(merged, subject["name"]), subject);
        grounds[subject["name"]].add(subject);
      }
      for (const Json& function : results.value("not_checked", Json::array()))
        add_if_new(merged["not_checked"], function);
    }
    for (Json& subject : merged["subjects"]) grounds[subject["name"]].settle(subject);
    merged["finding_files"] = files_in(out_.findings()).size();
    merged["shards_merged"] = shards_.size();
    write_file(out_.root / "merged.json", to_text(merged));
    return merged;
  }

 private:
  using Key = std::tuple<std::string, std::size_t, std::size_t, std::uint64_t>;

  void gather_json(const Path& file) {
    const std::string bytes = read_file(file, max_json_bytes);
    const Json json =
        parse_versioned(bytes, file, "finding or results file", newest_finding_format);
    if (!json.contains("command")) return findings_.push_back(parse_finding(bytes, file));
    // What `fuzz --json` says of one run is already in the shard's totals.
    if (json["command"] != "check" && (json["command"] != "fuzz" || !json.contains("jobs_started")))
      return;
    Json results = parse_results(bytes, file);
    const Shard shard = shard_of(results);
    Json& kept = shards_[{results["command"], shard.count, shard.index, results["seed"]}];
    if (kept.is_null()) kept = results;
    if (results["complete"] == true) kept["complete"] = true;
    // Two files may be the same run at two moments, or runs of different subjects.
    for (const Json& subject : results["subjects"]) {
      Json& entry = subject_entry(kept, subject["name"]);
      const Json other =
          subject["cases"] > entry["cases"] ? std::exchange(entry, subject) : subject;
      for (const Json& finding : other["findings"]) list_finding(entry, finding);
    }
  }

  void name_gaps(Json& merged) const {
    struct Run {
      std::set<std::string> subjects;
      std::map<std::size_t, std::set<std::string>> finished_by_shard;
    };
    std::map<std::pair<std::string, std::size_t>, Run> runs;
    for (const auto& [key, results] : shards_) {
      Run& run = runs[{std::get<0>(key), std::get<1>(key)}];
      auto& finished = run.finished_by_shard[std::get<2>(key)];
      for (const Json& subject : results["subjects"]) {
        run.subjects.insert(subject["name"].get<std::string>());
        if (results["complete"] == true) finished.insert(subject["name"].get<std::string>());
      }
    }
    Json missing = Json::array();
    Json unfinished = Json::array();
    for (const auto& [key, run] : runs) {
      const auto& shards = run.finished_by_shard;
      for (std::size_t index = 1; index <= key.second; ++index) {
        const auto shard = shards.find(index);
        if (shard != shards.end() && !run.subjects.empty() && shard->second == run.subjects)
          continue;
        (shard == shards.end() ? missing : unfinished)
            .push_back({{"command", key.first}, {"index", index}, {"count", key.second}});
      }
    }
    merged["complete"] = missing.empty() && unfinished.empty();
    merged["missing_shards"] = missing;
    merged["unfinished_shards"] = unfinished;
  }

  void add_subject(Json& total, const Json& subject) const {
    total["cases"] = total["cases"].get<std::uint64_t>() + subject["cases"].get<std::uint64_t>();
    total["seconds"] = total["seconds"].get<double>() + subject.value("seconds", 0.0);
    if (subject.contains("never_ran"))
      total["never_ran"] = functions::common_ranges(total.value("never_ran", subject["never_ran"]),
                                                    subject["never_ran"]);
    if (subject.contains("coverage")) {
      total["coverage"] = std::max(total.value("coverage", Json(0U)), subject["coverage"]);
      total["corpus"] =
          files_in(out_.corpus(Path(subject["name"].get<std::string>()).filename())).size();
    }
    for (Json finding : subject["findings"]) {
      const Path copy = out_.findings() / Path(finding["file"].get<std::string>()).filename();
      if (is_regular_file(copy)) finding["file"] = copy.string();
      list_finding(total, finding);
    }
    settle_verdict(total);
  }

  CampaignFolder out_;
  std::map<Key, Json> shards_;
  std::vector<Finding> findings_;
  std::vector<Path> corpus_files_;
};

}  // namespace

Json merge(const std::vector<Path>& inputs, const Path& out) {
  Merger merger(out);
  for (const Path& folder : inputs) merger.gather(folder);
  // Merging into the same folder again adds to it.
  if (is_directory(out / "merged-shards")) merger.gather(out / "merged-shards");
  return std::move(merger).write();
}

}  // namespace haycheck::fuzz
