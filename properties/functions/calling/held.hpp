// A string in its holder, with the units around it.
#pragma once

#include <string>

#include "haycheck/properties/cases/case.hpp"

namespace haycheck::functions {

struct Held {
  /// The holders of the batch protocol that are no Holder's own number.
  static constexpr std::uint32_t before_a_page = 4;
  static constexpr std::uint32_t past_a_position = 5;

  /// `string` is the case's pattern, its text or a chunk, with units of `width` bytes.
  Held(const Case& input, std::string_view string, Placement at, std::size_t width);

  std::uint32_t code = 0;
  /// In units.
  std::uint32_t before = 0;
  std::uint32_t after = 0;
  /// Empty if nothing lies around the string.
  std::string padded;
};

}  // namespace haycheck::functions
