// The exception whose message is for the user.
#pragma once

#include <fmt/format.h>

#include <stdexcept>
#include <utility>

namespace haycheck {

/// Bad usage, bad input or a subject that cannot be loaded. The message is one line for the user.
class Error : public std::runtime_error {
 public:
  template <class... Args>
  explicit Error(fmt::format_string<Args...> format, Args&&... args)
      : std::runtime_error(fmt::format(format, std::forward<Args>(args)...)) {}
};

}  // namespace haycheck
