#include "haycheck/bench/complexity/other_meanings.hpp"

#include <algorithm>

#include "haycheck/properties/generators/fitting.hpp"
#include "haycheck/properties/generators/spelling.hpp"
#include "haycheck/properties/generators/words.hpp"

namespace haycheck::bench {
namespace {

/// No shape's text holds these, in either case.
constexpr std::string_view absent_letters = "0123456789";

/// Members begin as the pattern does, so each is a false start, and end in their own number.
void split_into_members(Case& draft, const Contract& contract) {
  constexpr std::size_t usual_size = 16;
  constexpr std::size_t digits = 5;
  const std::size_t count =
      std::min(draft.m() / std::max(usual_size, contract.min_pattern), contract.max_patterns);
  if (count < 2) return;
  const std::string stem = draft.pattern.substr(0, draft.m() / count - digits);
  draft.pattern.clear();
  for (std::size_t member = 0; member < count; ++member) {
    draft.pattern += stem;
    for (std::size_t rest = member, place = 0; place < digits;
         ++place, rest /= absent_letters.size())
      draft.pattern += absent_letters[rest % absent_letters.size()];
    draft.member_ends.push_back(static_cast<std::uint32_t>(draft.m()));
  }
}

/// The text's own letters come last, where a search that tries each member in turn meets them late.
std::string accepting_set(const Case& draft) {
  const ByteSet letters(draft.text + 'a');
  std::string set =
      words::repeated(absent_letters, draft.m() - std::min(draft.m(), letters.size()));
  for (std::size_t i = 0; i < letters.size(); ++i) set += letters.nth(i);
  return set;
}

Case spelled(Case draft, const Contract& contract) {
  const Meaning& meaning = contract.interface;
  if (meaning.is_plain() && !meaning.parameterized && contract.allowed_bytes().size() == 256)
    return draft;
  // An alphabet with no a spells it as its first letter, and that must stay apart from b.
  if (const Characters letters = Repertoire(contract).plainest(2);
      letters.size() == 2 && letters[0] == U'b' && letters[1] < 0x80) {
    for (std::string* word : {&draft.pattern, &draft.text})
      std::replace(word->begin(), word->end(), 'b', static_cast<char>(letters[1]));
  }
  Speller(contract).spell_plainly(draft);
  if (!meaning.is_plain()) Fitter(contract).fit(draft);
  return draft;
}

}  // namespace

Case in_meaning(Case draft, const Contract& contract, bool one_member) {
  const Patterns patterns = contract.interface.patterns;
  if (patterns == Patterns::many && !one_member) split_into_members(draft, contract);
  if (patterns == Patterns::unit || patterns == Patterns::set)
    draft.pattern = words::repeated(absent_letters, draft.m());
  if (patterns == Patterns::outside_set) draft.pattern = accepting_set(draft);
  return spelled(std::move(draft), contract);
}

Case matching_everywhere(std::size_t m, std::size_t n, const Contract& contract) {
  const bool is_outside = contract.interface.patterns == Patterns::outside_set;
  return spelled({std::string(m, is_outside ? 'b' : 'a'), std::string(n, 'a')}, contract);
}

Case dense_matches(std::size_t members, std::size_t n, const Contract& contract) {
  Case draft{.text = std::string(n, 'a')};
  for (std::size_t member = 1; member <= members; ++member) {
    draft.pattern.append(contract.min_pattern + member, 'a');
    draft.member_ends.push_back(static_cast<std::uint32_t>(draft.m()));
  }
  return spelled(std::move(draft), contract);
}

}  // namespace haycheck::bench
