// Compiling a user's source files.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "haycheck/properties/support/files.hpp"

namespace haycheck {

struct Toolchain {
  std::string c;
  std::string cxx;

  /// $CC and $CXX, else cc and c++. One of them alone, such as clang-19, also gives the other.
  static Toolchain from_environment();
  [[nodiscard]] bool is_named_clang() const;
  /// Asks the compiler.
  [[nodiscard]] bool is_clang() const;
};

struct Sources {
  std::vector<std::string> files;
  /// Given to both the compiler and the linker.
  std::vector<std::string> flags;
};

/// AddressSanitizer and UBSan, stopping at the first report.
std::vector<std::string> sanitizer_flags();

/// For every build of a user's code. They keep the compiler from answering for a function that the
/// user defines under a C library name, and keep file names true in findings.
std::vector<std::string> fidelity_flags();

/// ASAN_OPTIONS for running a subject. Leaks are no finding, and symbolizing every report would
/// make shrinking slow.
inline constexpr std::string_view asan_options =
    "detect_leaks=0:symbolize=0:malloc_context_size=0:quarantine_size_mb=16:"
    "allocator_may_return_null=1:alloc_dealloc_mismatch=0";

/// Builds a shared library in `folder` and returns its path. Throws an Error with the compiler's
/// message when it fails.
Path build_library(const Sources& sources, const Toolchain& toolchain,
                   const std::vector<std::string>& build_flags, const Path& folder);

/// A sanitized library can only be loaded by a process that started with the sanitizer's runtime.
/// Unless this one did, this starts the program again with it, and does not return.
void restart_with_sanitizer(const Toolchain& toolchain, const std::vector<std::string>& arguments);
/// `sanitizer_flags`, and what the toolchain needs to use the runtime loaded that way.
std::vector<std::string> shared_sanitizer_flags(const Toolchain& toolchain);

}  // namespace haycheck
