#include "haycheck/properties/generators/turns.hpp"

#include <algorithm>
#include <array>

namespace haycheck {
namespace {

std::uint64_t seed_of_turns(const Case& input) {
  return Rng(stable_hash(input.pattern), stable_hash(input.text)).next();
}

/// What is left over from one call shows on a word that goes on where it ended, on one that a cache
/// takes for the same, and on a shorter or a longer one.
std::string related_word(std::string word, std::string_view other, std::size_t width, Rng& rng) {
  const auto cut = [&](std::string_view whole) {
    return rng.between(0, whole.size() / width) * width;
  };
  switch (rng.below(7)) {
    case 0:
      return word.append(other.substr(0, cut(other)));
    case 1:
      return word.insert(0, other.substr(cut(other)));
    case 2:
      return std::string(other.substr(cut(other)));
    case 3:
      return word.substr(0, cut(word));
    case 4:
      std::rotate(word.begin(), word.begin() + static_cast<std::ptrdiff_t>(cut(word)), word.end());
      return word;
    case 5:
      if (!word.empty()) word[rng.below(word.size() / width) * width] ^= 3;
      return word;
    default:
      return word;
  }
}

}  // namespace

bool TurnMaker::has_turns(const Case& input) const {
  constexpr std::size_t largest_case = 1U << 15U;
  return contract_.keeps != Keeps::no_object && input.object == 0 && input.gap == 0 &&
         input.m() + input.n() <= largest_case && seed_of_turns(input) % 4 == 0;
}

Case TurnMaker::varied(Case input, bool varies_text, bool varies_pattern, Rng& rng) const {
  const std::vector<std::string_view> members = input.members();
  const std::string member(rng.pick(members));
  if (varies_pattern) input.pattern = related_word(input.pattern, input.text, input.width, rng);
  if (varies_text) input.text = related_word(input.text, member, input.width, rng);
  fitter_.fit(input);
  return input;
}

std::vector<Case> TurnMaker::turns_of(const Case& input) const {
  if (contract_.keeps == Keeps::no_object) return {};
  std::vector<Case> turns{input};
  turns[0].object = 1;
  if (!has_turns(input)) return turns;
  Rng rng(seed_of_turns(input));
  const bool keeps_pattern = contract_.keeps == Keeps::pattern;
  const bool keeps_text = contract_.keeps == Keeps::text;
  const bool has_two = contract_.keeps == Keeps::one_stream || rng.one_in(2);
  std::array<Case, 2> latest{input, has_two ? varied(input, true, true, rng) : Case{}};
  for (std::size_t turn = 1, count = rng.between(3, 4); turn < count; ++turn) {
    const std::size_t object = has_two ? turn % 2 : 0;
    Case next =
        varied(latest[object], !keeps_text, keeps_text || (!keeps_pattern && rng.one_in(2)), rng);
    if (!contract_.admits(next)) continue;
    latest[object] = next;
    next.object = static_cast<std::uint32_t>(object + 1);
    turns.push_back(std::move(next));
  }
  return turns;
}

}  // namespace haycheck
