// Loads a shared library so that the code that runs is the code that was named.
#pragma once

#include <string>
#include <string_view>

#include "haycheck/properties/support/error.hpp"

namespace haycheck {

/// The library's calls bind as in a program that is linked with it: to its own functions first,
/// and only then to libc's. Throws an Error if that cannot be arranged, or if the symbol is not a
/// function of the library itself.
void* load_function(const std::string& library, const std::string& symbol);

/// Calls a loaded function. One call serves char and wchar_t, const or not, which UBSan would take
/// for a mismatch.
template <class Result, class... Arguments>
#ifdef __clang__
__attribute__((no_sanitize("function")))
#endif
Result
call_as(void* function, Arguments... arguments) {
  return reinterpret_cast<Result (*)(Arguments...)>(function)(arguments...);
}

/// For a symbol that no library has, or with `other` only that one.
Error missing_symbol(const std::string& symbol, std::string_view other);
/// Whether an error of `load_function` means only that the library lacks the symbol.
bool says_symbol_is_missing(std::string_view error);

}  // namespace haycheck
