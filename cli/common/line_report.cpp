#include "haycheck/cli/common/line_report.hpp"

#include <algorithm>

#include "haycheck/cli/common/terminal.hpp"
#include "haycheck/properties/functions/watching/suspect.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/process.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::cli {
namespace {

using functions::Lines;
using functions::Survey;

constexpr double seconds_for_lines = 0.5;
constexpr double seconds_for_suspects = 0.3;
constexpr double seconds_for_a_corpus = 5;

/// A function that is reached through a pointer counts only once it has run, so a few cases do not
/// tell.
bool have_all_run(const Survey& survey) {
  constexpr std::uint64_t fewest_cases = 1000;
  if (survey.passes() < fewest_cases) return false;
  const Lines lines = survey.lines();
  return lines.ran() == lines.counted.size();
}

}  // namespace

void LineReport::add_to(CLI::App& app) {
  auto* lcov =
      app.add_option("--lcov", lcov_, "Write the lines that ran, for genhtml")->type_name("FILE");
  app.add_flag("--no-lines", is_off_, "Build no second copy to see which lines ran")
      ->excludes(lcov);
}

void LineReport::prepare() {
  if (lcov_) require_writable(*lcov_);
  if (!is_off_) subjects_.expect_watching();
}

void LineReport::watch(const Loaded& loaded, const Survey::Options& options, Work work) {
  if (is_off_ || interrupted()) return;
  Lines lines;
  try {
    functions::WatchedCopy copy = loaded.watched();
    // The reference's lines are not the subject's.
    if (const auto alone = copy.subject.alone) copy.subject.open = alone->open;
    Survey survey(copy, options);
    work(survey);
    lines = survey.lines();
  } catch (const Error& error) {
    lines.unseen = split(error.what(), '\n')[0];
  }
  lines_[loaded.spelling].add(lines);
}

void LineReport::survey(const Loaded& loaded, const CheckOptions& options, CheckResult& result) {
  if (result.tally.judged == 0 || !result.error.empty()) return;
  std::vector<Case> singles;
  for (const Finding& saved : options.saved) {
    if (!is_growth(saved.failure.kind) && saved.input.gap == 0 && result.passed() &&
        loaded.subject.can_replay(saved))
      singles.push_back(saved.input);
  }
  for (const Discovery& discovery : result.discoveries) {
    const Finding& finding = discovery.finding;
    if (finding.failure.kind != Kind::hang && finding.input.gap == 0)
      singles.push_back(finding.input);
  }
  const Tally& tally = result.tally;
  const IndexRange judged{0, tally.judged + tally.declined + tally.passed_over + result.too_slow};
  const bool is_whole = lcov_ && result.passed();
  const double seconds =
      is_whole ? std::max(options.seconds, seconds_for_lines) : seconds_for_lines;
  watch(loaded, {options.schedule, options.limits, seconds}, [&](Survey& survey) {
    // The first call's time is not limited, so it is a small one.
    survey.run(IndexRange{0, 1}, [] { return false; });
    survey.run(singles, [] { return false; });
    survey.run(IndexRange{1, judged.end}, [&] { return !is_whole && have_all_run(survey); });
  });
  for (Discovery& discovery : result.discoveries) name_suspect_lines(loaded, discovery);
}

void LineReport::survey(const Loaded& loaded, std::span<const Case> inputs) {
  watch(loaded, {.limits = subjects_.limits(), .seconds = seconds_for_a_corpus},
        [&](Survey& survey) { survey.run(inputs, [] { return false; }); });
}

void LineReport::name_suspect_lines(const Loaded& loaded, Discovery& discovery) {
  Finding& finding = discovery.finding;
  if (is_off_ || interrupted() || !functions::may_have_suspect_lines(finding)) return;
  try {
    functions::WatchedCopy copy = loaded.watched();
    if (discovery.narrowed) copy.subject.contract = *discovery.narrowed;
    finding.suspect_lines = functions::listed_ranges(functions::suspect_lines(
        copy, finding, {{.seed = finding.seed}, subjects_.limits(), seconds_for_suspects}));
  } catch (const Error&) {
    // The verdict says why its lines cannot be seen.
  }
}

const Lines* LineReport::lines_of(const std::string& subject) const {
  const Loaded* loaded = subjects_.roster().named(subject);
  const auto found = loaded == nullptr ? lines_.end() : lines_.find(loaded->spelling);
  return found == lines_.end() ? nullptr : &found->second;
}

std::string LineReport::summary(const std::string& subject) const {
  const Lines* lines = lines_of(subject);
  return lines == nullptr ? "" : printable(lines->summary());
}

std::string LineReport::advice(const std::vector<CheckResult>& results) const {
  std::string text;
  std::set<const Lines*> advised;
  for (const CheckResult& result : results) {
    const Lines* lines = lines_of(result.subject);
    if (lines == nullptr || !result.passed() || lines->ran() == lines->counted.size() ||
        !advised.insert(lines).second)
      continue;
    const bool is_sample = lines->cases < result.tally.judged;
    text += fmt::format(
        "\nto try for the lines that never ran{}:\n  {}\n",
        is_sample ? fmt::format(" in the {} that were watched", counted(lines->cases, "case")) : "",
        printable(subjects_.fuzz_command(result.subject)));
  }
  return text;
}

void LineReport::write(Json& results) const {
  for (Json& subject : results["subjects"]) {
    const Lines* lines = lines_of(subject["name"]);
    if (lines == nullptr) continue;
    if (lines->counted.empty()) {
      subject["lines"] = {{"unseen", lines->unseen}};
      continue;
    }
    subject["never_ran"] = lines->never_ran();
    subject["lines"] = {{"counted", lines->counted.size()},
                        {"ran", lines->ran()},
                        {"cases", lines->cases},
                        {"unseen_files", lines->blind_spots}};
  }
  if (!lcov_) return;
  Lines all;
  for (const auto& [spelling, lines] : lines_) all.add(lines);
  write_file(*lcov_, all.lcov());
  if (all.counted.empty()) complain(fmt::format("{} is empty, since no line was seen", *lcov_));
}

}  // namespace haycheck::cli
