#include <CLI/CLI.hpp>

#include <algorithm>
#include <array>
#include <csignal>
#include <sstream>

#include "haycheck/cli/commands/command.hpp"
#include "haycheck/cli/common/command_line.hpp"
#include "haycheck/cli/common/terminal.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/process.hpp"

namespace haycheck::cli {
namespace {

/// CLI11 splits "[a,b]" into a list and takes "++" for the end of a command, but both are ordinary
/// patterns and file names. Such words pass through it behind a mark.
void parse_literally(CLI::App& program) {
  static constexpr char mark = '\x01';
  for (CLI::App* command : program.get_subcommands({})) {
    for (CLI::Option* option : command->get_options()) {
      option->transform(
          [](const std::string& word) { return word.starts_with(mark) ? word.substr(1) : word; });
    }
  }
  std::vector<std::string> last_first(command_line().rbegin(), command_line().rend() - 1);
  for (std::string& word : last_first) {
    if (word.starts_with('[') || word.starts_with(mark) || word == "++") word.insert(0, 1, mark);
  }
  program.parse(last_first);
}

int run_command_line(int argc, char** argv) {
  command_line().assign(argv, argv + argc);
  // An inherited "ignore" would make workers vanish before their exit status is read.
  std::signal(SIGCHLD, SIG_DFL);
  // Past a file size limit, a write should fail and be cleaned up.
  std::signal(SIGXFSZ, SIG_IGN);
  std::signal(SIGPIPE, SIG_IGN);
  CLI::App program("Verifies, fuzzes and measures string matchers: its own, or yours.", "haycheck");
  program.set_version_flag("--version", "haycheck " HAYCHECK_VERSION);
  program.require_subcommand(0, 1);
  program.footer(
      "Examples:\n  haycheck check\n  haycheck check --lib libc.so.6 --symbol memmem\n  haycheck "
      "check --help\n\n"
      "Exit status: 0 all as expected, 1 a finding, 2 bad usage or a subject that cannot be "
      "loaded.");
  const std::array commands{list_command(),   check_command(),  claims_command(),
                            replay_command(), fuzz_command(),   merge_command(),
                            report_command(), search_command(), selftest_command()};
  std::array<CLI::App*, commands.size()> declared{};
  for (std::size_t i = 0; i < commands.size(); ++i) declared[i] = &commands[i]->declare(program);
  try {
    parse_literally(program);
  } catch (const CLI::Success& request) {
    std::ostringstream text;
    program.exit(request, text);
    print(text.str());
    return all_as_expected;
  } catch (const CLI::ParseError& error) {
    throw Error("{} (see --help)", error.what());
  }
  for (std::size_t i = 0; i < commands.size(); ++i) {
    if (declared[i]->parsed()) return commands[i]->run();
  }
  throw Error("name a command, such as `haycheck check`; `haycheck --help` lists them");
}

}  // namespace
}  // namespace haycheck::cli

int main(int argc, char** argv) {
  try {
    return haycheck::cli::run_command_line(argc, argv);
  } catch (const haycheck::cli::OutputClosed&) {
    std::signal(SIGPIPE, SIG_DFL);
    std::raise(SIGPIPE);
  } catch (const std::bad_alloc&) {
    haycheck::cli::complain("out of memory");
  } catch (const std::exception& error) {
    // Ctrl-C also reaches a compiler, whose failure is then no news.
    if (haycheck::interrupted()) return haycheck::cli::was_interrupted;
    haycheck::cli::complain(error.what());
  }
  return haycheck::cli::cannot_run;
}
