#include <fmt/format.h>

#include <algorithm>

#include "haycheck/bench/complexity/builtin_profile.hpp"
#include "haycheck/bench/complexity/foreign_profile.hpp"
#include "haycheck/bench/complexity/worst_input.hpp"
#include "haycheck/bench/report/baseline.hpp"
#include "haycheck/cli/commands/command.hpp"
#include "haycheck/cli/common/announce.hpp"
#include "haycheck/cli/common/command_line.hpp"
#include "haycheck/cli/common/options.hpp"
#include "haycheck/cli/common/summary.hpp"
#include "haycheck/cli/common/terminal.hpp"
#include "haycheck/properties/support/process.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::cli {
namespace {

std::string report_text(const bench::Report& report) {
  std::vector<std::vector<std::string>> rows{
      {"subject", "cost", "stated", "best fit", "constant", "residual", "verdict"}};
  std::string notes;
  for (const bench::Profile& profile : report.profiles) {
    for (const bench::Fit& fit : profile.fits) {
      std::string verdict = agreement_text(fit);
      if (fit.agreement == bench::Agreement::agrees) verdict = good(verdict);
      if (fit.agreement == bench::Agreement::broken) verdict = bad(verdict);
      rows.push_back({&fit == profile.fits.data() ? printable(profile.name) : "", fit.aspect,
                      std::string(fit.stated ? name_of(*fit.stated) : "-"), best_fit_text(fit),
                      constant_text(fit), residual_text(fit), verdict});
    }
    if (!profile.notes.empty()) notes += fmt::format("\n{}\n", printable(profile.name));
    for (const std::string& note : profile.notes) notes += fmt::format("  {}\n", note);
    if (const auto& worst = profile.worst) {
      notes += fmt::format("  {}\n    pattern  {}\n    text     {}\n", heading_of(*worst),
                           worst->pattern, worst->text);
    }
  }
  for (const std::string& regression : report.regressions)
    notes += fmt::format("\n{}  {}\n", bad("REGRESSION"), regression);
  return table("<<<<>><", rows) + notes;
}

bool is_inconclusive(const bench::Profile& profile) {
  return profile.is_in_doubt ||
         std::any_of(profile.fits.begin(), profile.fits.end(), [](const bench::Fit& fit) {
           return fit.stated && fit.agreement == bench::Agreement::inconclusive;
         });
}

class ReportCommand final : public Command {
 public:
  CLI::App& declare(CLI::App& program) override {
    CLI::App& app = subcommand(program, "report",
                               "Measure how cost grows, and judge it against the stated bound",
                               "  haycheck report\n"
                               "  haycheck report search.go:Index --expect linear\n"
                               "  haycheck report wild.py --call 'match(pattern, text)' --alphabet "
                               "'ab*?' --expect quadratic\n"
                               "  haycheck report kmp duel --baseline old/report.json");
    app.add_option("names", subjects_.names(),
                   "FILE[:FUNCTION], or built-in matchers (default: all)");
    app.add_option("--out", out_,
                   "Where index.html, report.json and report.csv go (default: haycheck-report)")
        ->type_name("DIR");
    app.add_option("--expect", expect_, "Fail if cost outgrows n + m, or for quadratic n m")
        ->check(CLI::IsMember({"linear", "quadratic"}));
    app.add_flag("--strict", strict_, "Exit 2 if a verdict is inconclusive");
    app.add_option("--baseline", baseline_file_, "Fail if a count rose against this report.json")
        ->type_name("FILE");
    app.add_flag("--counts-only", counts_only_,
                 "Do not time the built-ins, which is several times faster");
    seed_option_ = add_seed(app, seed_);
    add_text_files(app, text_files_);
    announcer_.add_to(app);
    files_.add_json(app);
    subjects_.add_to(app);
    return app;
  }

