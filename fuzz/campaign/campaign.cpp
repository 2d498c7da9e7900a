#include "haycheck/fuzz/campaign/campaign.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <list>
#include <set>
#include <thread>

#include "haycheck/fuzz/campaign/folder_lock.hpp"
#include "haycheck/fuzz/campaign/job.hpp"
#include "haycheck/properties/storage/finding_file.hpp"
#include "haycheck/properties/support/process.hpp"
#include "haycheck/properties/support/random.hpp"

namespace haycheck::fuzz {
namespace {

class Campaign {
 public:
  Campaign(const std::vector<Fuzzer>& fuzzers, const CampaignOptions& options)
      : fuzzers_(fuzzers),
        options_(options),
        state_file_(options.folder.state(options.shard)),
        lock_(state_file_.parent_path() / ("." + state_file_.stem().string() + ".lock"),
              FolderLock::refuse),
        this_run_(results_document("fuzz", options.seed, options.shard)),
        totals_(exists(state_file_)
                    ? parse_results(read_file(state_file_, max_json_bytes), state_file_)
                    : this_run_) {}

  Json run() && {
    for (const Fuzzer& fuzzer : fuzzers_) {
      subject_entry(this_run_, fuzzer.name)["corpus_before"] = corpus_size(fuzzer);
      // The totals list what still fails, which triage finds out next.
      subject_entry(totals_, fuzzer.name)["findings"].clear();
      triage(fuzzer);
    }
    watch_ = {};
    totals_["jobs_started"] = totals_.value("jobs_started", std::uint64_t{0});
    save(false);
    for (Stopwatch since_save; wants_jobs() || !running_.empty();) {
      while (wants_jobs() && running_.size() < options_.jobs)
        start_job(fuzzers_[turns_++ % fuzzers_.size()]);
      std::this_thread::sleep_for(std::chrono::milliseconds(5));
      for (auto running = running_.begin(); running != running_.end();)
        running = tend(*running) ? running_.erase(running) : std::next(running);
      if (options_.on_progress) options_.on_progress(this_run_);
      if (since_save.seconds() > 1) {
        since_save = {};
        save(false);
      }
    }
    for (const Fuzzer& fuzzer : fuzzers_) {
      Json& entry = subject_entry(this_run_, fuzzer.name);
      entry["corpus"] = corpus_size(fuzzer);
      entry["total_cases"] = subject_entry(totals_, fuzzer.name)["cases"];
    }
    save(!interrupted());
    return std::move(this_run_);
  }

 private:
  struct Running {
    Running(const Fuzzer& its_fuzzer, const Job::Plan& plan)
        : fuzzer(its_fuzzer), job(its_fuzzer, plan) {}

    const Fuzzer& fuzzer;
    Job job;
    double seconds_counted = 0;
    bool has_judged = false;
  };

  [[nodiscard]] bool must_stop() const {
    return interrupted() || (!reported_.empty() && !options_.keep_going);
  }

  /// Every target gets a turn, however short the campaign.
  [[nodiscard]] bool wants_jobs() const {
    if (must_stop()) return false;
    return turns_ < fuzzers_.size() ||
           (options_.runs == 0 && watch_.seconds() < options_.seconds - 0.5);
  }

  /// Targets take turns when there are more of them than jobs.
  [[nodiscard]] double turn_seconds() const {
    constexpr double longest_turn = 120;
    if (fuzzers_.size() <= options_.jobs) return options_.seconds;
    const double share = options_.seconds * options_.jobs / static_cast<double>(fuzzers_.size());
    return share / std::ceil(share / longest_turn);
  }

  [[nodiscard]] std::size_t corpus_size(const Fuzzer& fuzzer) const {
    return files_in(options_.folder.corpus(fuzzer.name)).size();
  }

  [[nodiscard]] Path artifacts(const Fuzzer& fuzzer) const {
    return absolute(options_.folder.artifacts(options_.shard, fuzzer.name));
  }

  void start_job(const Fuzzer& fuzzer, std::uint64_t runs_done = 0) {
    // Counted across runs, so that resuming with the same seed does not repeat itself.
    const auto number = totals_["jobs_started"].get<std::uint64_t>();
    totals_["jobs_started"] = number + 1;
    running_.emplace_back(fuzzer, Job::Plan{options_.folder.corpus(fuzzer.name), artifacts(fuzzer),
                                            scratch_.path() / fmt::format("counter-{}", number),
                                            job_seed(options_.seed, options_.shard, number),
                                            options_.runs - runs_done, options_.limits});
  }

