// What processes are doing, from /proc.
#pragma once

#include <sys/types.h>

#include <cstddef>

namespace haycheck {

/// What a process and its descendants are doing, from /proc.
struct Usage {
  double cpu_seconds = 0;
  /// Resident memory that no file backs.
  std::size_t memory_bytes = 0;
  /// Some thread is running, or waiting for a processor or the disk.
  bool runnable = false;
};

Usage usage_of(pid_t process);
std::size_t own_thread_count();
/// Also those that have left the process's group.
void kill_descendants(pid_t process);

}  // namespace haycheck
