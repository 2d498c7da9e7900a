// Makes any case one that a contract admits, changing as little as it can.
#pragma once

#include "haycheck/properties/cases/repertoire.hpp"

namespace haycheck {

class Fitter {
 public:
  explicit Fitter(const Contract& contract);

  /// Leaves an admitted case as it is.
  void fit(Case& input) const;
  /// Only lengths and members, for a case whose characters are allowed.
  void fit_sizes(Case& input) const;

 private:
  [[nodiscard]] std::string with_allowed_characters(std::string_view word) const;
  void resize_within(std::string& word, std::size_t least, std::size_t most) const;
  [[nodiscard]] bool takes_any_character() const;
  void fit_characters(Case& input) const;
  void fit_members(Case& input) const;
  void fit_arrangement(Case& input) const;

  Contract contract_;
  Repertoire repertoire_;
  Characters plain_;
};

}  // namespace haycheck
