#include "haycheck/properties/functions/calling/standard_output.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <cstdio>
#include <iostream>

#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/files.hpp"

namespace haycheck::functions {

void capture_standard_output() {
  // A forked worker must not share its parent's.
  static pid_t capturing = 0;
  if (capturing == ::getpid()) return;
  std::fflush(stdout);
  const Descriptor memory(::memfd_create("printed", 0));
  if (memory.get() < 0 || ::dup2(memory.get(), STDOUT_FILENO) < 0)
    throw Error("cannot keep what the function prints: {}", system_error_text());
  capturing = ::getpid();
}

std::string take_standard_output() {
  std::cout.flush();
  std::fflush(stdout);
  std::string printed(static_cast<std::size_t>(::lseek(STDOUT_FILENO, 0, SEEK_CUR)), '\0');
  if (printed.empty()) return printed;
  if (::pread(STDOUT_FILENO, printed.data(), printed.size(), 0) < 0 ||
      ::lseek(STDOUT_FILENO, 0, SEEK_SET) != 0)
    throw Error("cannot read what the function printed: {}", system_error_text());
  return printed;
}

}  // namespace haycheck::functions
