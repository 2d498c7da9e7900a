// Compares a report's counts with those of an earlier one.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <tuple>
#include <vector>

#include "haycheck/bench/report/report.hpp"

namespace haycheck::bench {

/// The counts of an earlier report.
class Baseline {
 public:
  explicit Baseline(const Path& file);

  /// Random shapes are comparable only under this seed.
  [[nodiscard]] std::uint64_t seed() const { return seed_; }
  /// One sentence for each subject and count that rose by more than 5% on some input. Throws an
  /// Error if the two have no counted input in common.
  [[nodiscard]] std::vector<std::string> regressions(const Report& report) const;

 private:
  using Key = std::tuple<std::string, std::string, std::string, std::size_t, std::size_t,
                         std::size_t, std::size_t>;
  static Key key_of(const std::string& subject, const Point& point);

  Path file_;
  std::uint64_t seed_ = 0;
  std::map<Key, Point> points_;
};

}  // namespace haycheck::bench
