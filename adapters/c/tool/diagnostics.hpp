// Reads what the compiler and the linker say.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

namespace haycheck::native {

struct Diagnostic {
  /// One line, with a place only if that is in the user's code.
  std::string message;
  /// The entry that caused it, if any.
  std::optional<std::size_t> entry;
  /// Whether only the entry's steps did.
  bool is_in_steps = false;
};

/// The errors of a failed command, of which there is at least one.
std::vector<Diagnostic> errors_in(const std::string& output);
/// Mangled, and without the hooks of sanitizers, which haycheck itself provides.
std::set<std::string> undefined_symbols_in(const std::string& output);
std::string demangled(const std::string& symbol);

}  // namespace haycheck::native
