#include "haycheck/properties/functions/calling/standard_output.hpp"

#include <fcntl.h>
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
  // It cannot grow, so a function that prints for ever cannot fill the memory.
  constexpr off_t most_printed = off_t{64} << 20U;
  const Descriptor memory(::memfd_create("printed", MFD_ALLOW_SEALING));
  if (memory.get() < 0 || ::ftruncate(memory.get(), most_printed) != 0 ||
      ::fcntl(memory.get(), F_ADD_SEALS, F_SEAL_GROW) != 0 ||
      ::dup2(memory.get(), STDOUT_FILENO) < 0)
    throw Error("cannot keep what the function prints: {}", system_error_text());
  capturing = ::getpid();
}

std::string take_standard_output() {
  std::cout.flush();
  std::fflush(stdout);
  std::cout.clear();
  std::clearerr(stdout);
  std::string printed(static_cast<std::size_t>(::lseek(STDOUT_FILENO, 0, SEEK_CUR)), '\0');
  if (printed.empty()) return printed;
  if (::pread(STDOUT_FILENO, printed.data(), printed.size(), 0) < 0 ||
      ::lseek(STDOUT_FILENO, 0, SEEK_SET) != 0)
    throw Error("cannot read what the function printed: {}", system_error_text());
  return printed;
}

}  // namespace haycheck::functions
