// Judges growth with n: follows shapes to ever longer texts, with one pattern length.
#pragma once

#include <span>
#include <vector>

#include "haycheck/bench/complexity/line.hpp"

namespace haycheck::bench {

class TextJudge {
 public:
  /// What it times is added to `points`.
  TextJudge(SubjectTimer& timer, std::vector<Point>& points) : timer_(timer), points_(points) {}

  /// Tries shapes with no match before those with many, so that the verdict tells the two apart.
  /// With `must_tell`, a shape that cannot be followed far enough makes it inconclusive.
  void follow(std::vector<Shape> shapes, std::size_t m, bool must_tell);
  /// Linear only if some shape went far enough to have shown otherwise.
  [[nodiscard]] GrowthVerdict verdict() const;
  [[nodiscard]] bool has_convicted() const { return verdict_.finding.has_value(); }

 private:
  [[nodiscard]] bool has_many_matches(const Shape& shape, std::size_t m) const;
  GrowthVerdict follow_rise(Line& line, std::size_t n);
  GrowthVerdict follow_line(Line& line, std::size_t m, bool must_tell);

  SubjectTimer& timer_;
  std::vector<Point>& points_;
  GrowthVerdict verdict_{.growth = Growth::n};
  bool has_told_ = false;
};

}  // namespace haycheck::bench
