#include "haycheck/properties/generators/schedule.hpp"

#include <algorithm>

#include "haycheck/properties/generators/families.hpp"
#include "haycheck/properties/support/error.hpp"

namespace haycheck {
namespace {

/// Shards take turns by tiles, so that each gets the same mixture and neighbours stay together.
constexpr std::uint64_t tile = 8;

bool suits(const Family& family, const Contract& contract, const ScheduleOptions& options) {
  const bool parameterized = contract.interface.parameterized;
  switch (family.kind) {
    case Family::Kind::bytes:
      return !parameterized;
    case Family::Kind::parameterized:
      return parameterized;
    case Family::Kind::user_text:
      return !parameterized && !options.samples.empty();
    case Family::Kind::huge:
      return options.huge && contract.interface.allows_gap() && contract.max_pattern > 0 &&
             contract.max_text == max_case_bytes && contract.allowed_bytes().size() > 1;
    case Family::Kind::enumeration:
      break;
  }
  return true;
}

void split_members(Case& input, char separator) {
  std::uint32_t size = 0;
  for (const char letter : input.pattern + separator) {
    if (letter == separator) input.member_ends.push_back(size);
    size += letter == separator ? 0 : 1;
  }
  std::erase(input.pattern, separator);
}

}  // namespace

Schedule::Schedule(const Contract& contract, const ScheduleOptions& options)
    : builder_(contract, options.samples), seed_(options.seed), shard_(options.shard) {
  std::vector<bool> wanted(families().size(), options.families.empty());
  for (const std::string& name : options.families) wanted[family_index(name)] = true;
  for (std::size_t index = 0; index < families().size(); ++index) {
    const Family& family = families()[index];
    if (!wanted[index] || !suits(family, contract, options)) continue;
    if (family.kind == Family::Kind::enumeration) add_enumeration(index);
    if (family.kind == Family::Kind::huge) huge_cases_ = tile / 2;
    // The user's data is why they passed it: it gets about a third of the generated cases.
    const std::size_t turns = family.kind == Family::Kind::user_text ? 9 : 1;
    if (family.build != nullptr) generated_.insert(generated_.end(), turns, index);
  }
}

void Schedule::add_enumeration(std::size_t family) {
  const Contract& contract = builder_.contract();
  const bool binary = families()[family].name == "all-binary";
  const std::size_t radix = binary ? 2 : 3;
  const Meaning& meaning = contract.interface;
  std::string letters;
  for (std::size_t i = 0; i < std::min(radix, builder_.letters().size()); ++i) {
    letters += builder_.letters().nth(i);
  }
  static constexpr std::array<Symbol, 3> symbols{parameter(0), parameter(1), 0};
  if (meaning.parameterized) letters = bytes_of(Symbols(symbols).first(radix));
  Contract sizes = contract;
  std::string extra = contract.metacharacters.substr(0, 3);
  if (meaning.patterns == Patterns::unit) sizes.min_pattern = sizes.max_pattern = 1;
  if (meaning.patterns == Patterns::many) {
    extra += separator();
    sizes = {.max_text = contract.max_text};
  }
  const std::size_t shorter = extra.empty() ? 0 : 1;
  Enumeration pairs(letters, extra, meaning.parameterized ? sizeof(Symbol) : 1,
                    binary ? 8 - shorter : 5, binary ? 12 - 5 * shorter : 8 - 3 * shorter, sizes);
  if (pairs.size() > 0) enumerations_.push_back({family, std::move(pairs)});
}

char Schedule::separator() const {
  const std::string taken =
      std::string{builder_.letters().nth(0), builder_.letters().nth(1), builder_.letters().nth(2)} +
      builder_.contract().metacharacters;
  char byte = 0;
  while (taken.find(byte) != std::string::npos) ++byte;
  return byte;
}

std::uint64_t Schedule::share_of(std::uint64_t total) const {
  if (generated_.empty()) {
    std::uint64_t size = huge_cases_;
    for (const Enumerated& source : enumerations_) size += source.pairs.size();
    total = std::min(total, size);
  }
  const std::uint64_t round = tile * shard_.count;
  const std::uint64_t before = tile * (shard_.index - 1);
  return total / round * tile + std::clamp(total % round, before, before + tile) - before;
}

std::size_t Schedule::draw(std::uint64_t index, Case& input) const {
  std::uint64_t position = (index / tile * shard_.count + shard_.index - 1) * tile + index % tile;
  if (position < huge_cases_) return draw_huge(position, input);
  position -= huge_cases_;
  if (generated_.empty()) {
    const Enumerated* source = enumerations_.data();
    for (; position >= source->pairs.size(); ++source) position -= source->pairs.size();
    return enumerate(*source, position, input);
  }
  // Half of a tile is generated. The other half is shared by the enumerations while they last.
  const std::uint64_t ordinal = position / tile * (tile / 2) + position % (tile / 2);
  if (position % tile >= tile / 2) return generate(ordinal, input);
  if (!enumerations_.empty()) {
    const Enumerated& source = enumerations_[ordinal % enumerations_.size()];
    const std::uint64_t rank = ordinal / enumerations_.size();
    if (rank < source.pairs.size()) return enumerate(source, rank, input);
  }
  return generate(ordinal | std::uint64_t{1} << 62U, input);
}

Case Schedule::at(std::uint64_t index) const {
  Case input;
  draw(index, input);
  return input;
}

std::size_t Schedule::enumerate(const Enumerated& source, std::uint64_t rank, Case& input) const {
  Rng rng(~seed_, rank);
  source.pairs.fill(rank, input);
  input.member_ends.clear();
  if (builder_.contract().interface.patterns == Patterns::many) split_members(input, separator());
  builder_.finish(rng, input);
  builder_.arrange(rng.below(placement_count), rng, input);
  return source.family;
}

std::size_t Schedule::generate(std::uint64_t ordinal, Case& input) const {
  static const std::size_t reuse = family_index("reuse");
  static const std::size_t seams = family_index("seams");
  // Cases come in pairs of one family, so that `reuse` can follow a case with its own rewrite.
  const std::uint64_t pair = ordinal / 2;
  const std::uint64_t round = pair / generated_.size();
  Recipe recipe{.family = generated_[pair % generated_.size()]};
  Rng rng(seed_, recipe.family == reuse ? 2 * pair : ordinal);
  recipe.seed = rng.next();
  if (round < length_class_count * placement_count) {
    recipe.lengths = static_cast<LengthClass>(round % length_class_count);
    recipe.placement = round / length_class_count;
    // The opening reaches each of the longest seams once, and keeps other long texts modest.
    recipe.text_bits = recipe.family == seams ? 12 + recipe.placement : rng.between(8, 13);
  } else {
    recipe.placement = rng.below(placement_count);
    draw_lengths(recipe, rng);
  }
  if (recipe.family == reuse && ordinal % 2 == 1) recipe.rewrite_seed = rng.next() | 1U;
  builder_.expand(recipe, input);
  return recipe.family;
}

void Schedule::draw_lengths(Recipe& recipe, Rng& rng) const {
  static const std::size_t reuse = family_index("reuse");
  static const std::size_t seams = family_index("seams");
  static const std::size_t false_starts = family_index("false-starts");
  static const std::size_t long_border = family_index("long-border");
  // Each case of these families tries one threshold only, so they get many more long cases. A quiet
  // text is the cheapest to build and to search.
  const std::size_t ticket = rng.below(2000);
  const std::size_t special = ticket < 24 ? seams : ticket < 30 ? false_starts : long_border;
  if (ticket <= 30 && recipe.family != reuse &&
      std::count(generated_.begin(), generated_.end(), special) > 0) {
    recipe.family = special;
    recipe.giant = special == long_border;
    recipe.lengths = recipe.giant ? LengthClass::large : LengthClass::long_text;
    if (special == false_starts) recipe.text_bits = rng.between(10, 17);
    if (special == seams)
      recipe.text_bits = rng.one_in(24) ? rng.between(19, 20) : rng.between(8, 18);
    return;
  }
  recipe.lengths = draw_length_class(rng);
  recipe.giant = recipe.lengths == LengthClass::large && rng.one_in(32);
}

std::size_t Schedule::draw_huge(std::uint64_t ordinal, Case& input) const {
  Rng rng(seed_, ~ordinal);
  const ByteSet& allowed = builder_.allowed();
  const Contract& contract = builder_.contract();
  std::size_t wanted = ordinal < 2 ? rng.between(2, 8) : rng.between(33, 300);
  if (contract.interface.patterns == Patterns::unit) wanted = 1;
  input = Case{};
  input.gap_byte = allowed.nth(0);
  input.pattern.resize(std::clamp(wanted, contract.min_pattern, contract.max_pattern));
  for (char& byte : input.pattern)
    byte = allowed.nth(rng.between(1, std::min<std::size_t>(allowed.size() - 1, 3)));
  input.text = input.pattern + input.gap_byte + input.pattern;
  // The first match lies past the boundary or, with the longer patterns, across it.
  input.gap = (std::uint64_t{1} << (31 + ordinal % 2)) + rng.below(64);
  if (ordinal >= 2) input.gap = (input.gap & ~std::uint64_t{63}) - input.m() / 2;
  return family_index("huge");
}

}  // namespace haycheck
