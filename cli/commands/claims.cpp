#include <fmt/format.h>

#include "haycheck/cli/commands/command.hpp"
#include "haycheck/cli/common/options.hpp"
#include "haycheck/cli/common/terminal.hpp"
#include "haycheck/properties/claims/decide_all.hpp"
#include "haycheck/properties/judge/describe.hpp"
#include "haycheck/properties/storage/results.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::cli {
namespace {

std::string claim_text(const Claim& claim, const Evidence& evidence) {
  const std::string verdict = fmt::format("{:<7}", name_of(evidence.verdict));
  std::string text =
      fmt::format("{}  {}  ({} met the hypothesis)\n         {}\n         {}\n",
                  claim.as_expected(evidence) ? good(verdict) : bad(verdict), claim.name,
                  counted(evidence.cases, "case"), claim.statement, evidence.summary);
  if (evidence.input) text += fmt::format("         on {}\n", describe_briefly(*evidence.input));
  if (!claim.as_expected(evidence)) {
    text += fmt::format("         {}: {}\n", bad("UNEXPECTED"),
                        evidence.sufficient
                            ? fmt::format("the verdict should be {}", name_of(claim.expected))
                            : "too few cases put it to the test");
  }
  return text + '\n';
}

Json claim_json(const Claim& claim, const Evidence& evidence, double seconds) {
  Json json{{"name", claim.name},
            {"verdict", name_of(evidence.verdict)},
            {"cases", evidence.cases},
            {"expected", name_of(claim.expected)},
            {"as_expected", claim.as_expected(evidence)},
            {"statement", claim.statement},
            {"evidence", evidence.summary},
            {"seconds", seconds}};
  if (!claim.quantity.empty())
    json.update({{"value", evidence.worst.value}, {"bound", evidence.worst.bound}});
  if (evidence.input)
    json.update({{"pattern_hex", to_hex(evidence.input->pattern)},
                 {"text_hex", to_hex(evidence.input->text)}});
  return json;
}

class ClaimsCommand final : public Command {
 public:
  CLI::App& declare(CLI::App& program) override {
    CLI::App& app =
        subcommand(program, "claims", "Decide the algorithms' stated invariants by running them",
                   "  haycheck claims\n  haycheck claims process-bound sample-size --seed 7");
    app.add_option("names", names_, "Claims (default: all)");
    add_seed(app, seed_);
    add_jobs(app, jobs_);
    app.get_option("--jobs")->description("Claims to decide at once (default: one for each core)");
    files_.add_json_and_junit(app);
    return app;
  }

  int run() override {
    std::vector<Claim> chosen;
    for (const std::string& name : names_) chosen.push_back(claim_named(name));
    if (chosen.empty()) chosen.assign(claims().begin(), claims().end());
    files_.require_writable();
    print(fmt::format("seed {}\n\n", seed_));
    Json results = results_document("claims", seed_);
    std::size_t expected = 0;
    decide_all(chosen, {seed_}, jobs_, [&](const Claim& claim, const Decision& decision) {
      expected += claim.as_expected(decision.evidence) ? 1 : 0;
      results["claims"].push_back(claim_json(claim, decision.evidence, decision.seconds));
      print(claim_text(claim, decision.evidence));
    });
    files_.write(results);
    print(fmt::format("{} of {} as expected\n", expected, counted(chosen.size(), "verdict")));
    return expected == chosen.size() ? all_as_expected : something_found;
  }

 private:
  std::vector<std::string> names_;
  std::uint64_t seed_ = 0;
  unsigned jobs_ = 1;
  ResultFiles files_;
};

}  // namespace

std::unique_ptr<Command> claims_command() { return std::make_unique<ClaimsCommand>(); }

}  // namespace haycheck::cli
