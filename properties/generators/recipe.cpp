#include "haycheck/properties/generators/recipe.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "haycheck/properties/generators/bounds.hpp"
#include "haycheck/properties/generators/families.hpp"
#include "haycheck/properties/generators/fitting.hpp"
#include "haycheck/properties/generators/handling.hpp"
#include "haycheck/properties/generators/pattern_kinds.hpp"
#include "haycheck/properties/generators/spelling.hpp"

namespace haycheck {
namespace {

constexpr std::size_t longest_pattern = 70'000;

std::size_t near_power_of_two(Rng& rng, std::size_t low_bits, std::size_t high_bits) {
  const std::size_t power = std::size_t{1} << rng.between(low_bits, high_bits);
  return rng.one_in(2) ? power - 2 + rng.below(5) : rng.between(power / 2, power + 8);
}

/// Mostly just past a power of two, where a narrow table overflows.
std::size_t giant_size(Rng& rng) {
  const std::size_t power = std::size_t{1} << rng.between(14, 16);
  return power - 1 + rng.skewed(0, power / 16);
}

std::size_t draw_pattern_size(const Recipe& recipe, Rng& rng) {
  switch (recipe.lengths) {
    case LengthClass::tiny:
      return rng.one_in(40) ? 0 : rng.between(1, 8);
    case LengthClass::small:
      return rng.between(2, 32);
    case LengthClass::every:
      return rng.between(1, 132);
    case LengthClass::medium:
      return near_power_of_two(rng, 7, 9);
    case LengthClass::large:
      return recipe.giant ? giant_size(rng) : near_power_of_two(rng, 10, 13);
    case LengthClass::long_text:
      break;
  }
  return rng.one_in(8) ? rng.between(33, 300) : rng.skewed(1, 32);
}

/// A size outside the contract moves inside it, often to the very limit.
std::size_t fit_pattern_size(std::size_t m, const Contract& contract, Rng& rng) {
  const std::size_t low = contract.min_pattern;
  const std::size_t high = std::min({contract.max_pattern, low + longest_pattern,
                                     contract.pattern_fits ? contract.max_text : SIZE_MAX});
  if (m < low) return std::min(high, low + m);
  if (m > high) return rng.one_in(4) ? high : rng.between(low, high);
  return m;
}

std::size_t draw_text_size(const Recipe& recipe, std::size_t m, Rng& rng) {
  if (recipe.lengths == LengthClass::long_text) {
    std::size_t bits = std::max<std::size_t>(recipe.text_bits, 8);
    while (recipe.text_bits == 0 && bits < 20 && !rng.one_in(4)) ++bits;
    // Keeps n m small enough for a quadratic matcher.
    while (bits > 8 && m << bits > std::size_t{1} << 26U) --bits;
    const std::size_t power = std::size_t{1} << bits;
    return power + m + rng.skewed(0, rng.one_in(2) ? 64 : power / 4);
  }
  if (recipe.giant) return m + rng.skewed(0, 300);
  switch (rng.below(16)) {
    case 0:
      return m - rng.skewed(0, m);
    case 1:
      return m + rng.below(3);
    case 2:
    case 3:
      // Room for a few rounds of an unrolled vector loop.
      return m + rng.between(0, 640);
    case 4:
      return m + rng.between(0, std::min<std::size_t>(12 * m, 16384));
    default:
      return m + rng.between(0, 2 * m + 24);
  }
}

Placement draw_placement(std::size_t choice, std::size_t bytes, Rng& rng) {
  constexpr std::size_t page = 4096;
  if (choice == 0) return {Placement::Guard::after, 0};
  if (choice == 1) return {Placement::Guard::before, 0};
  const auto guard = rng.one_in(2) ? Placement::Guard::before : Placement::Guard::after;
  // Every alignment near a guard, or a page boundary somewhere inside the buffer.
  const std::size_t slack =
      rng.one_in(2) ? rng.between(1, 128) : 2 * page - rng.between(0, std::min(bytes, page));
  return {guard, static_cast<std::uint32_t>(slack)};
}

void draw_cuts(Rng& rng, Case& input) {
  const std::size_t n = input.n();
  const auto cut_at = [&](std::size_t offset) {
    input.cuts.push_back(static_cast<std::uint32_t>(offset));
  };
  const std::size_t style = rng.below(6);
  if (style == 1) cut_at(rng.between(0, n));
  if (style < 2) return;
  // Styles 2 to 5: single symbols, a fixed size, random sizes with empty chunks, a power of two.
  const std::size_t least = n / 512;
  std::size_t size = least + (style == 2 ? 1 : rng.skewed(1, 2 * input.m() + 2));
  if (style == 5) size = std::max<std::size_t>(1, std::bit_floor(n) >> rng.skewed(0, 8));
  for (std::size_t offset = 0; (offset += style == 4 ? rng.between(0, size) : size) <= n;) {
    cut_at(offset);
  }
}

void mirror(Case& input) {
  for (std::string* word : {&input.pattern, &input.text}) {
    std::reverse(word->begin(), word->end());
    for (std::size_t i = 0; input.width > 1 && i < word->size(); i += input.width)
      std::reverse(word->data() + i, word->data() + i + input.width);
  }
}

std::string draft_letters(Contract contract) {
  std::erase_if(contract.alphabet,
                [&](char byte) { return contract.metacharacters.find(byte) != std::string::npos; });
  return contract.allowed_bytes();
}

}  // namespace

LengthClass draw_length_class(Rng& rng) {
  constexpr std::array<std::size_t, length_class_count> per_thousand{370, 330, 240, 45, 9, 6};
  std::size_t index = 0;
  for (std::size_t ticket = rng.below(1000); ticket >= per_thousand[index]; ++index) {
    ticket -= per_thousand[index];
  }
  return static_cast<LengthClass>(index);
}

struct CaseBuilder::Finisher {
  Speller speller;
  Fitter fitter;
};

CaseBuilder::CaseBuilder(Contract contract, std::vector<std::string> samples)
    : contract_(std::move(contract)),
      allowed_(contract_.allowed_bytes()),
      letters_(draft_letters(contract_)),
      samples_(std::move(samples)) {
  if (contract_.interface.is_plain() && contract_.metacharacters.empty()) return;
  finisher_ = std::make_shared<const Finisher>(Finisher{Speller(contract_), Fitter(contract_)});
}

void CaseBuilder::expand(const Recipe& recipe, Case& input) const {
  constexpr std::size_t largest_character_set = 300;
  const Meaning& meaning = contract_.interface;
  Rng rng(recipe.seed);
  std::size_t m = fit_pattern_size(draw_pattern_size(recipe, rng), contract_, rng);
  std::size_t n = draw_text_size(recipe, m, rng);
  if (n > contract_.max_text) n = contract_.max_text - rng.skewed(0, contract_.max_text);
  if (contract_.pattern_fits) n = std::max(n, m);
  if (meaning.seeks_characters())
    m = meaning.patterns == Patterns::unit ? 1 : std::min(m, largest_character_set);

  static constexpr std::array<std::size_t, 8> letter_counts{2, 2, 2, 3, 3, 4, 6, 16};
  const std::size_t letter_count = rng.pick(letter_counts);
  input.pattern.clear();
  input.text.clear();
  input.member_ends.clear();
  input.width = meaning.parameterized ? sizeof(Symbol) : 1;
  Draft draft{rng,           letters_,  Letters(letters_, letter_count, rng), m, n, samples_,
              input.pattern, input.text};
  families()[recipe.family].build(draft);
  // The families aim at a search from the left.
  if (meaning.reports == Reports::last && !rng.one_in(4)) mirror(input);
  if (finisher_) adapt_pattern(recipe, draft, input);
  if (recipe.rewrite_seed != 0) {
    Rng other(recipe.rewrite_seed);
    rewrite(other, input);
  }
  // Apart, so that a case and its rewrite are placed alike.
  Rng spelling(rng.next());
  finish(spelling, input);
  arrange(recipe.placement, rng, input);
}

void CaseBuilder::adapt_pattern(const Recipe& recipe, Draft& draft, Case& input) const {
  static constexpr std::array<std::size_t, length_class_count> most_members{4, 9, 66, 520, 4200, 4};
  const Meaning& meaning = contract_.interface;
  if (meaning.seeks_characters()) {
    aim_at_characters(draft, meaning.patterns);
  } else if (!contract_.metacharacters.empty()) {
    add_metacharacters(draft, contract_.metacharacters);
  }
  if (meaning.patterns != Patterns::many) return;
  // Long patterns come in small sets, and short ones in large sets too.
  const std::size_t most = recipe.giant || draft.rng.one_in(4)
                               ? 4
                               : most_members[static_cast<std::size_t>(recipe.lengths)];
  input.member_ends = grow_members(draft, std::min(most, contract_.max_patterns));
}

void CaseBuilder::finish(Rng& rng, Case& draft) const {
  if (!finisher_) return;
  draft.width = 1;
  finisher_->speller.spell(draft, rng);
  finisher_->fitter.fit_sizes(draft);
}

void CaseBuilder::arrange(std::size_t placement, Rng& rng, Case& input) const {
  input.width = contract_.interface.width();
  input.text_at = draw_placement(placement % 3, input.text.size(), rng);
  input.pattern_at = draw_placement(placement / 3, input.pattern.size(), rng);
  input.bait = rng.one_in(2);
  input.gap = 0;
  input.gap_byte = 0;
  input.cuts.clear();
  if (contract_.interface.streaming) draw_cuts(rng, input);
  draw_bounds(contract_, rng, input);
  draw_handling(contract_, rng, input);
}

void CaseBuilder::rewrite(Rng& rng, Case& input) const {
  const std::size_t m = input.m();
  const std::size_t n = input.n();
  const std::size_t what = rng.below(4);
  if (what == 0) std::reverse(input.text.begin(), input.text.end());
  if (what == 1) std::reverse(input.pattern.begin(), input.pattern.end());
  if (what >= 2 && m > 0) {
    char& byte = input.pattern[rng.below(m)];
    byte = letters_.near(byte, rng);
  }
  if (m <= n && what != 2) input.text.replace(rng.between(0, n - m), m, input.pattern);
}

}  // namespace haycheck
