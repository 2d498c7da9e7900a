// Changes to a case that keep its structure in mind. Fuzzing and hill climbing share them.
#pragma once

#include <cstddef>
#include <functional>
#include <string>

#include "haycheck/properties/generators/fitting.hpp"
#include "haycheck/properties/generators/recipe.hpp"

namespace haycheck {

class Mutator {
 public:
  /// An engine's own mutation of plain bytes, which may know what the subject compares them with.
  using ByteMutation = std::function<void(std::string&)>;

  explicit Mutator(const Contract& contract, ByteMutation byte_mutation = {});

  /// Each of these gives a case that the contract admits.
  Case fresh(Rng& rng) const;
  Case fresh(LengthClass lengths, Rng& rng) const;
  /// A long case, aimed at a seam, a fallback or the overflow of a narrow table.
  Case fresh_at_threshold(Rng& rng) const;
  void mutate(Case& input, Rng& rng) const;
  /// Mixes in the other case's pattern, text or arrangement.
  void cross(Case& input, const Case& other, Rng& rng) const;
  /// Cuts, pads and replaces what the contract does not admit. Leaves an admitted case as it is.
  void fit(Case& input) const;

 private:
  CaseBuilder builder_;
  Fitter fitter_;
  ByteMutation byte_mutation_;
  std::vector<std::size_t> families_;
};

}  // namespace haycheck
