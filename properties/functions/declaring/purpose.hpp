// How firmly a function says that it is a search.
#pragma once

#include <cstdint>

#include "haycheck/properties/functions/manifest.hpp"

namespace haycheck::functions {

enum class Purpose : std::uint8_t {
  /// Its name says so. Whatever it does on plain calls, it is held to a search.
  search,
  /// Its parameters say so. The same, unless it answers yes or no, which may be about anything.
  search_by_parameters,
  /// It is held to a search if it behaves much like one.
  possible,
  /// It matches approximately, or whole words. It is a search only if every plain call says so.
  other_matching,
  /// These two are called only when the user names them.
  unknown,
  changes,
};

Purpose purpose_of(const Function& function);
/// Whether a reader would take two of its parameters for a text and a pattern.
bool has_text_and_pattern(const Function& function);
/// Whether its name says that punctuation in its pattern has a meaning.
bool has_pattern_language(const Function& function);

}  // namespace haycheck::functions
