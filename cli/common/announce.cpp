#include "haycheck/cli/common/announce.hpp"

#include <fmt/format.h>

#include "haycheck/cli/common/terminal.hpp"
#include "haycheck/properties/judge/describe.hpp"
#include "haycheck/properties/storage/finding_file.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::cli {

void Announcer::add_to(CLI::App& app) {
  app.add_option("--findings", folder_, "Where findings are saved (default: haycheck-findings)")
      ->type_name("DIR");
}

std::string failure_text(const Finding& finding, const Contract& contract,
                         const std::string& how_found) {
  return fmt::format("{}  {}  {}   {}\n{}", bad("FAIL"), shown_name(finding.subject),
                     name_of(finding.failure.kind), printable(how_found),
                     describe(finding, contract));
}

std::string Announcer::announce(const Discovery& discovery, const Contract& contract,
                                const std::string& how_found) const {
  const Finding& finding = discovery.finding;
  std::string text = failure_text(
      finding, discovery.narrowed.value_or(contract),
      discovery.behind_flags.empty() ? how_found : "also, with " + discovery.behind_flags);
  std::string file;
  try {
    file = save_finding(finding, folder_);
    text += fmt::format("  replay   {}\n",
                        subjects_.replay_command(file, finding.subject, discovery.behind_flags));
  } catch (const Error& error) {
    complain(fmt::format("the finding is not saved: {}; choose another folder with --findings",
                         error.what()));
  }
  print(text + '\n');
  return file;
}

}  // namespace haycheck::cli
