// The named kinds of input.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>

#include "haycheck/properties/generators/draft.hpp"

namespace haycheck {

/// A named kind of input. Length, alphabet, placement and chunking are drawn apart from it, so that
/// every family meets all of them.
struct Family {
  enum class Kind { bytes, parameterized, user_text, enumeration, huge };

  std::string_view name;
  Kind kind;
  /// Null for the kinds that the schedule builds itself.
  void (*build)(Draft&);
};

inline constexpr std::size_t max_families = 40;

std::span<const Family> families();
/// The index into `families()`. Throws an Error for an unknown name.
std::size_t family_index(std::string_view name);

}  // namespace haycheck
