#include "haycheck/properties/judge/edits.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

#include "haycheck/algos/periods/borders.hpp"
#include "haycheck/properties/cases/oracle.hpp"
#include "haycheck/properties/cases/repertoire.hpp"

namespace haycheck {
namespace {

Symbol symbol_at(const std::string& word, std::size_t index, std::size_t width) {
  Symbol symbol = 0;
  std::memcpy(&symbol, word.data() + index * width, width);
  return symbol;
}

/// Offsets at which the pattern and the text are likely to be related: all of them in a small case,
/// else the ends and the closest fit.
std::vector<std::size_t> likely_alignments(const Case& input) {
  if (input.m() > input.n() || input.m() == 0) return {};
  const std::size_t last = input.n() - input.m();
  std::vector<std::size_t> alignments;
  if (input.n() <= 48) {
    for (std::size_t offset = 0; offset <= last; ++offset) alignments.push_back(offset);
    return alignments;
  }
  std::size_t best = 0;
  std::size_t fewest = 4;
  std::size_t budget = std::size_t{1} << 21U;
  for (std::size_t offset = 0; offset <= last && fewest > 0 && budget > input.m(); ++offset) {
    std::size_t differences = 0;
    std::size_t i = 0;
    for (; i < input.pattern.size() && differences < fewest; ++i) {
      differences +=
          static_cast<std::size_t>(input.pattern[i] != input.text[offset * input.width + i]);
    }
    budget -= i / input.width;
    if (differences < fewest) std::tie(best, fewest) = std::pair(offset, differences);
  }
  alignments = {best};
  if (best != 0) alignments.push_back(0);
  if (best != last) alignments.push_back(last);
  return alignments;
}

/// Edits of each block, with pattern and text cut into about this many pieces.
void add_block_edits(std::vector<Edit>& edits, const Case& input, Edit edit, std::size_t pieces,
                     const std::vector<std::size_t>& alignments) {
  const auto add = [&](Edit::Target target, std::size_t length, std::size_t alignment) {
    const std::size_t size = std::bit_ceil(length) / pieces;
    if (size == 0) return;
    // A long word is costly to try, so only some of its small blocks are, the last among them.
    const std::size_t step = length > 512 && pieces > 32 ? length / 4 : size;
    for (std::size_t at = 0; at < length; at += step) {
      edits.push_back({edit.move, target, at, std::min(size, length - at), alignment, edit.symbol});
    }
    if (step != size)
      edits.push_back({edit.move, target, length - size, size, alignment, edit.symbol});
  };
  add(Edit::Target::text, input.n(), 0);
  for (const std::size_t alignment : alignments) add(Edit::Target::aligned, input.m(), alignment);
  if (input.n() >= 2 * input.m()) add(Edit::Target::copies, input.m(), 0);
  add(Edit::Target::pattern, input.m(), 0);
}

/// Each member of a small set, edited together with the text under one of its matches.
void add_member_edits(std::vector<Edit>& edits, const Case& input, Edit edit, std::size_t pieces) {
  if (input.member_ends.size() > 16) return;
  std::size_t begin = 0;
  for (const std::string_view member : input.members()) {
    const std::size_t length = member.size() / input.width;
    const std::size_t size = std::bit_ceil(length) / pieces;
    for (const std::size_t found : {input.text.find(member), input.text.rfind(member)}) {
      if (size == 0 || pieces > 32 || found == std::string::npos) continue;
      for (std::size_t at = 0; at < length; at += size) {
        edits.push_back({edit.move, Edit::Target::aligned, begin + at, std::min(size, length - at),
                         found / input.width - begin, edit.symbol});
      }
    }
    begin += length;
  }
}

/// Where ASCII will not do: the plainest letter of two bytes, and the plainest whose two cases have
/// different lengths.
void add_plainer_characters(std::vector<Edit>& edits, Symbol character) {
  for (const Symbol plainer : {0xe9, 0x23a, 0x2c65}) {
    if (character <= plainer) break;
    edits.push_back({.move = Edit::Move::exchange, .at = character, .symbol = plainer});
    edits.push_back({.move = Edit::Move::exchange_letter, .at = character, .symbol = plainer});
  }
}

/// Moves toward a, b, c.. in order of first appearance, and toward fewer distinct symbols.
void add_renamings(std::vector<Edit>& edits, const Case& input, const Meaning& meaning,
                   const Characters& plain_symbols) {
  std::vector<Symbol> seen;
  for (const std::string* word : {&input.pattern, &input.text}) {
    for (std::size_t i = 0; i < word->size() / input.width && seen.size() < 64; ++i) {
      const Symbol symbol = symbol_at(*word, i, input.width);
      if (std::find(seen.begin(), seen.end(), symbol) == seen.end()) seen.push_back(symbol);
    }
  }
  for (std::size_t rank = 0; rank < seen.size(); ++rank) {
    if (seen.size() > 1) edits.push_back({.move = Edit::Move::erase_symbol, .at = seen[rank]});
    for (std::size_t earlier = 0; earlier < std::min<std::size_t>(rank, 3); ++earlier) {
      edits.push_back({.move = Edit::Move::merge, .at = seen[rank], .symbol = seen[earlier]});
    }
    if (is_text(meaning.units)) add_plainer_characters(edits, seen[rank]);
    const Symbol plain = meaning.parameterized
                             ? (seen[rank] & parameter_bit) | static_cast<Symbol>(rank)
                             : plain_symbols[rank % plain_symbols.size()];
    const auto before = seen.begin() + static_cast<std::ptrdiff_t>(rank);
    if (std::find(seen.begin(), before, plain) != before) continue;
    edits.push_back({.move = Edit::Move::exchange, .at = seen[rank], .symbol = plain});
    if (meaning.ignore_case != IgnoreCase::no)
      edits.push_back({.move = Edit::Move::exchange_letter, .at = seen[rank], .symbol = plain});
  }
}

/// The periods that fit twice into a half of the pattern, or into the middle of the text.
std::vector<std::size_t> periods_in(const Case& input) {
  const std::string_view pattern = input.pattern;
  const std::size_t half = input.m() / 2 * input.width;
  std::vector<std::size_t> periods;
  for (const std::string_view part :
       {pattern.substr(0, half), pattern.substr(half),
        std::string_view(input.text)
            .substr(input.n() / 4 * input.width, input.n() / 2 * input.width)}) {
    const std::string_view sample = part.substr(0, 4096);
    const std::size_t bytes = sample.empty() ? 0 : smallest_period(sample);
    const std::size_t period = (bytes + input.width - 1) / input.width;
    if (period > 0 && 2 * bytes <= sample.size() &&
        std::count(periods.begin(), periods.end(), period) == 0)
      periods.push_back(period);
  }
  return periods;
}

/// At both ends and in the middle.
void add_erasures_of(std::size_t size, std::vector<Edit>& edits, const Case& input,
                     std::size_t alignment) {
  for (const Edit::Target target :
       {Edit::Target::text, Edit::Target::aligned, Edit::Target::pattern}) {
    const std::size_t length = target == Edit::Target::text ? input.n() : input.m();
    if (size > length) continue;
    for (const std::size_t at : {std::size_t{0}, (length - size) / 2, length - size})
      edits.push_back(
          {Edit::Move::erase, target, at, size, target == Edit::Target::aligned ? alignment : 0});
  }
}

/// Blocks of a power of two would break a period. These take whole periods, or a part of each.
void add_period_edits(std::vector<Edit>& edits, const Case& input,
                      const std::vector<std::size_t>& alignments) {
  const std::size_t alignment = alignments.empty() ? 0 : alignments[0];
  for (const std::size_t period : periods_in(input)) {
    const auto as_symbol = static_cast<Symbol>(period);
    for (std::size_t size = period * std::bit_floor(std::max(input.m(), input.n()) / period);
         size >= period; size /= 2) {
      edits.push_back({.move = Edit::Move::shorten_runs, .size = size, .symbol = as_symbol});
      if (!std::has_single_bit(period)) add_erasures_of(size, edits, input, alignment);
    }
    for (std::size_t size = std::bit_floor(period - 1); size > 0 && size * 32 >= period;
         size /= 2) {
      for (std::size_t at = 0; at + size <= period; at += size)
        edits.push_back(
            {Edit::Move::thin_periods, Edit::Target::aligned, at, size, alignment, as_symbol});
    }
  }
}

/// A seam lies at a multiple of some size, or at a share of the text. These move a match that is
/// beside one to an earlier multiple, or keep its share of a shorter text.
void add_scalings(std::vector<Edit>& edits, const Case& input, std::size_t alignment) {
  if (input.n() < 16 * input.m() + 256) return;
  for (const std::size_t parts : {2, 3, 4, 5, 8, 16}) {
    for (const std::size_t seam : {alignment + 1, alignment + input.m()}) {
      const std::size_t rest = input.n() - std::min(seam, input.n());
      for (const std::size_t slack : {std::size_t{0}, parts})
        edits.push_back(
            {.move = Edit::Move::erase_ends, .at = seam / parts, .size = (rest + slack) / parts});
      edits.push_back({.move = Edit::Move::erase_ends, .at = seam / parts});
    }
  }
}

void add_list_edits(std::vector<Edit>& edits, Edit::Move move, std::size_t entries) {
  for (std::size_t size = std::bit_ceil(entries); size > 0; size /= 2) {
    const std::size_t step = std::max(size, entries / 512);
    for (std::size_t at = 0; at < entries; at += step)
      edits.push_back({.move = move, .at = at, .size = size});
  }
}

std::vector<Edit> arrangement_edits(const Case& input, const Meaning& meaning) {
  std::vector<Edit> edits{{Edit::Move::drop_gap},          {Edit::Move::loosen_text},
                          {Edit::Move::loosen_pattern},    {Edit::Move::drop_bait},
                          {Edit::Move::drop_claimed_size}, {Edit::Move::drop_unit_excess}};
  for (std::size_t size = std::bit_floor(std::min<std::size_t>(input.n(), 4096));
       size > 0 && input.text_at != Placement{}; size /= 2) {
    edits.push_back({.move = Edit::Move::erase_ends_in_place, .at = size});
    edits.push_back({.move = Edit::Move::erase_ends_in_place, .size = size});
  }
  if (input.leaves_defaults) edits.push_back({Edit::Move::pass_all_arguments});
  for (std::size_t slack = 0; slack <= 4 && !input.is_plainly_held(); ++slack) {
    edits.push_back({.move = Edit::Move::move_held_text, .size = slack});
    edits.push_back({.move = Edit::Move::move_held_pattern, .size = slack});
  }
  add_list_edits(edits, Edit::Move::erase_cuts, input.cuts.size());
  add_list_edits(edits, Edit::Move::erase_members, input.member_ends.size());
  const std::size_t no_start = meaning.range == Range::latest_start ? input.n() : 0;
  const auto distance = [](std::optional<std::int64_t> bound, std::size_t goal) {
    return bound ? static_cast<std::size_t>(std::abs(*bound - static_cast<std::int64_t>(goal))) : 0;
  };
  for (std::size_t size = std::max(distance(input.start, no_start), distance(input.end, input.n()));
       size > 0; size /= 2) {
    if (input.start)
      edits.push_back({.move = Edit::Move::widen_start, .at = no_start, .size = size});
    if (input.end) edits.push_back({.move = Edit::Move::widen_end, .at = input.n(), .size = size});
  }
  return edits;
}

/// For a case with one symbol for each character.
std::vector<Edit> content_edits(const Case& input, const Meaning& meaning,
                                const Characters& plain) {
  std::vector<Edit> edits;
  const auto alignments = likely_alignments(input);
  const std::string& word = input.pattern.empty() ? input.text : input.pattern;
  if (word.empty()) return edits;
  // Flattening toward the pattern's first symbol cannot undo a renaming.
  const Edit flatten{.move = Edit::Move::flatten, .symbol = symbol_at(word, 0, input.width)};
  const auto add_levels = [&](Edit edit, std::size_t fewest_pieces, std::size_t most_pieces) {
    for (std::size_t pieces = fewest_pieces; pieces <= most_pieces; pieces *= 2) {
      add_block_edits(edits, input, edit, pieces, alignments);
      if (input.member_ends.size() > 1) add_member_edits(edits, input, edit, pieces);
    }
  };
  const std::size_t longest = std::bit_ceil(std::max(input.m(), input.n()));
  add_levels({Edit::Move::erase}, 1, 8);
  add_renamings(edits, input, meaning, plain);
  add_period_edits(edits, input, alignments);
  if (!alignments.empty()) add_scalings(edits, input, alignments[0]);
  add_levels(flatten, 1, 4);
  add_levels({Edit::Move::erase}, 16, longest);
  add_levels(flatten, 8, longest);
  return edits;
}

/// Whole characters are edited, so that a string stays well formed.
template <class Propose>
std::vector<Edit> by_characters(const Case& input, const Meaning& meaning, const Propose& propose) {
  if (meaning.units != Units::utf8 && meaning.units != Units::utf16) return propose(input);
  const Case wide = widened(input, meaning.units);
  // A chunk may have to end inside a character, which only an edit of units can keep.
  if (narrowed(wide, meaning.units) != input) return propose(input);
  std::vector<Edit> edits = propose(wide);
  for (Edit& edit : edits) edit.by_characters = meaning.units;
  return edits;
}

std::vector<Edit> all_edits(const Case& input, const Meaning& meaning, const Characters& plain) {
  return by_characters(input, meaning, [&](const Case& symbols) {
    std::vector<Edit> edits = arrangement_edits(symbols, meaning);
    const std::vector<Edit> more = content_edits(symbols, meaning, plain);
    edits.insert(edits.end(), more.begin(), more.end());
    return edits;
  });
}

}  // namespace

std::vector<Edit> edits_for(const Case& input, const Contract& contract) {
  std::vector<Edit> edits = all_edits(input, contract.interface, Repertoire(contract).plainest(64));
  if (contract.optional_bounds)
    edits.insert(edits.begin(), {Edit{Edit::Move::drop_bounds}, Edit{Edit::Move::drop_end}});
  return edits;
}

std::vector<Edit> edits_for(const Case& input, const ByteSet& allowed) {
  Characters plain;
  for (std::size_t i = 0; i < allowed.size(); ++i) plain += detail::byte_of(allowed.nth(i));
  return all_edits(input, Meaning::implied_by(input), plain);
}

std::vector<Edit> halvings_for(const Case& input, const Meaning& meaning) {
  return by_characters(input, meaning, [](const Case& symbols) {
    std::vector<Edit> edits;
    const std::size_t half = (symbols.member_ends.size() + 1) / 2;
    for (std::size_t at = 0; at < symbols.member_ends.size(); at += half)
      edits.push_back({.move = Edit::Move::erase_members, .at = at, .size = half});
    add_block_edits(edits, symbols, {Edit::Move::erase}, 2, likely_alignments(symbols));
    return edits;
  });
}

}  // namespace haycheck
