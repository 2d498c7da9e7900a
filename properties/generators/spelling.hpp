// Families draft a case over abstract letters. This spells it in a Meaning's units and cases, so
// that every family serves every Meaning.
#pragma once

#include "haycheck/properties/cases/repertoire.hpp"
#include "haycheck/properties/support/random.hpp"

namespace haycheck {

class Speller {
 public:
  explicit Speller(const Contract& contract);

  /// The draft has one byte for each letter. Letters that differ stay unequal, as far as the
  /// contract has enough characters.
  void spell(Case& draft, Rng& rng) const;
  /// With a to z as themselves and no change of case, for inputs that are timed or shown.
  void spell_plainly(Case& draft) const;

 private:
  class Palette;

  Meaning meaning_;
  std::string metacharacters_;
  Repertoire repertoire_;
  /// Without the metacharacters.
  Characters plain_;
};

}  // namespace haycheck
