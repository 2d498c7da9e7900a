// The program's commands, one file each.
#pragma once

#include <CLI/App.hpp>

#include <memory>
#include <string>

namespace haycheck::cli {

class Command {
 public:
  Command() = default;
  Command(const Command&) = delete;
  Command& operator=(const Command&) = delete;
  virtual ~Command() = default;

  /// Adds the subcommand and its options.
  virtual CLI::App& declare(CLI::App& program) = 0;
  /// Returns the exit status.
  virtual int run() = 0;

 protected:
  static CLI::App& subcommand(CLI::App& program, const std::string& name,
                              const std::string& summary, const std::string& examples) {
    return *program.add_subcommand(name, summary)->footer("Examples:\n" + examples);
  }
};

std::unique_ptr<Command> list_command();
std::unique_ptr<Command> check_command();
std::unique_ptr<Command> claims_command();
std::unique_ptr<Command> replay_command();
std::unique_ptr<Command> fuzz_command();
std::unique_ptr<Command> merge_command();
std::unique_ptr<Command> report_command();
std::unique_ptr<Command> search_command();
std::unique_ptr<Command> selftest_command();

}  // namespace haycheck::cli
