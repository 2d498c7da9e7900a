#include "haycheck/properties/generators/punctuation.hpp"

#include <algorithm>

#include "haycheck/properties/generators/fitting.hpp"
#include "haycheck/properties/generators/words.hpp"

namespace haycheck::punctuation {
namespace {

enum class Site : std::uint8_t { after, before, between, in_pattern };
constexpr std::size_t site_count = 4;

bool is_separator(char32_t character) {
  const char32_t lower = character | 0x20U;
  return character < 0x80 && (lower < U'a' || lower > U'z') &&
         (character < U'0' || character > U'9');
}

/// Returns the text. `pattern` is not empty.
Characters text_around(Characters& pattern, char32_t separator, Site site, Rng& rng) {
  if (site == Site::after) return pattern + separator;
  if (site == Site::before) return separator + pattern;
  if (site == Site::between) return pattern + separator + pattern + separator + pattern;
  // The near miss in front is a match if the separator stands for any character.
  const Characters near_miss = pattern;
  pattern[rng.below(pattern.size())] = separator;
  return near_miss + pattern + pattern;
}

Case separated(const Contract& contract, Characters letters, char32_t separator, Site site,
               Rng& rng) {
  const Meaning& meaning = contract.interface;
  if (letters.size() > 1) std::erase(letters, separator);
  letters.resize(std::min<std::size_t>(letters.size(), 2));
  const std::size_t wanted = meaning.seeks_characters() ? 1 : rng.between(1, 3);
  const std::size_t room = std::min(contract.max_pattern, contract.max_text - 1);
  Characters pattern(std::max({std::min(wanted, room), contract.min_pattern, std::size_t{1}}), 0);
  for (char32_t& character : pattern) character = rng.pick(letters);
  const Characters text = text_around(pattern, separator, site, rng);
  return {units_of(pattern, meaning.units), units_of(text, meaning.units)};
}

/// A few letters, so that they repeat, and one time in `odds` a metacharacter.
std::string marked_word(const CaseBuilder& builder, std::size_t size, std::size_t odds, Rng& rng) {
  std::string word(size, 0);
  for (char& letter : word) {
    letter = rng.one_in(odds) ? rng.pick(builder.contract().metacharacters)
             : rng.one_in(8)  ? builder.letters().random(rng)
                              : builder.letters().nth(rng.below(2));
  }
  return word;
}

}  // namespace

Listing separators(const Contract& contract) {
  const Repertoire repertoire(contract);
  Characters marks;
  for (char32_t character = 0; character < 0x80; ++character) {
    if (is_separator(character) && repertoire.contains(character)) marks += character;
  }
  const auto fill = [marks, letters = repertoire.plainest(3), fitter = Fitter(contract)](
                        const CaseBuilder& builder, std::uint64_t rank, Rng& rng, Case& input) {
    const Case plain = separated(builder.contract(), letters, marks[rank % marks.size()],
                                 static_cast<Site>(rank / marks.size()), rng);
    input = plain;
    fitter.fit(input);
    builder.arrange(rng.below(placement_count), rng, input);
    // What was drawn beside the strings must not take the match away.
    input.pattern = plain.pattern;
    input.start = input.end = std::nullopt;
    fitter.fit(input);
  };
  return {site_count * marks.size(), fill, true};
}

void punctuated(const CaseBuilder& builder, Rng& rng, Case& draft) {
  // Longer ones could hold enough metacharacters to stall a matcher that backtracks.
  constexpr std::size_t longest = 5;
  const std::string period = marked_word(builder, rng.between(1, 3), 3, rng);
  const std::size_t m = rng.between(period.size(), std::min(2 * period.size() + 1, longest));
  draft.pattern = words::repeated(period, m);
  draft.text = marked_word(builder, rng.below(3), 3, rng);
  draft.text += words::repeated(period, m + rng.below(3) * period.size());
  draft.text += marked_word(builder, rng.below(3), 3, rng);
}

void filled_in(const CaseBuilder& builder, Rng& rng, Case& draft) {
  constexpr std::size_t seldom = 12;
  draft.pattern.clear();
  draft.text = marked_word(builder, rng.one_in(4) ? rng.between(1, 2) : 0, seldom, rng);
  const auto add_literal = [&] {
    std::string literal(rng.one_in(2) ? 1 : rng.below(3), 0);
    for (char& letter : literal) letter = builder.letters().nth(rng.below(3));
    draft.pattern += literal;
    draft.text += literal;
  };
  for (std::size_t marks = rng.between(1, 3); marks > 0; --marks) {
    add_literal();
    draft.pattern += rng.pick(builder.contract().metacharacters);
    draft.text += marked_word(builder, rng.below(5), seldom, rng);
  }
  add_literal();
  if (rng.one_in(4)) draft.text += marked_word(builder, rng.between(1, 2), seldom, rng);
}

}  // namespace haycheck::punctuation
