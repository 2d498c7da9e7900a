#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "haycheck/bench/complexity/catch_fault.hpp"
#include "haycheck/cli/commands/command.hpp"
#include "haycheck/cli/common/options.hpp"
#include "haycheck/cli/common/terminal.hpp"
#include "haycheck/properties/claims/claim.hpp"
#include "haycheck/properties/claims/sabotage.hpp"
#include "haycheck/properties/faults/catalogue.hpp"
#include "haycheck/properties/storage/results.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::cli {
namespace {

/// What one seed did to one entry of the catalogue.
struct Attempt {
  bool caught = false;
  std::string kind{};
  std::string by{};
  std::uint64_t cases = 0;
  std::string detail{};
};

Attempt attempt_fault(const faults::Fault& fault, std::uint64_t seed, unsigned jobs) {
  // Short limits save waiting for the faults that hang. A control faces the limits that users get.
  const Limits limits = fault.is_control() ? Limits{} : Limits{0.3, std::size_t{64} << 20U};
  const CheckResult result =
      bench::catch_fault(fault, faults::subject_of(fault),
                         {.schedule = {.seed = seed},
                          .cases = fault.is_control() ? Schedule::opening_size : 2'000'000,
                          .jobs = jobs,
                          .limits = limits,
                          .shrink_seconds = 0,
                          .try_hints = false});
  if (result.discoveries.empty())
    return {.caught = fault.is_control() && !result.passed(), .cases = result.tally.judged};
  const Discovery& first = result.discoveries[0];
  return {true, std::string(name_of(first.finding.failure.kind)), first.finding.origin,
          first.after_cases, first.finding.failure.detail};
}

Attempt attempt_sabotage(const faults::Sabotage& sabotage, std::uint64_t seed) {
  Specimens specimens;
  sabotage.apply(specimens);
  const Claim& claim = claim_named(sabotage.claim);
  const Evidence evidence = decide(
      claim, {.seed = seed, .effort = claim.decide != nullptr ? 0.1 : 1, .shrink_seconds = 0},
      specimens);
  return {evidence.verdict == Verdict::refuted,
          sabotage.keeps_answers ? "invariant only" : "invariant", std::string(sabotage.claim),
          evidence.cases};
}

class SelftestCommand final : public Command {
 public:
  CLI::App& declare(CLI::App& program) override {
    CLI::App& app =
        subcommand(program, "selftest", "Measure the harness on its catalogue of faulty matchers",
                   "  haycheck selftest\n  haycheck selftest two_way_stale_memory --seeds 10");
    app.add_option("names", names_, "Faults (default: all, with the correct controls)");
    add_number(app, "--seeds", seeds_, 1, 10'000, "How many seeds to try (default: 3)");
    add_seed(app, first_seed_);
    add_jobs(app, jobs_);
    files_.add_json(app);
    return app;
  }

  int run() override {
    for (const std::string& name : names_) {
      const auto all = faults::sabotages();
      if (std::none_of(all.begin(), all.end(), [&](const auto& each) { return each.name == name; }))
        faults::fault_named(name);
    }
    files_.require_writable();
    print(fmt::format("seeds from {}\n\n", first_seed_));
    for (const faults::Fault& fault : faults::catalogue()) {
      measure(fault.name, fault.is_control(),
              [&](std::uint64_t seed) { return attempt_fault(fault, seed, jobs_); });
    }
    for (const faults::Sabotage& sabotage : faults::sabotages()) {
      measure(sabotage.name, false,
              [&](std::uint64_t seed) { return attempt_sabotage(sabotage, seed); });
    }
    Json results = results_document("selftest", first_seed_);
    results["faults"] = entries_;
    files_.write(results);
    print(table("<>>><<", rows_) + surprises_);
    print(fmt::format("\n{} of {} caught with every seed; {} on {}\n", faults_ - misses_,
                      counted(faults_, "fault"), counted(false_alarms_, "false alarm"),
                      counted(entries_.size() - faults_, "correct control")));
    return misses_ + false_alarms_ == 0 ? all_as_expected : something_found;
  }

 private:
  void measure(std::string_view name, bool is_control,
               FunctionRef<Attempt(std::uint64_t)> attempt) {
    if (!names_.empty() && std::find(names_.begin(), names_.end(), name) == names_.end()) return;
    Progress progress;
    progress.show(name);
    std::vector<std::uint64_t> cases;
    std::map<std::string, std::size_t> catchers;
    std::string kind;
    for (std::uint64_t i = 0; i < seeds_; ++i) {
      const Attempt result = attempt(first_seed_ + i);
      if (result.caught == is_control) {
        surprises_ +=
            fmt::format("\n{}  {} with --seed {}  {}\n", bad(is_control ? "FALSE ALARM" : "MISS"),
                        name, first_seed_ + i, printable(result.detail));
      }
      if (!result.caught) continue;
      cases.push_back(result.cases);
      ++catchers[result.by];
      kind = result.kind;
    }
    std::sort(cases.begin(), cases.end());
    const bool as_expected = cases.size() == (is_control ? 0 : seeds_);
    faults_ += is_control ? 0 : 1;
    (is_control ? false_alarms_ : misses_) += as_expected ? 0 : 1;
    entries_.push_back({{"name", name},
                        {"control", is_control},
                        {"seeds", seeds_},
                        {"caught", cases.size()},
                        {"kind", kind},
                        {"cases", cases},
                        {"caught_by", catchers}});
    if (is_control && as_expected) return;
    std::vector<std::string> by;
    by.reserve(catchers.size());
    for (const auto& [family, count] : catchers)
      by.push_back(count == 1 ? family : fmt::format("{} x{}", family, count));
    const std::string score = fmt::format("{}/{}", cases.size(), seeds_);
    rows_.push_back({std::string(name), as_expected ? good(score) : bad(score),
                     cases.empty() ? "-" : with_commas(cases[cases.size() / 2]),
                     cases.empty() ? "-" : with_commas(cases.back()), kind,
                     fmt::to_string(fmt::join(by, ", "))});
  }

  std::vector<std::string> names_;
  std::uint64_t seeds_ = 3;
  std::uint64_t first_seed_ = 0;
  unsigned jobs_ = 1;
  ResultFiles files_;
  std::vector<std::vector<std::string>> rows_{
      {"fault", "caught", "median cases", "most cases", "as", "by"}};
  std::string surprises_;
  Json entries_ = Json::array();
  std::size_t faults_ = 0;
  std::size_t misses_ = 0;
  std::size_t false_alarms_ = 0;
};

}  // namespace

std::unique_ptr<Command> selftest_command() { return std::make_unique<SelftestCommand>(); }

}  // namespace haycheck::cli
