// Where a subject has objects, some cases stand for a short sequence of calls as well: one object
// is asked again, and two take turns.
#pragma once

#include <vector>

#include "haycheck/properties/generators/fitting.hpp"
#include "haycheck/properties/support/random.hpp"

namespace haycheck {

class TurnMaker {
 public:
  explicit TurnMaker(const Contract& contract) : contract_(contract), fitter_(contract) {}

  /// The case itself on object 1, and then its turns on objects 1 and 2, if it has any. They depend
  /// on nothing but the case. Empty for a subject without objects.
  [[nodiscard]] std::vector<Case> turns_of(const Case& input) const;
  [[nodiscard]] bool has_turns(const Case& input) const;

 private:
  [[nodiscard]] Case varied(Case input, bool varies_text, bool varies_pattern, Rng& rng) const;

  Contract contract_;
  Fitter fitter_;
};

}  // namespace haycheck
