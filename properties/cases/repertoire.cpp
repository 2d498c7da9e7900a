#include "haycheck/properties/cases/repertoire.hpp"

#include "haycheck/properties/cases/folding.hpp"

namespace haycheck {

Repertoire::Repertoire(const Contract& contract)
    : meaning_(contract.interface),
      alphabet_(
          characters_of(contract.alphabet, meaning_.units == Units::u8 ? Units::u8 : Units::utf8)),
      nul_(!contract.no_nul && !meaning_.nul_terminated),
      ascii_(contract.ascii),
      disputed_case_(contract.disputed_case) {}

bool Repertoire::contains(char32_t character) const {
  if (meaning_.parameterized) return true;
  if ((character == 0 && !nul_) || (character >= 0x80 && ascii_) ||
      !is_character(character, meaning_.units)) {
    return false;
  }
  if (!alphabet_.empty()) return alphabet_.find(character) != Characters::npos;
  return meaning_.ignore_case != IgnoreCase::unicode || disputed_case_ || character < 0x80 ||
         has_agreed_case(character);
}

Characters Repertoire::plainest(std::size_t count) const {
  Characters chosen;
  Characters classes;
  const auto offer = [&](char32_t character) {
    if (chosen.size() == count || !contains(character)) return;
    const char32_t its_class = folded(character, meaning_.ignore_case);
    if (classes.find(its_class) != Characters::npos) return;
    classes += its_class;
    chosen += character;
  };
  for (char32_t step = 0; step < 0x100; ++step) offer((U'a' + step) % 0x100);
  for (const char32_t character : alphabet_) offer(character);
  for (char32_t ideograph = 0x4e00; ideograph < 0x4f00; ++ideograph) offer(ideograph);
  return chosen;
}

}  // namespace haycheck
