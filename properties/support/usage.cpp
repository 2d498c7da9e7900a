#include "haycheck/properties/support/usage.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

#include "haycheck/algos/core/function_ref.hpp"
#include "haycheck/properties/support/clock.hpp"

namespace haycheck {
namespace {

/// The fields of a `stat` file from the state on. They follow the name, which may hold brackets.
std::istringstream status_fields(const std::filesystem::path& task) {
  std::string status;
  std::getline(std::ifstream(task / "stat"), status);
  return std::istringstream(status.substr(status.rfind(')') + 1));
}

bool thread_is_runnable(const std::filesystem::path& task) {
  char state = 0;
  status_fields(task) >> state;
  return state == 'R' || state == 'D';
}

/// For a kernel without the `children` files: asks every process for its parent.
std::vector<pid_t> children_by_search(pid_t parent) {
  std::vector<pid_t> children;
  std::error_code gone;
  for (std::filesystem::directory_iterator entry("/proc", gone), end; !gone && entry != end;
       entry.increment(gone)) {
    const auto process =
        static_cast<pid_t>(std::strtol(entry->path().filename().c_str(), nullptr, 10));
    char state = 0;
    pid_t its_parent = 0;
    if (process > 0 && status_fields(entry->path()) >> state >> its_parent && its_parent == parent)
      children.push_back(process);
  }
  return children;
}

/// Visits a process and its descendants, children first, with whether it has a runnable thread.
void walk(pid_t process, FunctionRef<void(pid_t, bool)> visit) {
  static const bool lists_children = ::access("/proc/thread-self/children", R_OK) == 0;
  bool runnable = false;
  std::error_code gone;
  for (std::filesystem::directory_iterator task(fmt::format("/proc/{}/task", process), gone), end;
       !gone && task != end; task.increment(gone)) {
    runnable = runnable || thread_is_runnable(task->path());
    std::ifstream children(task->path() / "children");
    for (pid_t child = 0; children >> child;) walk(child, visit);
  }
  if (!lists_children) {
    for (const pid_t child : children_by_search(process)) walk(child, visit);
  }
  visit(process, runnable);
}

}  // namespace

Usage usage_of(pid_t process) {
  Usage usage;
  walk(process, [&](pid_t member, bool runnable) {
    usage.runnable |= runnable;
    clockid_t clock = 0;
    if (::clock_getcpuclockid(member, &clock) == 0) usage.cpu_seconds += cpu_seconds(clock);
    std::size_t total = 0;
    std::size_t resident = 0;
    std::size_t shared = 0;
    if (std::ifstream(fmt::format("/proc/{}/statm", member)) >> total >> resident >> shared) {
      usage.memory_bytes += (resident - shared) * static_cast<std::size_t>(::getpagesize());
    }
  });
  return usage;
}

std::size_t own_thread_count() {
  std::error_code ignored;
  return static_cast<std::size_t>(
      std::distance(std::filesystem::directory_iterator("/proc/self/task", ignored), {}));
}

void kill_descendants(pid_t process) {
  walk(process, [&](pid_t member, bool /*runnable*/) {
    if (member != process) ::kill(member, SIGKILL);
  });
}

}  // namespace haycheck
