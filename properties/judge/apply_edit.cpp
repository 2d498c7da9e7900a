// Carries out an edit, and keeps cuts, range and members where they were in what remains.
#include <algorithm>
#include <cstring>

#include "haycheck/properties/cases/folding.hpp"
#include "haycheck/properties/cases/oracle.hpp"
#include "haycheck/properties/judge/edits.hpp"

namespace haycheck {
namespace {

using Move = Edit::Move;
using Target = Edit::Target;

/// Blocks of symbols, as offset and size, in order and apart.
using Blocks = std::vector<std::pair<std::size_t, std::size_t>>;

Characters symbols_in(const Case& input, const std::string& word) {
  return characters_of(word, input.width == 1   ? Units::u8
                             : input.width == 2 ? Units::u16
                                                : Units::u32);
}

void erase_blocks(std::string& word, const Blocks& blocks, std::size_t width) {
  std::string kept;
  std::size_t done = 0;
  for (const auto& [at, size] : blocks) {
    kept.append(word, done, at * width - done);
    done = (at + size) * width;
  }
  word = kept.append(word, done);
}

template <class Position>
void move_back(Position& position, const Blocks& erased) {
  const Position original = position;
  for (const auto& [at, size] : erased) {
    if (original <= static_cast<Position>(at)) break;
    position -= std::min(static_cast<Position>(size), original - static_cast<Position>(at));
  }
}

void erase_from(Case& input, const Blocks& in_pattern, const Blocks& in_text) {
  erase_blocks(input.pattern, in_pattern, input.width);
  erase_blocks(input.text, in_text, input.width);
  for (std::uint32_t& end : input.member_ends) move_back(end, in_pattern);
  for (std::uint32_t& cut : input.cuts) move_back(cut, in_text);
  if (input.start) move_back(*input.start, in_text);
  if (input.end) move_back(*input.end, in_text);
}

/// The blocks of the text that a block edit touches.
Blocks text_blocks(const Edit& edit, const Case& input) {
  if (edit.target == Target::pattern) return {};
  if (edit.target != Target::copies) return {{edit.alignment + edit.at, edit.size}};
  Blocks blocks;
  for (const Offset match : occurrences(input)) {
    const Offset site = match - input.gap + edit.at;
    if (blocks.empty() || site >= blocks.back().first + input.m())
      blocks.emplace_back(site, edit.size);
    if (blocks.size() == 64) break;
  }
  return blocks;
}

void edit_blocks(const Edit& edit, Case& input) {
  const Blocks in_pattern = edit.target == Target::text ? Blocks{} : Blocks{{edit.at, edit.size}};
  if (!in_pattern.empty() && edit.at + edit.size > input.m()) return;
  const Blocks in_text = text_blocks(edit, input);
  if ((edit.target == Target::copies && in_text.size() < 2) ||
      (!in_text.empty() &&
       (in_text.back().first > input.n() || in_text.back().first + edit.size > input.n()))) {
    return;
  }
  if (edit.move == Move::erase) return erase_from(input, in_pattern, in_text);
  for (const auto& [word, blocks] :
       {std::pair(&input.pattern, &in_pattern), {&input.text, &in_text}}) {
    for (const auto& [at, size] : *blocks) {
      for (std::size_t i = at; i < at + size; ++i)
        std::memcpy(word->data() + i * input.width, &edit.symbol, input.width);
    }
  }
}

/// The blocks that an edit which works throughout a word takes from it.
Blocks scattered_blocks(const Edit& edit, const Characters& word, std::size_t phase) {
  Blocks blocks;
  const std::size_t period = edit.symbol;
  for (std::size_t i = 0; i < word.size(); ++i) {
    if (edit.move == Move::erase_symbol && word[i] == edit.at) blocks.emplace_back(i, 1);
    if (edit.move == Move::thin_periods && i % period == phase % period)
      blocks.emplace_back(i, std::min(edit.size, word.size() - i));
    if (edit.move != Move::shorten_runs) continue;
    std::size_t repeats = 0;
    while (i + repeats + period < word.size() && word[i + repeats] == word[i + repeats + period])
      ++repeats;
    if (repeats >= edit.size) blocks.emplace_back(i, edit.size);
    i += repeats >= edit.size ? repeats + period - 1 : repeats;
  }
  return blocks;
}

void rename(const Edit& edit, Case& input) {
  const auto old_symbol = static_cast<char32_t>(edit.at);
  Characters from(1, old_symbol);
  Characters to(1, edit.symbol);
  if (edit.move == Move::exchange_letter) {
    from = cases_of(old_symbol, IgnoreCase::unicode).substr(0, 2);
    to = cases_of(edit.symbol, IgnoreCase::unicode).substr(0, 2);
    if (from.size() != to.size()) return;
  }
  if (edit.move != Move::merge) std::tie(from, to) = std::pair(from + to, to + from);
  for (std::string* word : {&input.pattern, &input.text}) {
    const Characters symbols = symbols_in(input, *word);
    for (std::size_t i = 0; i < symbols.size(); ++i) {
      const std::size_t index = from.find(symbols[i]);
      if (index != Characters::npos)
        std::memcpy(word->data() + i * input.width, &to[index], input.width);
    }
  }
}

void erase_entries(std::vector<std::uint32_t>& list, std::size_t at, std::size_t size) {
  const auto entry = [&](std::size_t index) {
    return list.begin() + static_cast<std::ptrdiff_t>(std::min(index, list.size()));
  };
  list.erase(entry(at), entry(at + size));
}

void erase_members(const Edit& edit, Case& input) {
  std::vector<std::uint32_t>& ends = input.member_ends;
  if (edit.at >= ends.size() || (edit.at == 0 && edit.size >= ends.size())) return;
  const std::size_t begin = edit.at == 0 ? 0 : ends[edit.at - 1];
  erase_from(input, {{begin, ends[std::min(edit.at + edit.size, ends.size()) - 1] - begin}}, {});
  erase_entries(ends, edit.at, edit.size);
}

void move_toward(std::optional<std::int64_t>& bound, std::size_t goal, std::size_t most) {
  const auto step = static_cast<std::int64_t>(most);
  if (bound) *bound += std::clamp(static_cast<std::int64_t>(goal) - *bound, -step, step);
}

void lessen_slack(Placement& at, std::size_t slack) {
  if (at.holder == Holder::view || at.holder == Holder::mapped)
    at.slack = std::min(at.slack, static_cast<std::uint32_t>(slack));
}

void carry_out(const Edit& edit, Case& input) {
  switch (edit.move) {
    case Move::erase:
    case Move::flatten:
      return edit_blocks(edit, input);
    case Move::exchange:
    case Move::exchange_letter:
    case Move::merge:
      return rename(edit, input);
    case Move::erase_symbol:
    case Move::thin_periods:
    case Move::shorten_runs:
      return erase_from(
          input, scattered_blocks(edit, symbols_in(input, input.pattern), edit.at),
          scattered_blocks(edit, symbols_in(input, input.text), edit.alignment + edit.at));
    case Move::erase_ends_in_place:
      input.text_at.slack += static_cast<std::uint32_t>(
          (input.text_at.guard == Placement::Guard::before ? edit.at : edit.size) * input.width);
      [[fallthrough]];
    case Move::erase_ends:
      if (edit.at + edit.size <= input.n())
        erase_from(input, {}, {{0, edit.at}, {input.n() - edit.size, edit.size}});
      return;
    case Move::erase_cuts:
      return erase_entries(input.cuts, edit.at, edit.size);
    case Move::erase_members:
      return erase_members(edit, input);
    case Move::widen_start:
      return move_toward(input.start, edit.at, edit.size);
    case Move::widen_end:
      return move_toward(input.end, edit.at, edit.size);
    case Move::drop_bounds:
      input.start.reset();
      [[fallthrough]];
    case Move::drop_end:
      return input.end.reset();
    case Move::loosen_text:
      input.text_at = {};
      break;
    case Move::loosen_pattern:
      input.pattern_at = {};
      break;
    case Move::move_held_text:
      return lessen_slack(input.text_at, edit.size);
    case Move::move_held_pattern:
      return lessen_slack(input.pattern_at, edit.size);
    case Move::pass_all_arguments:
      input.leaves_defaults = false;
      break;
    case Move::drop_bait:
      input.bait = false;
      break;
    case Move::drop_gap:
      input.gap = 0;
      break;
    case Move::drop_claimed_size:
      input.claimed_size = 0;
      break;
    case Move::drop_unit_excess:
      input.unit_excess = 0;
  }
}

}  // namespace

std::optional<Case> apply_edit(const Edit& edit, const Case& input) {
  Case edited = edit.by_characters ? widened(input, *edit.by_characters) : input;
  carry_out(edit, edited);
  if (edit.by_characters) edited = narrowed(edited, *edit.by_characters);
  if (edited == input) return std::nullopt;
  return edited;
}

}  // namespace haycheck
