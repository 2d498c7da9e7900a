// The characters that a contract allows.
#pragma once

#include "haycheck/properties/cases/characters.hpp"
#include "haycheck/properties/cases/contract.hpp"

namespace haycheck {

class Repertoire {
 public:
  explicit Repertoire(const Contract& contract);

  [[nodiscard]] bool contains(char32_t character) const;
  /// Up to `count` members in the order that reads best, no two of them equal under the Meaning.
  [[nodiscard]] Characters plainest(std::size_t count) const;

 private:
  Meaning meaning_;
  Characters alphabet_;
  bool nul_;
  bool ascii_;
  bool disputed_case_;
};

}  // namespace haycheck
