#include "haycheck/properties/generators/mutate.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "haycheck/algos/periods/borders.hpp"
#include "haycheck/properties/cases/folding.hpp"
#include "haycheck/properties/generators/families.hpp"
#include "haycheck/properties/generators/words.hpp"

namespace haycheck {
namespace {

/// Works in bytes, at positions that are multiples of the symbol width.
struct Surgery {
  std::size_t cut(const std::string& word) { return rng.between(0, word.size() / width) * width; }
  std::string& either() { return rng.one_in(2) ? pattern : text; }

  std::string some_symbol() {
    const std::string& word = either();
    std::string symbol = word.substr(rng.below(word.size() / width) * width, width);
    symbol.resize(width, 'a');
    if (rng.one_in(3)) {
      char& byte = symbol[rng.below(width)];
      byte = allowed.near(byte, rng);
    }
    return symbol;
  }

  void change_symbol(std::string& word) {
    const std::size_t at = cut(word);
    const std::size_t replaced = rng.one_in(4) ? 0 : width;
    word.replace(at, replaced, some_symbol());
  }

  void overwrite_text(std::size_t at, std::string_view piece) {
    text.replace(at, piece.size(), piece);
  }

  /// Replaces the pattern, and its copies in the text with it. Plants one if there was none.
  void replace_pattern(const std::string& changed) {
    std::string rebuilt;
    std::size_t done = 0;
    for (std::size_t at = 0, copies = 0; !pattern.empty() && copies < 16; ++copies) {
      if ((at = text.find(pattern, done)) == std::string::npos || at % width != 0) break;
      rebuilt.append(text, done, at - done).append(changed);
      done = at + pattern.size();
    }
    text = rebuilt.append(text, done);
    if (done == 0) overwrite_text(cut(text), changed);
    pattern = changed;
  }

  void repeat_period() {
    std::string& word = either();
    const std::size_t at = cut(word);
    const std::string unit = word.substr(at, rng.skewed(1, pattern.size() / width + 1) * width);
    word.insert(at, words::repeated(unit, unit.size() * rng.skewed(1, 8)));
  }

  void splice_border() {
    const auto border_of = borders(pattern);
    const std::size_t prefix = rng.one_in(2) ? pattern.size() : cut(pattern);
    const std::size_t border = border_of[prefix] / width * width;
    const std::array pieces{pattern.substr(0, prefix), pattern.substr(cut(pattern)),
                            pattern.substr(0, prefix - border) + pattern};
    const std::size_t at = cut(text);
    text.insert(at, rng.pick(pieces));
  }

  void plant_near_miss() {
    std::string copy = pattern;
    const std::size_t at = rng.below(copy.size() / width) * width;
    if (!copy.empty()) copy.replace(at, width, some_symbol());
    overwrite_text(cut(text), copy);
  }

  void plant_match() {
    const std::size_t last = text.size() - std::min(text.size(), pattern.size());
    overwrite_text(rng.pick(std::array{std::size_t{0}, last, cut(text)}), pattern);
  }

  void change_in_both() {
    std::string changed = pattern;
    change_symbol(changed);
    replace_pattern(changed);
  }

  void rename_in_both() {
    const std::string from = some_symbol();
    std::string to = from;
    to[0] = allowed.near(to[0], rng);
    for (std::string* word : {&pattern, &text}) {
      for (std::size_t at = 0; at < word->size(); at += width) {
        if (word->compare(at, width, from) == 0) word->replace(at, width, to);
      }
    }
  }

  void jump_to_boundary() {
    const std::size_t power = std::size_t{1} << rng.skewed(2, 13);
    const std::size_t size = (power - 1 + rng.below(3)) * width;
    if (rng.one_in(2)) return replace_pattern(words::repeated(pattern, size));
    const std::size_t kept = std::min(size, cut(text));
    text.insert(0, words::repeated(some_symbol(), size - kept));
  }

  void change_one() { change_symbol(either()); }

  void erase_block() {
    std::string& word = either();
    const std::size_t at = cut(word);
    word.erase(at, rng.skewed(1, word.size() / width) * width);
  }

  void pattern_from_text() {
    const std::size_t at = cut(text);
    pattern = text.substr(at, pattern.size() + rng.below(2) * width);
  }

