#include <fmt/format.h>

#include <algorithm>

#include "haycheck/bench/complexity/verdict.hpp"
#include "haycheck/bench/report/growth_program.hpp"
#include "haycheck/cli/commands/command.hpp"
#include "haycheck/cli/common/announce.hpp"
#include "haycheck/cli/common/options.hpp"
#include "haycheck/cli/common/subject_names.hpp"
#include "haycheck/cli/common/summary.hpp"
#include "haycheck/cli/common/terminal.hpp"
#include "haycheck/cli/subjects/spelling.hpp"
#include "haycheck/properties/judge/describe.hpp"
#include "haycheck/properties/judge/reproducer.hpp"
#include "haycheck/properties/runner/follow_up.hpp"
#include "haycheck/properties/storage/finding_file.hpp"
#include "haycheck/properties/support/process.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::cli {
namespace {

struct Stored {
  Path file;
  Finding finding;
};

bool is_wrong_answer(const Finding& finding) { return finding.failure.kind <= Kind::wrong_count; }

class ReplayCommand final : public Command {
 public:
  CLI::App& declare(CLI::App& program) override {
    CLI::App& app = subcommand(
        program, "replay", "Run saved findings again",
        "  haycheck replay haycheck-findings/*.json --lib ./libmine.so --symbol my_memmem\n"
        "  haycheck replay haycheck-findings search.py:find\n"
        "  haycheck replay haycheck-findings/missed-match-002c31c7.json --as python");
    app.add_option(
           "files", words_,
           "Finding files or folders, then FILE[:FUNCTION] or built-in names (default: all)")
        ->required();
    app.add_option("--as", language_,
                   "Run nothing, and print the case, or a program that shows its growth, as c, c++ "
                   "or python")
        ->type_name("LANG");
    files_.add_json_and_junit(app);
    subjects_.add_to(app);
    call_ = app.get_option("--call");
    return app;
  }

  int run() override {
    std::vector<Path> paths;
    for (const std::string& word : words_) {
      if (!paths.empty() && (names_a_subject(word) || names_a_file(word))) {
        subjects_.names().push_back(word);
      } else {
        paths.emplace_back(word);
      }
    }
    const std::vector<Stored> stored = load(paths);
    if (language_) {
      for (const Stored& each : stored)
        print((&each == stored.data() ? "" : "\n") + source_of(each.finding));
      return all_as_expected;
    }
    for (const Stored& each : stored) {
      subjects_.keep_reading_of(each.finding);
      subjects_.keep_target_of(each.finding);
      if (is_growth(each.finding.failure.kind))
        subjects_.refuse_targets("emulated time means nothing");
    }
    catch_interrupts();
    const std::vector<Subject> subjects = load_subjects(stored);
    files_.require_writable();
    const bool all_builtins = !subjects_.is_foreign() && subjects_.names().empty();
    std::vector<CheckResult> results = subjects_.roster().failures;
    for (const Subject& subject : subjects) {
      CheckResult result = replay_on(subject, stored, all_builtins);
      // Of all the built-ins, some cannot take a given case, and that is no fault of theirs.
      if (!all_builtins || result.tally.judged > 0 || interrupted())
        results.push_back(std::move(result));
    }
    if (results.empty()) throw Error("no built-in matcher can replay this: name its subject");
    files_.write(results_json("replay", stored[0].finding.seed, {}, results, {}));
    print(verdict_table(results));
    if (const std::string& origin = stored[0].finding.subject;
        all_builtins && !origin.empty() && stored.size() == 1 &&
        std::none_of(subjects.begin(), subjects.end(),
                     [&](const Subject& subject) { return subject.name == origin; })) {
      complain(fmt::format(
          "this replayed the built-ins; the finding is about '{}', so name that subject to try it",
          origin));
    }
    return exit_status(results);
  }

 private:
  static std::vector<Stored> load(const std::vector<Path>& paths) {
    std::vector<Stored> stored;
    for (const Path& path : paths) {
      std::error_code ignored;
      const bool is_folder = is_directory(path, ignored);
      for (const Path& file : is_folder ? files_in(path) : std::vector{path}) {
        if (auto finding = is_folder ? load_if_finding(file) : load_finding(file))
          stored.push_back({file, std::move(*finding)});
      }
    }
    if (stored.empty()) throw Error("there is no finding in {}", paths[0].string());
    return stored;
  }

