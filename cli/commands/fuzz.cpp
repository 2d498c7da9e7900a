#include <fmt/format.h>

#include "haycheck/cli/commands/command.hpp"
#include "haycheck/cli/common/announce.hpp"
#include "haycheck/cli/common/line_report.hpp"
#include "haycheck/cli/common/options.hpp"
#include "haycheck/cli/common/resources.hpp"
#include "haycheck/cli/common/summary.hpp"
#include "haycheck/cli/common/terminal.hpp"
#include "haycheck/fuzz/campaign/campaign.hpp"
#include "haycheck/properties/judge/corners.hpp"
#include "haycheck/properties/runner/follow_up.hpp"
#include "haycheck/properties/support/process.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::cli {
namespace {

std::uint64_t sum_of(const Json& results, const char* key) {
  std::uint64_t sum = 0;
  for (const Json& subject : results["subjects"]) sum += subject.value(key, std::uint64_t{0});
  return sum;
}

std::string campaign_table(const Json& results, const LineReport& lines) {
  std::vector<std::vector<std::string>> rows{
      {"target", "executions", "in all runs", "coverage", "features", "corpus", "verdict"}};
  for (const Json& subject : results["subjects"]) {
    const auto number = [&](const char* key) {
      return with_commas(subject.value(key, std::uint64_t{0}));
    };
    rows.push_back({printable(subject["name"].get<std::string>()), number("cases"),
                    number("total_cases"), number("coverage"), number("features"),
                    number("corpus_before") + " -> " + number("corpus"),
                    shown_verdict(subject.value("verdict", "")), lines.summary(subject["name"])});
  }
  return table("<>>>>><<", rows);
}

class FuzzCommand final : public Command {
 public:
  CLI::App& declare(CLI::App& program) override {
    CLI::App& app = subcommand(program, "fuzz", "Run or resume a coverage-guided campaign",
                               "  haycheck fuzz --time 600\n"
                               "  haycheck fuzz mine.c:my_memmem --time 60\n"
                               "  haycheck fuzz streaming --shard 2/4 --corpus shard-2");
    app.add_option("names", subjects_.names(),
                   "FILE[:FUNCTION], built-in matchers or fuzz targets (default: all targets)");
    auto* time = add_seconds(app, "--time", options_.seconds,
                             "Seconds of fuzzing, building apart (default: 60)");
    add_number(app, "--runs", options_.runs, 1, INT32_MAX,
               "Inputs for each target, in place of a time")
        ->excludes(time);
    app.add_option("--corpus", folder_, "The campaign's folder (default: haycheck-corpus)")
        ->type_name("DIR");
    add_shrink_time(app, options_.shrink_seconds);
    add_seed(app, options_.seed);
    add_jobs(app, options_.jobs);
    add_shard(app, options_.shard);
    app.add_flag("--keep-going", options_.keep_going, "Go on after a finding");
    app.add_option("--targets", prebuilt_,
                   "Use the built-in targets in this build folder as they are")
        ->type_name("DIR");
    announcer_.add_to(app);
    files_.add_json(app);
    lines_.add_to(app);
    subjects_.add_to(app);
    return app;
  }

  int run() override {
    catch_interrupts();
    subjects_.validate();
    subjects_.refuse_targets("`fuzz` cannot do that: use `check`");
    files_.require_writable();
    lines_.prepare();
    options_.folder = {folder_};
    require_writable(options_.folder.state(options_.shard));
    Json results = subjects_.is_foreign() ? fuzz_foreign() : fuzz_builtins();
    lines_.write(results);
    files_.write(results);
    print(campaign_table(results, lines_));
    if (interrupted()) print("\ninterrupted; the same command resumes the campaign\n");
    const auto any_is = [&](const char* verdict) {
      return std::any_of(results["subjects"].begin(), results["subjects"].end(),
                         [&](const Json& subject) { return subject["verdict"] == verdict; });
    };
    if (any_is("fail")) return something_found;
    if (interrupted()) return was_interrupted;
    if (any_is("unjudged")) throw Error("a target had no case judged");
    return all_as_expected;
  }

 private:
  [[nodiscard]] std::vector<fuzz::Fuzzer> builtin_fuzzers() const {
    subjects_.refuse_contract("each built-in target has its own contract");
    const auto targets = fuzz::targets_for(subjects_.names());
    const Path folder = prebuilt_ ? Path(*prebuilt_) : fuzz_build_folder();
    if (!prebuilt_) {
      fuzz::find_clang();
      if (!exists(folder / "fuzz_exact"))
        complain("building the fuzz targets, which takes a minute or two the first time");
      fuzz::build_targets(own_sources(), folder);
    }
    return fuzz::builtin_fuzzers(targets, own_sources(), folder);
  }

  Json fuzz_builtins() {
    const auto fuzzers = builtin_fuzzers();
    print(fmt::format("seed {}\n\n", options_.seed));
    return run_with_progress(fuzzers);
  }