  int run() override {
    catch_interrupts();
    subjects_.refuse_targets("emulated time means nothing");
    subjects_.allow_unjudged();
    // Sanitizers would distort the times.
    const std::vector<Subject> subjects = subjects_.load(SubjectOptions::Build::optimised);
    files_.require_writable();
    std::optional<bench::Baseline> baseline;
    if (baseline_file_) baseline.emplace(*baseline_file_);
    if (baseline && subjects_.is_foreign())
      throw Error("--baseline compares counts, which only built-in algorithms have");
    if (baseline && seed_option_->count() == 0) seed_ = baseline->seed();
    if (baseline && seed_ != baseline->seed())
      throw Error("the baseline has seed {}: leave out --seed to use it", baseline->seed());
    const Path out = out_;
    require_writable(out / "index.html");
    samples_ = read_samples(text_files_);

    print(fmt::format("seed {}\n\n{}", seed_, subjects_.introduction()));
    bench::Report report = measure(subjects);
    if (interrupted()) return is_clean(report) ? was_interrupted : something_found;
    if (baseline) report.regressions = baseline->regressions(report);
    const Json json = to_json(report, announcer_.folder());
    write_file(out / "report.json", to_text(json));
    write_file(out / "report.csv", to_csv(report));
    write_file(out / "index.html", to_html(report));
    files_.write(json);
    print(fmt::format("{}\nwrote {}\n", report_text(report),
                      printable((out / "index.html").string())));
    const bool has_errors = complain_of(subjects_.roster().failures);
    if (!is_clean(report)) return something_found;
    if (has_errors) return cannot_run;
    own_up_to_doubt(report);
    return all_as_expected;
  }

 private:
  /// Exit status 0 must not be read as a pass for a subject of which nothing was shown.
  void own_up_to_doubt(const bench::Report& report) const {
    std::string names;
    for (const bench::Profile& profile : report.profiles) {
      if (is_inconclusive(profile)) names += (names.empty() ? "" : ", ") + printable(profile.name);
    }
    if (names.empty()) return;
    if (strict_) throw Error("nothing was shown for {}: a verdict is inconclusive", names);
    print(fmt::format("\nnothing was shown for {}: this is no pass, and --strict makes it exit 2\n",
                      names));
  }

  bench::Report measure(const std::vector<Subject>& subjects) {
    bench::Report report = bench::start_report(seed_, shell_command(command_line()));
    Progress progress(5);
    for (const Subject& subject : subjects) {
      if (interrupted()) return report;
      const bool counted = !subjects_.is_foreign() && subject.name.find(':') == std::string::npos;
      if (counted && subjects_.names().empty() && algorithm_named(subject.name).is_variant)
        continue;
      progress.show(fmt::format("[{}] {}", report.profiles.size() + 1, subject.name));
      report.profiles.push_back(counted ? profile_counts(subject, progress)
                                        : profile_times(subject, progress));
      progress.clear();
      for (const Finding& finding : report.profiles.back().findings) {
        std::ignore = announcer_.announce({finding}, subject.contract, "while measuring");
      }
    }
    if (!subjects_.is_foreign()) progress.show("attacking the invariants");
    add_invariants(report);
    return report;
  }

  bench::Profile profile_counts(const Subject& subject, Progress& progress) const {
    subjects_.refuse_contract("a built-in is counted at fixed sizes");
    const bench::Profile timed = expect_ ? profile_times(subject, progress) : bench::Profile{};
    bench::Profile profile =
        bench::profile_builtin(algorithm_named(subject.name), {seed_, samples_, !counts_only_});
    profile.findings = timed.findings;
    profile.verdict = timed.verdict;
    profile.grows_with = timed.grows_with;
    profile.is_in_doubt = timed.is_in_doubt;
    if (!timed.notes.empty()) profile.notes.push_back(timed.notes.front());
    return profile;
  }

  bench::Profile profile_times(const Subject& subject, Progress& progress) const {
    const auto show = [&](std::size_t m) {
      progress.show(fmt::format("climbing at m = {}  {}", m, subject.name));
    };
    if (subject.reference)
      throw Error("--against does not go with report, which times one function");
    bench::Profile profile = bench::profile_foreign(
        subject, {seed_, samples_, expected(), true, subjects_.limits(), show});
    if (profile.fits.empty() && profile.findings.empty())
      throw Error(
          "no case was judged for {}: it declined them all or raised errors, or none fits its "
          "contract",
          subject.name);
    return profile;
  }

  [[nodiscard]] std::optional<Growth> expected() const {
    if (!expect_) return std::nullopt;
    return expect_ == "linear" ? Growth::n : Growth::n_m;
  }

  SubjectOptions subjects_;
  Announcer announcer_{subjects_};
  ResultFiles files_;
  std::string out_ = "haycheck-report";
  std::optional<std::string> expect_;
  CLI::Option* seed_option_ = nullptr;
  std::optional<std::string> baseline_file_;
  bool counts_only_ = false;
  bool strict_ = false;
  std::uint64_t seed_ = 0;
  std::vector<std::string> text_files_;
  std::vector<std::string> samples_;
};

}  // namespace

std::unique_ptr<Command> report_command() { return std::make_unique<ReportCommand>(); }

}  // namespace haycheck::cli
