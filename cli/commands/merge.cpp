#include "haycheck/fuzz/campaign/merge.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "haycheck/cli/commands/command.hpp"
#include "haycheck/cli/common/options.hpp"
#include "haycheck/cli/common/summary.hpp"
#include "haycheck/cli/common/terminal.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::cli {
namespace {

class MergeCommand final : public Command {
 public:
  CLI::App& declare(CLI::App& program) override {
    CLI::App& app = subcommand(program, "merge", "Unite the corpora, findings and counts of shards",
                               "  haycheck merge shard-1 shard-2 shard-3 shard-4 --out merged");
    app.add_option("folders", folders_,
                   "Campaign folders, or folders with check's --json and --findings")
        ->required();
    app.add_option("--out", out_, "The merged folder")->required()->type_name("DIR");
    files_.add_json(app);
    return app;
  }

  int run() override {
    files_.require_writable();
    const Json merged = fuzz::merge({folders_.begin(), folders_.end()}, out_);
    files_.write(merged);
    std::vector<Json> subjects = merged["subjects"];
    std::stable_sort(subjects.begin(), subjects.end(), [](const Json& left, const Json& right) {
      return rank_of_verdict(left.value("verdict", "")) <
             rank_of_verdict(right.value("verdict", ""));
    });
    std::vector<VerdictRow> rows;
    bool found = merged["finding_files"] != 0;
    bool lacks_verdict = false;
    for (const Json& subject : subjects) {
      found |= !subject["findings"].empty();
      lacks_verdict |= subject["verdict"] == "unjudged";
      std::set<std::string> kinds;
      for (const Json& finding : subject["findings"])
        kinds.insert(printable(finding.value("kind", "")));
      rows.push_back({{printable(subject["name"].get<std::string>()), with_commas(subject["cases"]),
                       subject.contains("corpus") ? with_commas(subject["corpus"]) : "-",
                       with_commas(subject["findings"].size())},
                      subject.value("verdict", ""),
                      fmt::to_string(fmt::join(kinds, ", ")),
                      subject["assumed"]});
    }
    print(fmt::format("{}\nmerged {} and {} into {}\n",
                      verdict_table({"subject", "cases", "corpus", "findings"}, rows),
                      counted(merged["shards_merged"], "shard"),
                      counted(merged["finding_files"], "finding"), printable(out_)));
    for (const char* problem : {"missing", "unfinished"}) {
      for (const Json& shard : merged[fmt::format("{}_shards", problem)]) {
        const std::string count = shard["count"].dump();
        complain(fmt::format("shard {}/{} of {} is {}{}", shard["index"].dump(), count,
                             shard["command"].get<std::string>(), problem,
                             shard["index"] == shard["count"]
                                 ? fmt::format(" (counting from 0, that is shard 0/{})", count)
                                 : ""));
      }
    }
    if (found) return something_found;
    return merged["complete"] == true && !lacks_verdict ? all_as_expected : cannot_run;
  }

 private:
  std::vector<std::string> folders_;
  std::string out_;
  ResultFiles files_;
};

}  // namespace

std::unique_ptr<Command> merge_command() { return std::make_unique<MergeCommand>(); }

}  // namespace haycheck::cli
