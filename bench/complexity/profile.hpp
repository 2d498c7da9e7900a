// What a complexity report knows about one subject.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "haycheck/properties/subjects/algorithm.hpp"

namespace haycheck::bench {

/// One measured input. What was not measured is 0.
struct Point {
  /// The variable that grows: "m", "n", "rho", "sigma", "matches", or "space" for m with n = 4m.
  /// Also "survey" for the start of a climb, and "verdict" for the times that one rests on.
  std::string sweep;
  std::string shape;
  std::size_t m = 0;
  std::size_t n = 0;
  std::size_t rho = 0;
  std::size_t sigma = 0;
  std::uint64_t preprocessing_work = 0;
  std::uint64_t search_work = 0;
  std::uint64_t space_bytes = 0;
  double preprocessing_seconds = 0;
  double search_seconds = 0;
  std::uint64_t matches = 0;
};

enum class Agreement : std::uint8_t { agrees, inconclusive, broken };

constexpr std::string_view name_of(Agreement agreement) {
  constexpr std::array<std::string_view, 3> names{"agrees", "inconclusive", "broken"};
  return names[static_cast<std::size_t>(agreement)];
}

/// The worst cost seen at one size.
struct Sampled {
  Point at;
  double cost;
};

struct Fit {
  /// "search", "preprocessing" or "space".
  std::string aspect;
  std::optional<Growth> stated;
  /// The best model first, then those that the data cannot tell from it.
  std::vector<Growth> models;
  /// cost = offset + constant * model. Only space has an offset.
  double constant = 0;
  double offset = 0;
  /// The root mean square of the relative error.
  double residual = 0;
  Agreement agreement = Agreement::inconclusive;
  std::vector<Sampled> samples{};
};

/// In the notation of findings.
struct WorstInput {
  std::size_t m;
  std::size_t n;
  double seconds;
  std::string pattern;
  std::string text;
};

struct Profile {
  std::string name;
  /// Whether costs are the probe's counts. Otherwise they are processor time.
  bool counted = false;
  std::vector<Point> points{};
  std::vector<Fit> fits{};
  /// Sentences for the reader, such as a foreign subject's worst input.
  std::vector<std::string> notes{};
  std::vector<Finding> findings{};
  /// If its times were judged: "linear", "superlinear", "exponential" or "inconclusive".
  std::string verdict{};
  /// For a superlinear one: "m", "n m", "n", "matches" or "n m^2".
  std::string grows_with{};
  /// Its times showed nothing, or not whether it keeps to what was expected.
  bool is_in_doubt = false;
  std::optional<WorstInput> worst{};
};

}  // namespace haycheck::bench
