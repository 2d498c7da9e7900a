// The C calling conventions that a foreign matcher may have.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "haycheck/properties/subjects/subject.hpp"

namespace haycheck {

enum class Abi : std::uint8_t {
  memmem,
  memrmem,
  strstr,
  count,
  plugin,
  strcasestr,
  strnstr,
  strrstr,
  wcsstr,
  memchr,
  memrchr,
  rawmemchr,
  strchr,
  strrchr,
  strchrnul,
  wmemchr,
  wcschr,
  strpbrk,
  strspn,
  strcspn,
};
inline constexpr std::array<std::string_view, 20> abi_names{
    "memmem",    "memrmem", "strstr", "count",   "plugin",    "strcasestr", "strnstr",
    "strrstr",   "wcsstr",  "memchr", "memrchr", "rawmemchr", "strchr",     "strrchr",
    "strchrnul", "wmemchr", "wcschr", "strpbrk", "strspn",    "strcspn"};

/// One row of the table of conventions.
struct Convention {
  std::string_view signature;
  /// The same as the values of --arguments and --answer.
  std::string_view arguments;
  std::string_view answer;
  Meaning meaning;
  void (*call)(void* function, const Stage& stage, Answer& answer);
};

const Convention& convention_of(Abi abi);
/// The row that a function of this name is held to, if any.
std::optional<Abi> abi_for_symbol(std::string_view symbol);
/// The row's Meaning with the stated parts. Throws an Error if its signature cannot carry them.
Meaning meaning_of(Abi abi, const Stated& stated);

constexpr std::string_view name_of(Abi abi) { return abi_names[static_cast<std::size_t>(abi)]; }
/// Throws an Error for an unknown name.
Abi abi_named(std::string_view name);

/// Calls `function` by the convention. The contract's interface is replaced by the convention's,
/// with the contract's stated parts.
std::unique_ptr<Session> abi_session(void* function, Abi abi, Contract contract);

/// A function of a shared library, as dlopen finds it. Pass the result through `resolve`.
Subject library_subject(const std::string& library, const std::string& symbol, Abi abi,
                        const Contract& contract);

}  // namespace haycheck