  /// Returns whether the job has ended.
  bool tend(Running& running) {
    Job& job = running.job;
    const std::optional<int> status = job.poll();
    count(running);
    if (!status) {
      const bool has_begun =
          subject_entry(this_run_, running.fuzzer.name)["cases"] != 0 || job.seconds() > 10;
      const bool turn_over = job.seconds() > turn_seconds() || watch_.seconds() > options_.seconds;
      if (must_stop() || (options_.runs == 0 && turn_over && has_begun)) job.ask_to_stop();
      return false;
    }
    const bool left_input = triage(running.fuzzer);
    const bool has_finding = !subject_entry(this_run_, running.fuzzer.name)["findings"].empty();
    const bool overran = job.log().find("ERROR: libFuzzer:") != std::string::npos;
    if (*status != 0 && !left_input && !has_finding && !overran && !job.stopping() &&
        !interrupted()) {
      throw Error("the fuzzer for {} {}{}", running.fuzzer.name, describe_exit(*status),
                  error_excerpt(job.log()));
    }
    // libFuzzer's timeout is by the clock, so a busy machine can end a job that found nothing.
    const std::uint64_t done = subject_entry(this_run_, running.fuzzer.name)["cases"];
    if (overran && !has_finding && running.has_judged && done < options_.runs && !must_stop())
      start_job(running.fuzzer, done);
    return true;
  }

  void count(Running& running) {
    const std::uint64_t executions = running.job.take_executions();
    const double seconds = running.job.seconds() - running.seconds_counted;
    running.seconds_counted += seconds;
    running.has_judged |= executions > 0;
    for (Json* results : {&this_run_, &totals_}) {
      Json& entry = subject_entry(*results, running.fuzzer.name);
      entry["cases"] = entry["cases"].get<std::uint64_t>() + executions;
      entry["seconds"] = entry.value("seconds", 0.0) + seconds;
      entry["coverage"] =
          std::max(entry.value("coverage", std::uint64_t{0}), running.job.coverage());
      entry["features"] =
          std::max(entry.value("features", std::uint64_t{0}), running.job.features());
      settle_verdict(entry);
    }
  }

  /// Returns whether there were inputs to look at.
  bool triage(const Fuzzer& fuzzer) {
    const auto inputs = files_in(artifacts(fuzzer));
    const auto is_new = [&](const Path& input) { return !triaged_.contains(input); };
    if (std::none_of(inputs.begin(), inputs.end(), is_new)) return false;
    const ScratchFolder results;
    const Finished run = run_program(command_for(
        fuzzer, {fmt::format("{}={}", triage_variable, results.path().string()),
                 fmt::format("{}={} {} {}", limits_variable, options_.limits.seconds,
                             options_.limits.memory_bytes, options_.shrink_seconds),
                 fmt::format("{}={}", artifacts_variable, artifacts(fuzzer).string())}));
    if (!run.ok() && !interrupted())
      throw Error("cannot examine what stopped the fuzzer{}", error_excerpt(run.output));

    for (Finding& finding : load_findings(results.path())) {
      if (!reported_.emplace(finding.subject, finding.failure.kind).second) continue;
      finding.seed = options_.seed;
      for (const Discovery& discovery :
           options_.follow_up ? options_.follow_up(finding) : std::vector<Discovery>{{finding}})
        report(fuzzer, discovery);
    }
    for (const Path& input : files_in(artifacts(fuzzer))) {
      if (input.filename().string().starts_with("known-")) triaged_.insert(input);
    }
    return true;
  }

  void report(const Fuzzer& fuzzer, const Discovery& discovery) {
    const Path file = save_finding(discovery.finding, options_.folder.findings());
    for (Json* document : {&this_run_, &totals_})
      list_finding(subject_entry(*document, fuzzer.name), finding_summary(discovery.finding, file));
    if (options_.on_finding) options_.on_finding(discovery);
  }

  void save(bool complete) {
    totals_["complete"] = this_run_["complete"] = complete;
    write_file(state_file_, to_text(totals_));
  }

  const std::vector<Fuzzer>& fuzzers_;
  const CampaignOptions& options_;
  Path state_file_;
  FolderLock lock_;
  ScratchFolder scratch_;
  Json this_run_;
  Json totals_;
  std::list<Running> running_;
  std::set<std::pair<std::string, Kind>> reported_;
  std::set<Path> triaged_;
  std::size_t turns_ = 0;
  Stopwatch watch_;
};

}  // namespace

std::uint32_t job_seed(std::uint64_t seed, Shard shard, std::uint64_t job_number) {
  // Each shard keeps to its own residue. libFuzzer reads a seed as an int, and 0 as "pick one".
  const std::size_t slots = (std::size_t{1} << 31U) / shard.count - 1;
  return static_cast<std::uint32_t>((Rng(seed).below(slots) + job_number) % slots * shard.count +
                                    shard.index);
}

Json run_campaign(const std::vector<Fuzzer>& fuzzers, const CampaignOptions& options) {
  return Campaign(fuzzers, options).run();
}

}  // namespace haycheck::fuzz
