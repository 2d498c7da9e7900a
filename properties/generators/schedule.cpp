#include "haycheck/properties/generators/schedule.hpp"

#include <algorithm>

#include "haycheck/properties/generators/families.hpp"
#include "haycheck/properties/support/error.hpp"

namespace haycheck {
namespace {

/// Shards take turns by tiles, so that each gets the same mixture and neighbours stay together.
constexpr std::uint64_t tile = 8;
/// So many listed cases come before any short listing.
constexpr std::uint64_t smallest_pairs = 256;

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

}  // namespace

Schedule::Schedule(const Contract& contract, const ScheduleOptions& options)
    : builder_(contract, options.samples), seed_(options.seed), shard_(options.shard) {
  std::vector<bool> wanted(families().size(), options.families.empty());
  for (const std::string& name : options.families) wanted[family_index(name)] = true;
  for (std::size_t index = 0; index < families().size(); ++index) {
    const Family& family = families()[index];
    if (!wanted[index] || !suits(family, contract, options)) continue;
    if (family.kind == Family::Kind::enumeration) add_listing(listing_of(index, builder_));
    if (family.kind == Family::Kind::huge) huge_cases_ = tile / 2;
    // The user's data is why they passed it: it gets about a third of the generated cases.
    const std::size_t turns = family.kind == Family::Kind::user_text ? 9 : 1;
    if (family.build != nullptr) generated_.insert(generated_.end(), turns, index);
  }
}

void Schedule::add_listing(Listing listing) {
  if (listing.size == 0) return;
  if (listing.is_short) short_cases_ += listing.size;
  (listing.is_short ? short_listings_ : long_listings_).push_back(std::move(listing));
}

std::uint64_t Schedule::share_of(std::uint64_t total) const {
  if (generated_.empty()) {
    std::uint64_t size = huge_cases_ + short_cases_;
    for (const Listing& listing : long_listings_) size += listing.size;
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
    return position < short_cases_ ? draw_in_turn(short_listings_, position, input)
                                   : draw_in_turn(long_listings_, position - short_cases_, input);
  }
  // Half of a tile is generated. The other half is shared by the listings while they last.
  std::uint64_t ordinal = position / tile * (tile / 2) + position % (tile / 2);
  if (position % tile >= tile / 2) return generate(ordinal, input);
  // After the very smallest pairs, the short listings take every other turn until they end.
  if (ordinal >= smallest_pairs) {
    const std::uint64_t turn = ordinal - smallest_pairs;
    if (turn % 2 == 1 && turn / 2 < short_cases_)
      return draw_in_turn(short_listings_, turn / 2, input);
    ordinal -= std::min(turn / 2, short_cases_);
  }
  if (!long_listings_.empty()) {
    const Listing& listing = long_listings_[ordinal % long_listings_.size()];
    const std::uint64_t rank = ordinal / long_listings_.size();
    if (rank < listing.size) return draw_listed(listing, rank, input);
  }
  return generate(ordinal | std::uint64_t{1} << 62U, input);
}

Case Schedule::at(std::uint64_t index) const {
  Case input;
  draw(index, input);
  return input;
}

std::size_t Schedule::draw_in_turn(const std::vector<Listing>& listings, std::uint64_t rank,
                                   Case& input) const {
  const Listing* listing = listings.data();
  for (; rank >= listing->size; ++listing) rank -= listing->size;
  return draw_listed(*listing, rank, input);
}

std::size_t Schedule::draw_listed(const Listing& listing, std::uint64_t rank, Case& input) const {
  Rng rng(~seed_, rank);
  input.member_ends.clear();
  listing.fill(builder_, rank, rng, input);
  return listing.family;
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
