// Starting other programs, and how they ended.
#pragma once

#include <sys/types.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "haycheck/properties/support/files.hpp"

namespace haycheck {

struct Pipe {
  Pipe();
  Descriptor read_end;
  Descriptor write_end;
};

/// Where a child's standard streams go. -1 leaves one as it is.
struct Streams {
  int input = -1;
  int output = -1;
  int errors = -1;
  /// Both or neither: these become descriptors 3 and 4.
  int third = -1;
  int fourth = -1;
};

/// The argv of a command, for exec. It points into `command`.
std::vector<char*> argv_of(const std::vector<std::string>& command);
/// Starts a program, found on PATH, that is killed if this process dies.
pid_t spawn(const std::vector<std::string>& command, Streams streams);
/// Waits for a child and returns its wait status.
int reap(pid_t child);
/// "exited with status 3" or "was killed by signal 6 (Aborted)".
std::string describe_exit(int wait_status);
/// The most telling line of a subject's standard error, as ": line", or nothing.
std::string error_excerpt(std::string_view errors);

struct Finished {
  int wait_status;
  /// Standard output and standard error together.
  std::string output;

  [[nodiscard]] bool ok() const { return wait_status == 0; }
};

Finished run_program(const std::vector<std::string>& command);
std::optional<Path> find_program(const std::string& name);
bool program_exists(const std::string& name);
/// The processors that this process may use.
unsigned available_cores();

/// From now on SIGINT and SIGTERM only make `interrupted` true. A second one ends the process.
void catch_interrupts();
bool interrupted();

}  // namespace haycheck
