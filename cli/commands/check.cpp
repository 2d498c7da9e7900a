#include <fmt/format.h>

#include <algorithm>

#include "haycheck/cli/commands/command.hpp"
#include "haycheck/cli/common/announce.hpp"
#include "haycheck/cli/common/line_report.hpp"
#include "haycheck/cli/common/options.hpp"
#include "haycheck/cli/common/summary.hpp"
#include "haycheck/cli/common/terminal.hpp"
#include "haycheck/properties/storage/finding_file.hpp"
#include "haycheck/properties/storage/results.hpp"
#include "haycheck/properties/support/process.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::cli {
namespace {

std::string how_found(const Discovery& discovery) {
  if (discovery.finding.origin == "saved") return "on the case of a saved finding";
  return fmt::format("after {}, {:.2f} s ({}, shrunk from n={} m={})",
                     counted(discovery.after_cases, "case"), discovery.after_seconds,
                     discovery.finding.origin, discovery.original_n, discovery.original_m);
}

class CheckCommand final : public Command {
 public:
  CLI::App& declare(CLI::App& program) override {
    CLI::App& app =
        subcommand(program, "check", "Check matchers against the oracle",
                   "  haycheck check kmp.c:kmp search.py\n"
                   "  haycheck check --lang go --call 'strings.Index(text, pattern)'\n"
                   "  haycheck check wild.py --call 'match(pattern, text)' --against "
                   "'slow(pattern, text)' --alphabet 'ab*?'\n"
                   "  haycheck check kmp vishkin --seed 7 --cases 100000\n"
                   "  haycheck check --lib libc.so.6\n"
                   "  haycheck check --source mine.c --symbol my_memmem --junit haycheck.xml\n"
                   "  haycheck check --exec 'python3 mine.py'");
    app.add_option("names", subjects_.names(),
                   "FILE[:FUNCTION], or built-in matchers (default: all)");
    auto* time = add_seconds(app, "--time", seconds_,
                             "Seconds for all subjects together (default: 10, and up to 60 for "
                             "each to meet every family)");
    add_number(app, "--cases", cases_, 1, std::uint64_t{1} << 56U,
               "Cases for each subject, in place of a time")
        ->excludes(time);
    add_shrink_time(app, options_.shrink_seconds);
    add_seed(app, options_.schedule.seed);
    add_jobs(app, options_.jobs);
    add_shard(app, options_.schedule.shard);
    app.add_flag("--keep-going", options_.keep_going,
                 "Go on after a finding, and report each distinct kind");
    app.add_flag("--strict", strict_, "Exit 2 if a pass rests on an assumption");
    app.add_flag("--huge", options_.schedule.huge, "Also try offsets past 2^31 and 2^32");
    app.add_option("--family", options_.schedule.families, "Only these input families")
        ->type_name("NAME");
    app.add_flag("--verbose", verbose_, "Also show the share of each input family");
    add_text_files(app, text_files_);
    announcer_.add_to(app);
    files_.add_json_and_junit(app);
    lines_.add_to(app);
    subjects_.add_to(app);
    return app;
  }

  int run() override {
    catch_interrupts();
    lines_.prepare();
    std::vector<Subject> subjects = subjects_.load(SubjectOptions::Build::sanitized);
    files_.require_writable();
    options_.schedule.samples = read_samples(text_files_);
    drop_unsuited(subjects);
    options_.saved = load_findings(announcer_.folder());
    options_.limits = subjects_.limits();
    options_.cases = cases_ > 0 ? cases_ : Schedule::endless;
    if (cases_ == 0) options_.seconds = seconds_for_each(subjects.size());
    if (cases_ == 0 && seconds_ == 0) options_.opening_seconds = 60;

    print(fmt::format("seed {}\n\n{}", options_.schedule.seed, subjects_.introduction()));
    std::vector<CheckResult> results = subjects_.roster().failures;
    for (std::size_t i = 0; i < subjects.size(); ++i) {
      results.push_back(
          check_with_progress(subjects[i], fmt::format("[{}/{}]", i + 1, subjects.size())));
      lines_.survey(*subjects_.roster().named(subjects[i].name), options_, results.back());
      for (Discovery& discovery : results.back().discoveries) {
        discovery.file = announcer_.announce(discovery, subjects[i].contract, how_found(discovery));
      }
    }
    Json json = results_json("check", options_.schedule.seed, options_.schedule.shard, results,
                             subjects_.not_checked());
    json["strict"] = strict_;
    lines_.write(json);
    files_.write(json);
    print((verbose_ ? input_summary(results) : "") +
          verdict_table(results, std::bind_front(&LineReport::summary, &lines_)) +
          lines_.advice(results));
    return exit_status(results, strict_);
  }

 private:
  [[nodiscard]] double seconds_for_each(std::size_t subjects) const {
    const double share =
        (seconds_ > 0 ? seconds_ : 10) / static_cast<double>(std::max<std::size_t>(subjects, 1));
    return seconds_ == 0 && subjects_.is_foreign() ? std::max(share, 1.0) : share;
  }

  /// Of all the built-ins, those that take none of the chosen families are not meant.
  void drop_unsuited(std::vector<Subject>& subjects) const {
    const auto has_cases = [&](const Subject& subject) {
      return Schedule(subject.contract, {.families = options_.schedule.families,
                                         .samples = options_.schedule.samples,
                                         .huge = options_.schedule.huge})
                 .share_of(1) > 0;
    };
    if (options_.schedule.families.empty() || !subjects_.names().empty()) return;
    const auto unsuited = std::stable_partition(subjects.begin(), subjects.end(), has_cases);
    if (unsuited != subjects.begin()) subjects.erase(unsuited, subjects.end());
  }

  CheckResult check_with_progress(const Subject& subject, const std::string& step) {
    if (interrupted()) {
      return {.subject = subject.name,
              .contract = subject.contract,
              .reading = subject.reading,
              .unjudged = "the run was interrupted before its turn"};
    }
    Progress progress;
    options_.on_progress = [&](std::uint64_t judged) {
      if (progress.due())
        progress.show(fmt::format("{} {}  {}", step, counted(judged, "case"), subject.name));
    };
    try {
      return check(subject, options_);
    } catch (const Error& error) {
      if (!subjects_.is_foreign() ||
          subjects_.roster().loaded.size() + subjects_.roster().failures.size() == 1)
        throw;
      return {.subject = subject.name, .error = error.what()};
    }
  }

  SubjectOptions subjects_;
  Announcer announcer_{subjects_};
  LineReport lines_{subjects_};
  ResultFiles files_;
  CheckOptions options_;
  std::vector<std::string> text_files_;
  double seconds_ = 0;
  bool verbose_ = false;
  bool strict_ = false;
  std::uint64_t cases_ = 0;
};

}  // namespace

std::unique_ptr<Command> check_command() { return std::make_unique<CheckCommand>(); }

}  // namespace haycheck::cli
