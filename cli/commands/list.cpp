#include <fmt/format.h>

#include "haycheck/cli/commands/command.hpp"
#include "haycheck/cli/common/options.hpp"
#include "haycheck/cli/common/terminal.hpp"
#include "haycheck/properties/claims/claim.hpp"
#include "haycheck/properties/claims/sabotage.hpp"
#include "haycheck/properties/faults/catalogue.hpp"
#include "haycheck/properties/functions/emulating/targets.hpp"
#include "haycheck/properties/generators/families.hpp"
#include "haycheck/properties/judge/describe.hpp"

namespace haycheck::cli {
namespace {

class ListCommand final : public Command {
 public:
  CLI::App& declare(CLI::App& program) override {
    CLI::App& app = subcommand(program, "list", "Show the built-in matchers with their bounds",
                               "  haycheck list\n  haycheck list --claims");
    auto* claims_flag = app.add_flag("--claims", claims_, "Show the claims instead");
    auto* faults_flag =
        app.add_flag("--faults", faults_, "Show the catalogue of faulty matchers instead")
            ->excludes(claims_flag);
    auto* families_flag = app.add_flag("--families", families_, "Show the input families instead")
                              ->excludes(claims_flag, faults_flag);
    app.add_flag("--targets", targets_, "Show the processors of --target instead")
        ->excludes(claims_flag, faults_flag, families_flag);
    files_.add_json(app);
    return app;
  }

  int run() override {
    const Rows rows = claims_     ? claim_rows()
                      : faults_   ? fault_rows()
                      : families_ ? family_rows()
                      : targets_  ? target_rows()
                                  : algorithm_rows();
    print(table(std::string(rows[0].size(), '<'), rows));
    Json entries = Json::array();
    for (const auto& row : std::span(rows).subspan(1)) {
      Json& entry = entries.emplace_back();
      for (std::size_t i = 0; i < row.size(); ++i) entry[rows[0][i]] = row[i];
    }
    files_.write({{"format", 1}, {"command", "list"}, {"entries", entries}});
    return all_as_expected;
  }

 private:
  using Rows = std::vector<std::vector<std::string>>;

  static Rows algorithm_rows() {
    Rows rows{{"name", "family", "search", "space", "preprocessing"}};
    for (const Algorithm& algorithm : builtins()) {
      rows.push_back({algorithm.name, std::string(algorithm.family),
                      fmt::format("O({})", name_of(algorithm.time)),
                      fmt::format("O({})", name_of(algorithm.space)),
                      fmt::format("O({})", name_of(algorithm.preprocessing()))});
    }
    return rows;
  }

  static Rows claim_rows() {
    Rows rows{{"name", "expected", "statement"}};
    for (const Claim& claim : claims()) {
      rows.push_back({std::string(claim.name), std::string(name_of(claim.expected)),
                      std::string(claim.statement)});
    }
    return rows;
  }

  static Rows fault_rows() {
    Rows rows{{"name", "abi", "shape", "fault", "search"}};
    for (const faults::Fault& fault : faults::catalogue()) {
      if (fault.is_control()) continue;
      rows.push_back({std::string(fault.name), std::string(name_of(fault.abi)),
                      std::string(fault.shape), std::string(fault.description),
                      fault.is_exact_bytes() ? "exact bytes" : describe(fault.meaning())});
    }
    for (const faults::Sabotage& sabotage : faults::sabotages())
      rows.push_back(
          {std::string(sabotage.name), "-", "claim", std::string(sabotage.description), "-"});
    return rows;
  }

  static Rows family_rows() {
    Rows rows{{"name"}};
    for (const Family& family : families()) rows.push_back({std::string(family.name)});
    return rows;
  }

  static Rows target_rows() {
    Rows rows{{"name", "exposes", "packages"}};
    for (const functions::Processor& processor : functions::processors()) {
      rows.push_back({std::string(processor.name), std::string(processor.exposes),
                      fmt::to_string(fmt::join(processor.packages(), " "))});
    }
    rows.push_back({"all", "each of those for which the file compiles", "-"});
    return rows;
  }

  bool claims_ = false;
  bool targets_ = false;
  bool faults_ = false;
  bool families_ = false;
  ResultFiles files_;
};

}  // namespace

std::unique_ptr<Command> list_command() { return std::make_unique<ListCommand>(); }

}  // namespace haycheck::cli
