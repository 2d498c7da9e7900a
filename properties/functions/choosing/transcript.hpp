// What a function answered to the plain calls. A Reading is chosen from this alone.
#pragma once

#include <optional>
#include <vector>

#include "haycheck/properties/functions/answers/capacity.hpp"
#include "haycheck/properties/functions/choosing/candidates.hpp"

namespace haycheck::functions {

struct Observation {
  /// A single bound stands as its start, whatever it turns out to mean.
  Case input;
  /// Nothing if the call died or hung.
  std::optional<RawAnswer> answer{};
  std::vector<CappedAnswer> capped{};
  std::optional<Failure> death{};

  /// It gave a value, and no error.
  [[nodiscard]] bool gave_value() const { return answer && answer->error() == nullptr; }
  [[nodiscard]] Case as_meant(const Meaning& meaning) const {
    Case meant = input;
    if (meaning.range == Range::end) std::swap(meant.start, meant.end);
    return meant;
  }
};

template <class Visit>
void visit_fields(const Observation* /*tag*/, const Visit& visit) {
  archive::visit_each(visit, &Observation::answer, &Observation::capped);
}

struct Transcript {
  Candidate candidate;
  std::vector<Observation> observations{};
  /// False if a number that was guessed to be a length changes no answer.
  bool heeds_guesses = true;
};

}  // namespace haycheck::functions