  Rng& rng;
  const ByteSet& allowed;
  std::size_t width;
  std::string& pattern;
  std::string& text;
};

void change_case(const Meaning& meaning, std::string& word, Rng& rng) {
  Characters characters = characters_of(word, meaning.units);
  for (std::size_t count = rng.skewed(1, characters.size()); count > 0 && !word.empty(); --count) {
    char32_t& character = characters[rng.below(characters.size())];
    character = rng.pick(cases_of(character, meaning.ignore_case));
  }
  word = units_of(characters, meaning.units);
}

/// Takes a member out of the set, or a copy of it, to stand as the pattern. Returns the rest.
std::vector<std::string> single_out_member(Case& input, Rng& rng) {
  const auto views = input.members();
  std::vector<std::string> rest(views.begin(), views.end());
  std::swap(rest[rng.below(rest.size())], rest.back());
  if (rest.size() > 1 && rng.one_in(8)) rest.pop_back();
  input.pattern = rest.back();
  if (!rng.one_in(4)) rest.pop_back();
  return rest;
}

void rejoin_members(Case& input, const std::vector<std::string>& rest) {
  input.member_ends.assign(1, static_cast<std::uint32_t>(input.m()));
  for (const std::string& member : rest) {
    input.pattern += member;
    input.member_ends.push_back(static_cast<std::uint32_t>(input.m()));
  }
}

}  // namespace

Mutator::Mutator(const Contract& contract, ByteMutation byte_mutation)
    : builder_(contract), fitter_(contract), byte_mutation_(std::move(byte_mutation)) {
  const auto kind =
      contract.interface.parameterized ? Family::Kind::parameterized : Family::Kind::bytes;
  for (std::size_t index = 0; index < families().size(); ++index) {
    if (families()[index].kind == kind) families_.push_back(index);
  }
}

Case Mutator::fresh(Rng& rng) const { return fresh(draw_length_class(rng), rng); }

Case Mutator::fresh(LengthClass lengths, Rng& rng) const {
  Case input;
  builder_.expand({rng.pick(families_), lengths, rng.below(placement_count), rng.next()}, input);
  return input;
}

Case Mutator::fresh_at_threshold(Rng& rng) const {
  static const std::array aimed{family_index("seams"), family_index("false-starts"),
                                family_index("long-border"), family_index("periodic")};
  if (builder_.contract().interface.parameterized) return fresh(LengthClass::long_text, rng);
  const std::size_t kind = rng.one_in(4) ? rng.between(1, 3) : 0;
  Recipe recipe{aimed[kind], kind == 2 ? LengthClass::large : LengthClass::long_text,
                rng.below(placement_count), rng.next()};
  recipe.giant = kind == 2;
  recipe.text_bits = kind == 0 && rng.one_in(48) ? 20 : rng.between(12, rng.one_in(4) ? 17 : 16);
  Case input;
  builder_.expand(recipe, input);
  return input;
}

void Mutator::mutate(Case& input, Rng& rng) const {
  static constexpr std::array moves{
      &Surgery::repeat_period, &Surgery::splice_border,    &Surgery::plant_near_miss,
      &Surgery::plant_match,   &Surgery::change_in_both,   &Surgery::rename_in_both,
      &Surgery::change_one,    &Surgery::erase_block,      &Surgery::jump_to_boundary,
      &Surgery::erase_block,   &Surgery::pattern_from_text};
  Surgery surgery{rng, builder_.allowed(), input.width, input.pattern, input.text};
  const Meaning& meaning = builder_.contract().interface;
  const bool is_set = meaning.patterns == Patterns::many;
  const auto rest = is_set ? single_out_member(input, rng) : std::vector<std::string>();
  if (meaning.ignore_case != IgnoreCase::no && rng.one_in(6)) {
    change_case(meaning, surgery.either(), rng);
  } else if (byte_mutation_ && rng.one_in(3)) {
    const bool in_both = !rng.one_in(3);
    std::string& word = in_both ? input.pattern : surgery.either();
    std::string changed = word;
    byte_mutation_(changed);
    changed.resize(changed.size() / input.width * input.width);
    in_both ? surgery.replace_pattern(changed) : word.swap(changed);
  } else {
    (surgery.*rng.pick(moves))();
  }
  if (is_set) rejoin_members(input, rest);
  fit(input);
  if (rng.one_in(4)) builder_.arrange(rng.below(placement_count), rng, input);
}

void Mutator::cross(Case& input, const Case& other, Rng& rng) const {
  Surgery surgery{rng, builder_.allowed(), input.width, input.pattern, input.text};
  switch (rng.below(4)) {
    case 0:
      surgery.replace_pattern(other.pattern);
      break;
    case 1: {
      const std::string start = input.pattern.substr(0, surgery.cut(input.pattern));
      surgery.replace_pattern(start + other.pattern.substr(surgery.cut(other.pattern)));
      break;
    }
    case 2:
      input.text.insert(surgery.cut(input.text), other.text);
      break;
    default:
      input.pattern_at = other.pattern_at;
      input.text_at = other.text_at;
      input.bait = other.bait;
      input.cuts = other.cuts;
  }
  fit(input);
}

void Mutator::fit(Case& input) const { fitter_.fit(input); }

}  // namespace haycheck
