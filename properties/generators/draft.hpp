// A case while a family builds it.
#pragma once

#include <cstddef>
#include <span>
#include <string>

#include "haycheck/properties/cases/case.hpp"
#include "haycheck/properties/generators/letters.hpp"

namespace haycheck {

/// What a family has to work with. It must leave a pattern of `m` and a text of `n` symbols.
struct Draft {
  Rng& rng;
  const ByteSet& allowed;
  Letters letters;
  std::size_t m;
  std::size_t n;
  /// The user's own data, for the family that draws from it.
  std::span<const std::string> samples;
  std::string& pattern;
  std::string& text;
};

}  // namespace haycheck
