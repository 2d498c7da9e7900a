#include "haycheck/properties/support/process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sched.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>

#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck {
namespace {

volatile std::sig_atomic_t interrupt_seen = 0;

}  // namespace

Pipe::Pipe() {
  std::array<int, 2> ends{};
  if (::pipe2(ends.data(), O_CLOEXEC) != 0)
    throw Error("cannot make a pipe: {}", system_error_text());
  read_end = Descriptor(ends[0]);
  write_end = Descriptor(ends[1]);
}

std::vector<char*> argv_of(const std::vector<std::string>& command) {
  std::vector<char*> arguments;
  arguments.reserve(command.size() + 1);
  for (const std::string& word : command) arguments.push_back(const_cast<char*>(word.c_str()));
  arguments.push_back(nullptr);
  return arguments;
}

pid_t spawn(const std::vector<std::string>& command, Streams streams) {
  if (!program_exists(command.at(0))) throw Error("cannot find the program {}", command[0]);
  const std::vector<char*> arguments = argv_of(command);
  const pid_t parent = ::getpid();
  const pid_t child = ::fork();
  if (child < 0) throw Error("cannot start {}: {}", command[0], system_error_text());
  if (child > 0) return child;

  ::prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (::getppid() != parent) ::_exit(1);
  ::signal(SIGPIPE, SIG_DFL);
  if (streams.input >= 0) ::dup2(streams.input, STDIN_FILENO);
  if (streams.output >= 0) ::dup2(streams.output, STDOUT_FILENO);
  if (streams.errors >= 0) ::dup2(streams.errors, STDERR_FILENO);
  if (streams.third >= 0) {
    // By way of high numbers, since either may be 3 or 4 now.
    const std::array high{::fcntl(streams.third, F_DUPFD_CLOEXEC, 5),
                          ::fcntl(streams.fourth, F_DUPFD_CLOEXEC, 5)};
    ::dup2(high[0], 3);
    ::dup2(high[1], 4);
  }
  ::execvp(arguments[0], arguments.data());
  ::_exit(127);
}

int reap(pid_t child) {
  int status = 0;
  while (::waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  return status;
}

std::string describe_exit(int wait_status) {
  if (WIFEXITED(wait_status)) return fmt::format("exited with status {}", WEXITSTATUS(wait_status));
  const int signal = WTERMSIG(wait_status);
  return fmt::format("was killed by signal {} ({})", signal, ::strsignal(signal));
}

std::string error_excerpt(std::string_view errors) {
  std::string_view chosen;
  bool names_error = false;
  for (const std::string_view line : split(errors, '\n')) {
    const bool is_error = line.find("rror") != std::string_view::npos && !line.starts_with(' ');
    if (words_of(line).empty() || (names_error && !is_error)) continue;
    chosen = line;
    names_error = is_error;
  }
  return chosen.empty() ? "" : fmt::format(": {}", chosen.substr(0, 300));
}

Finished run_program(const std::vector<std::string>& command) {
  Pipe pipe;
  const Descriptor nothing = open_to_read("/dev/null");
  const pid_t child = spawn(command, {nothing.get(), pipe.write_end.get(), pipe.write_end.get()});
  pipe.write_end = Descriptor();
  std::string output = read_all(pipe.read_end.get(), std::size_t{1} << 28U, command[0]);
  return {reap(child), std::move(output)};
}

std::optional<Path> find_program(const std::string& name) {
  const auto if_runnable = [](const Path& file) {
    return ::access(file.c_str(), X_OK) == 0 ? std::optional(file) : std::nullopt;
  };
  if (name.find('/') != std::string::npos) return if_runnable(name);
  const char* path = std::getenv("PATH");
  for (const std::string_view folder : split(path != nullptr ? path : "/bin:/usr/bin", ':')) {
    if (auto found = if_runnable(Path(folder) / name)) return found;
  }
  return std::nullopt;
}

bool program_exists(const std::string& name) { return find_program(name).has_value(); }

unsigned available_cores() {
  cpu_set_t allowed;
  if (::sched_getaffinity(0, sizeof(allowed), &allowed) != 0) return 1;
  return static_cast<unsigned>(CPU_COUNT(&allowed));
}

void catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = [](int /*signal*/) { interrupt_seen = 1; };
  action.sa_flags = static_cast<int>(SA_RESETHAND | SA_RESTART);
  ::sigaction(SIGINT, &action, nullptr);
  ::sigaction(SIGTERM, &action, nullptr);
}

bool interrupted() { return interrupt_seen != 0; }

}  // namespace haycheck