  [[nodiscard]] std::string source_of(const Finding& finding) const {
    if (!is_growth(finding.failure.kind)) return reproducer(finding, *language_);
    return bench::growth_program(
        finding, *language_, {subjects_.names(), call_->empty() ? "" : call_->as<std::string>()});
  }

  /// What `report` found is replayed on the subject as `report` loads it.
  std::vector<Subject> load_subjects(const std::vector<Stored>& stored) {
    const auto all_are = [&](const auto& test) {
      return std::all_of(stored.begin(), stored.end(),
                         [&](const Stored& each) { return test(each.finding); });
    };
    if (all_are([](const Finding& finding) {
          return finding.origin == "report" && !is_wrong_answer(finding);
        }))
      subjects_.allow_unjudged();
    // Sanitizers would distort the times.
    return subjects_.load(
        all_are([](const Finding& finding) { return is_growth(finding.failure.kind); })
            ? SubjectOptions::Build::optimised
            : SubjectOptions::Build::sanitized);
  }

  [[nodiscard]] Outcome time_again(const Subject& subject, const Finding& finding) const {
    bench::WorkerClock clock(subject, subjects_.limits());
    bench::SubjectTimer timer(subject.contract, clock, subjects_.limits());
    bool was_timed = false;
    Outcome outcome{.failure = replay_growth(timer, finding, &was_timed)};
    outcome.tally.declined = was_timed ? 0 : 1;
    return outcome;
  }

  CheckResult replay_on(const Subject& subject, const std::vector<Stored>& stored,
                        bool all_builtins) const {
    CheckResult result{
        .subject = subject.name, .contract = subject.contract, .reading = subject.reading};
    Investigator investigator(subject, subjects_.limits());
    result.target = subject.target;
    // Each is then replayed where it was found.
    const bool has_several_targets =
        !subjects_.names_targets() &&
        std::any_of(stored.begin(), stored.end(), [&](const Stored& each) {
          return each.finding.target != stored[0].finding.target;
        });
    std::size_t skipped = 0;
    for (auto [file, finding] : stored) {
      if (interrupted()) {
        result.unjudged = "the run was interrupted";
        break;
      }
      if (has_several_targets && finding.target != subject.target) continue;
      const bool timed = is_growth(finding.failure.kind);
      // Not every built-in claims to be linear, and a huge text takes minutes on some.
      if (!subject.can_replay(finding) || (all_builtins && (timed || finding.input.gap != 0))) {
        ++skipped;
        continue;
      }
      const Outcome outcome = timed ? time_again(subject, finding) : investigator.replay(finding);
      ++(outcome.failure || outcome.tally.declined == 0 ? result.tally.judged
                                                        : result.tally.declined);
      if (!outcome.failure) continue;
      subject.sign(finding);
      finding.failure = *outcome.failure;
      // The stored case stays as it is, and replay makes no new findings.
      const std::string origin = std::exchange(finding.origin, "saved");
      finding.hints = with_hints({finding}, subject,
                                 {.jobs = available_cores(), .limits = subjects_.limits()})[0]
                          .finding.hints;
      finding.origin = origin;
      print(failure_text(finding, subject.contract, file) + '\n');
      result.discoveries.push_back({.finding = finding, .file = file});
    }
    const Meaning theirs = stored[0].finding.meaning_or_implied();
    if (result.tally.judged == 0 && !all_builtins &&
        !theirs.matches_like(subject.contract.interface)) {
      result.error =
          fmt::format("the finding is about another kind of search: {}, in {}", describe(theirs),
                      theirs.parameterized ? "parameterized strings" : name_of(theirs.units));
    }
    if (skipped > 0 && !all_builtins && result.tally.judged > 0)
      complain(fmt::format("skipped {} outside the contract of {}", counted(skipped, "finding"),
                           subject.name));
    if (result.passed()) result.assumed = subject.reading.assumed;
    return result;
  }

  std::vector<std::string> words_;
  std::optional<std::string> language_;
  const CLI::Option* call_ = nullptr;
  SubjectOptions subjects_;
  ResultFiles files_;
};

}  // namespace

std::unique_ptr<Command> replay_command() { return std::make_unique<ReplayCommand>(); }

}  // namespace haycheck::cli
