#include "haycheck/cli/common/summary.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "haycheck/cli/common/terminal.hpp"
#include "haycheck/properties/storage/results.hpp"
#include "haycheck/properties/support/process.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::cli {
namespace {

std::string why_unjudged(const CheckResult& result) {
  if (!result.unjudged.empty())
    return fmt::format("no verdict for {}: {}", result.subject, result.unjudged);
  const char* why = "none fits its contract and this run's options";
  if (result.tally.declined > 0) why = "it declined them all";
  if (result.too_slow > 0) why = "it was too slow, so raise --timeout";
  return fmt::format("no case was judged for {}: {}", result.subject, why);
}

}  // namespace

std::string shown_verdict(std::string_view verdict) {
  return verdict == "pass" ? good("pass") : bad(verdict == "fail" ? "FAIL" : "not judged");
}

int rank_of_verdict(std::string_view verdict) {
  return verdict == "fail" ? 0 : verdict == "pass" ? 2 : 1;
}

std::string verdict_table(std::vector<std::string> headings, const std::vector<VerdictRow>& rows) {
  const std::string alignments = '<' + std::string(headings.size() - 1, '>') + "<<";
  headings.emplace_back("verdict");
  std::vector<std::vector<std::string>> cells{headings};
  for (const VerdictRow& row : rows) {
    cells.push_back(row.cells);
    cells.back().push_back(shown_verdict(row.verdict));
    if (row.assumed.empty()) cells.back().push_back(row.remarks);
  }
  // Assumptions are added to the finished lines, so that their length moves no column.
  const std::string plain = table(alignments, cells);
  const auto lines = split(plain, '\n');
  const std::string below =
      '\n' + std::string(lines[0].rfind("verdict") + std::string_view("pass, ").size(), ' ');
  std::string text = std::string(lines[0]) + '\n';
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const VerdictRow& row = rows[i];
    text += lines[i + 1];
    for (const std::string& sentence : row.assumed)
      text += (&sentence == row.assumed.data() ? ", " : below) + "assuming " + printable(sentence);
    if (!row.assumed.empty() && !row.remarks.empty()) text += below + row.remarks;
    text += '\n';
  }
  return text;
}

std::string verdict_table(const std::vector<CheckResult>& results,
                          const std::function<std::string(const std::string&)>& lines_of) {
  std::vector<std::reference_wrapper<const CheckResult>> ordered(results.begin(), results.end());
  std::stable_sort(ordered.begin(), ordered.end(),
                   [](const CheckResult& left, const CheckResult& right) {
                     return rank_of_verdict(verdict_of(left)) < rank_of_verdict(verdict_of(right));
                   });
  std::vector<VerdictRow> rows;
  for (const CheckResult& result : ordered) {
    std::vector<std::string> remarks;
    for (const Discovery& discovery : result.discoveries) {
      const std::string_view kind = name_of(discovery.finding.failure.kind);
      if (std::count(remarks.begin(), remarks.end(), kind) == 0) remarks.emplace_back(kind);
    }
    if (result.tally.declined > 0)
      remarks.push_back(with_commas(result.tally.declined) + " declined");
    if (result.too_slow > 0 && result.thin.empty())
      remarks.push_back(counted(result.too_slow, "large case") + " too slow to judge");
    if (!result.reading.remark.empty()) remarks.push_back(printable(result.reading.remark));
    if (!result.error.empty()) remarks.emplace_back("cannot be checked");
    if (const std::string lines = lines_of ? lines_of(result.subject) : ""; !lines.empty())
      remarks.push_back(lines);
    rows.push_back({{shown_name(result.subject), with_commas(result.tally.judged)},
                    std::string(verdict_of(result)),
                    fmt::to_string(fmt::join(remarks, ", ")),
                    result.assumed});
  }
  return verdict_table({"subject", "cases"}, rows);
}

std::string input_summary(const std::vector<CheckResult>& results) {
  constexpr std::size_t families_in_a_row = 4;
  Tally total;
  std::uint64_t relations = 0;
  for (const CheckResult& result : results) {
    total += result.tally;
    relations += result.relations_checked;
  }
  std::vector<std::vector<std::string>> rows;
  for (std::size_t i = 0; i < families().size(); ++i) {
    if (total.by_family[i] == 0) continue;
    if (rows.empty() || rows.back().size() == 2 * families_in_a_row) rows.emplace_back();
    rows.back().push_back(fmt::format("{:5.1f}%", 100 * static_cast<double>(total.by_family[i]) /
                                                      static_cast<double>(total.judged)));
    rows.back().emplace_back(families()[i].name);
  }
  if (rows.empty()) return "";
  return fmt::format(
      "input families\n{}\nmatches    zero {}, one {}, several apart {}, overlapping {}\nlongest "
      "   pattern {}, text {}\n{}\n",
      table("><><><><", rows), with_commas(total.no_match), with_commas(total.one_match),
      with_commas(total.apart), with_commas(total.overlapping), with_commas(total.longest_pattern),
      with_commas(total.longest_text),
      relations > 0 ? fmt::format("relations  {} held (reversal, renaming, concatenation)\n",
                                  with_commas(relations))
                    : "");
}

Json results_json(std::string_view command, std::uint64_t seed, Shard shard,
                  const std::vector<CheckResult>& results,
                  const std::vector<NotChecked>& not_checked) {
  Json json = results_document(command, seed, shard);
  json["complete"] = !interrupted();
  for (const CheckResult& result : results) json["subjects"].push_back(subject_summary(result));
  json["not_checked"] = Json::array();
  for (const auto& [name, reason, how] : not_checked)
    json["not_checked"].push_back({{"name", name}, {"reason", reason}, {"command", how}});
  return json;
}

bool complain_of(const std::vector<CheckResult>& failures) {
  bool any = false;
  for (const CheckResult& result : failures) {
    if (!result.error.empty()) complain(fmt::format("{}: {}", result.subject, result.error));
    any |= !result.error.empty();
  }
  return any;
}

int exit_status(const std::vector<CheckResult>& results, bool strict) {
  const bool has_errors = complain_of(results);
  for (const CheckResult& result : results) {
    if (!result.discoveries.empty()) return something_found;
  }
  if (interrupted()) return was_interrupted;
  if (has_errors) return cannot_run;
  if (results.empty()) {
    complain("nothing was checked");
    return cannot_run;
  }
  int status = all_as_expected;
  for (const CheckResult& result : results) {
    if (!result.passed()) {
      complain(why_unjudged(result));
      return cannot_run;
    }
    if (!strict || result.assumed.empty()) continue;
    complain(fmt::format("--strict: {} passes only assuming {}", result.subject,
                         fmt::join(result.assumed, ", and assuming ")));
    status = cannot_run;
  }
  return status;
}

}  // namespace haycheck::cli