  /// Undefined behaviour is reported, and the campaign then goes on without that check.
  Json fuzz_foreign() {
    BuildPlan plan{"fuzz", fuzz::find_clang(), fuzz::coverage_flags()};
    // Hints are tried on the build that check and replay use, so that all three give the same.
    subjects_.load(SubjectOptions::Build::sanitized);
    const std::vector<Loaded>& loaded = subjects_.roster().loaded;
    const ScratchFolder scratch;
    const Path executable = fuzz::link_foreign_fuzzer(fuzz_engine_library(), scratch.path());
    print(fmt::format("seed {}\n\n{}", options_.seed, subjects_.introduction()));
    Json results;
    std::vector<fuzz::Fuzzer> fuzzers;
    for (bool goes_on = true; goes_on;) {
      fuzzers.clear();
      for (const Loaded& each : loaded) {
        const fuzz::ForeignSpec spec = each.built_by(plan);
        if (!spec.unguided.empty() && results.is_null())
          print(printable(fmt::format("{} is guided only by lengths and match counts: {}",
                                      each.subject.name, spec.unguided)) +
                "\n\n");
        fuzzers.push_back(fuzz::foreign_fuzzer(spec, executable));
      }
      const Stopwatch watch;
      const Json earlier = std::exchange(results, run_with_progress(fuzzers));
      for (std::size_t i = 0; i < loaded.size(); ++i) {
        results["subjects"][i]["name"] = loaded[i].subject.name;
        if (earlier.is_null()) continue;
        Json& subject = results["subjects"][i];
        const Json later = std::exchange(subject["findings"], Json::array());
        for (const Json* findings : {&earlier["subjects"][i]["findings"], &later}) {
          for (const Json& finding : *findings) fuzz::list_finding(subject, finding);
        }
      }
      options_.seconds = std::max(options_.seconds - watch.seconds(), options_.seconds / 4);
      goes_on = undefined_checks_.size() > plan.last_flags.size() && !interrupted();
      for (std::size_t i = plan.last_flags.size(); i < undefined_checks_.size(); ++i)
        plan.last_flags.push_back("-fno-sanitize=" + undefined_checks_[i]);
      allowed_checks_ = undefined_checks_;
    }
    for (std::size_t i = 0; i < loaded.size(); ++i)
      lines_.survey(loaded[i], fuzz::kept_cases(options_.folder, options_.shard, fuzzers[i].name,
                                                loaded[i].subject));
    for (const CheckResult& failure : subjects_.roster().failures)
      fuzz::subject_entry(results, failure.subject)["error"] = failure.error;
    complain_of(subjects_.roster().failures);
    return results;
  }

  std::vector<Discovery> follow_up(Finding finding) {
    const Loaded* own = subjects_.roster().named(finding.subject);
    finding.hints = advice_for(finding);
    if (own == nullptr) return {{finding}};
    Subject subject = own->subject;
    for (const std::string& check : allowed_checks_) {
      if (subject.rebuilt_with) subject = subject.rebuilt_with("-fno-sanitize=" + check);
    }
    const std::string& check = finding.failure.check;
    if (!check.empty() && subject.rebuilt_with &&
        std::count(undefined_checks_.begin(), undefined_checks_.end(), check) == 0)
      undefined_checks_.push_back(check);
    auto found = follow_up_stored(
        finding, subject, {.limits = options_.limits, .shrink_seconds = options_.shrink_seconds});
    for (Discovery& discovery : found) {
      std::for_each(allowed_checks_.rbegin(), allowed_checks_.rend(),
                    [&](const std::string& allowed) { note_allowed(allowed, discovery); });
      lines_.name_suspect_lines(*own, discovery);
    }
    return found;
  }

  Json run_with_progress(const std::vector<fuzz::Fuzzer>& fuzzers) {
    Progress progress(10);
    const Stopwatch watch;
    options_.limits = subjects_.limits();
    options_.on_progress = [&](const Json& results) {
      if (!progress.due()) return;
      progress.show(fmt::format("{:.0f} s  {}  coverage {}  features {}", watch.seconds(),
                                counted(sum_of(results, "cases"), "execution"),
                                with_commas(sum_of(results, "coverage")),
                                with_commas(sum_of(results, "features"))));
    };
    options_.follow_up = [&](const Finding& finding) { return follow_up(finding); };
    options_.on_finding = [&](const Discovery& discovery) {
      progress.clear();
      const Loaded* own = subjects_.roster().named(discovery.finding.subject);
      std::ignore =
          announcer_.announce(discovery, own != nullptr ? own->subject.contract : Contract{},
                              fmt::format("after {:.1f} s of fuzzing", watch.seconds()));
    };
    return fuzz::run_campaign(fuzzers, options_);
  }

  SubjectOptions subjects_;
  Announcer announcer_{subjects_};
  LineReport lines_{subjects_};
  ResultFiles files_;
  fuzz::CampaignOptions options_;
  std::string folder_ = "haycheck-corpus";
  std::optional<std::string> prebuilt_;
  /// The sanitizer's checks that have fired, and those of them that the fuzzers now go without.
  std::vector<std::string> undefined_checks_;
  std::vector<std::string> allowed_checks_;
};

}  // namespace

std::unique_ptr<Command> fuzz_command() { return std::make_unique<FuzzCommand>(); }

}  // namespace haycheck::cli
