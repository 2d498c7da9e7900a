// A whole Reading of one transcript, with what it rests on.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "haycheck/properties/functions/choosing/fit.hpp"

namespace haycheck::functions {

/// A value beside the matches.
struct Slot {
  enum class Place : std::uint8_t { part, field, returned, output };

  Place place;
  /// Of a part or a field, counted from 1.
  std::size_t number = 0;
  /// Empty if it has none.
  std::string name{};

  [[nodiscard]] Extra& in(Decoding& decoding) const {
    if (place == Place::part) return decoding.parts[number - 1];
    if (place == Place::field) return decoding.fields[number - 1];
    return place == Place::returned ? decoding.returned : decoding.output;
  }
};

struct Option {
  const Transcript* transcript;
  /// Its misfits include those of the values beside the matches, and of the empty pattern.
  Fit fit;
  /// Whether the matches alone are near to right.
  bool is_near = fit.is_near();
  Traits assumed{};
  /// Values that are not judged, though nothing says that they are beside the point.
  std::vector<Slot> ignored{};
  bool excludes_empty = false;
  /// What the plain calls print, if that was read apart from the transcript.
  std::optional<std::string> printed{};
  /// Other allowed Readings that are near. There are some only if a call is wrong under them all.
  std::vector<Sense> rivals{};
};

}  // namespace haycheck::functions
