#include "haycheck/properties/generators/pattern_kinds.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "haycheck/properties/generators/words.hpp"

namespace haycheck {
namespace {

using Members = std::vector<std::string>;

/// An end of the text, or beside a multiple of a vector's size counted from either end.
std::size_t telling_offset(std::size_t n, Rng& rng) {
  const std::size_t block = std::size_t{1}
                            << rng.between(3, std::max<std::size_t>(3, std::bit_width(n)));
  const std::size_t seam = rng.below(n) / block * block;
  const std::size_t distance =
      std::min(rng.one_in(2) ? rng.below(n) : seam - std::min(seam, rng.below(2)), n - 1);
  return rng.one_in(2) ? distance : n - 1 - distance;
}

/// Mostly on either side of a power of two, where a matcher changes its method or its index type.
std::size_t draw_member_count(std::size_t most, Rng& rng) {
  if (most < 8 || rng.one_in(3)) return rng.between(1, most);
  const std::size_t power = std::bit_floor(most) >> rng.below(4);
  return std::clamp<std::size_t>(power - 1 + rng.below(3), 1, most);
}

enum class Kinship : std::uint8_t {
  prefix,
  suffix,
  factor,
  extension,
  sibling,
  nibbles,
  of_text,
  unrelated
};

std::string relative_of(const std::string& member, Kinship kinship, Draft& draft) {
  Rng& rng = draft.rng;
  const std::size_t kept = member.size() - std::min(member.size(), rng.skewed(1, member.size()));
  std::string relative = member;
  switch (member.size() < 2 && kinship <= Kinship::factor ? Kinship::extension : kinship) {
    case Kinship::prefix:
      return member.substr(0, std::max<std::size_t>(kept, 1));
    case Kinship::suffix:
      return member.substr(member.size() - std::max<std::size_t>(kept, 1));
    case Kinship::factor:
      return member.substr(rng.below(member.size() - kept), std::max<std::size_t>(kept, 1));
    case Kinship::extension: {
      const std::string more = words::random(rng.skewed(1, 3), draft.letters, rng);
      return rng.one_in(2) ? member + more : more + member;
    }
    case Kinship::sibling:
      // The same fingerprint in the first few bytes, and then its own way.
      relative.resize(std::min(member.size(), rng.between(1, 4)));
      return relative + words::random(rng.between(1, member.size()), draft.letters, rng);
    case Kinship::nibbles:
      if (!member.empty()) {
        char& byte = relative[rng.skewed(0, member.size() - 1)];
        const std::size_t nibble = rng.between(1, 15);
        byte = draft.allowed.or_random(
            static_cast<char>(byte ^ (rng.one_in(2) ? nibble : nibble << 4U)), rng);
      }
      return relative;
    case Kinship::of_text: {
      const std::size_t at = rng.below(draft.text.size());
      return draft.text.substr(at, rng.between(1, member.size() + 1));
    }
    case Kinship::unrelated:
      break;
  }
  return words::random(rng.between(member.size() / 2 + 1, member.size() + 1), draft.letters, rng);
}

void splice_text(const Members& members, Draft& draft) {
  Rng& rng = draft.rng;
  const std::size_t fresh = std::min<std::size_t>(draft.n, 4096);
  draft.text.clear();
  while (draft.text.size() < fresh) {
    // The last members are the ones that overflow a table.
    std::string piece = rng.one_in(3)
                            ? members[members.size() - 1 - rng.skewed(0, members.size() - 1)]
                            : rng.pick(members);
    const std::size_t at = rng.below(piece.size());
    const std::size_t change = piece.empty() ? 0 : rng.below(8);
    if (change == 0) piece.assign(rng.skewed(1, 40), draft.letters.foreign());
    if (change == 1) piece.resize(at);
    if (change == 2) piece.erase(0, at);
    if (change == 3) piece[at] = draft.allowed.near(piece[at], rng);
    draft.text += piece;
  }
  draft.text = words::repeated(draft.text, draft.n);
}

}  // namespace

void aim_at_characters(Draft& draft, Patterns patterns) {
  Rng& rng = draft.rng;
  if (draft.m > 4 && rng.one_in(2)) {
    for (char& byte : draft.pattern) byte = draft.allowed.random(rng);
  }
  if (draft.m == 0 || draft.n == 0 || rng.one_in(4)) return;
  const ByteSet set(draft.pattern);
  std::string others;
  for (int i = 0; i < 6; ++i) {
    const char other = draft.allowed.near(set.random(rng), rng);
    if (!set.contains(other)) others += other;
  }
  if (others.empty()) return;
  const bool seeks_others = patterns == Patterns::outside_set;
  const std::string& filler = seeks_others ? draft.pattern : others;
  draft.text.resize(std::min<std::size_t>(draft.n, 509));
  for (char& byte : draft.text) byte = rng.pick(filler);
  draft.text = words::repeated(draft.text, draft.n);
  for (std::size_t matches = rng.below(4); matches > 0; --matches) {
    const std::size_t at = telling_offset(draft.n, rng);
    draft.text[at] = rng.pick(seeks_others ? others : draft.pattern);
  }
}

std::vector<std::uint32_t> grow_members(Draft& draft, std::size_t most) {
  constexpr std::size_t kinships = 8;
  Rng& rng = draft.rng;
  const std::size_t count = draw_member_count(most, rng);
  // The oracle tries every member at every offset, and every one may match.
  draft.n = std::min(draft.n, (std::size_t{1} << (count <= 4 ? 22U : 18U)) / count);
  draft.text.resize(draft.n);
  const std::size_t longest =
      count <= 4 ? SIZE_MAX : std::max<std::size_t>(rng.between(6, 20), 4096 / count);
  if (count > 16 && !rng.one_in(4)) draft.letters = Letters(draft.allowed, rng.between(4, 64), rng);
  Members members{draft.pattern.substr(0, longest)};
  const std::size_t theme = rng.below(kinships + 2);
  const bool in_chain = rng.one_in(2);
  while (members.size() < count) {
    const std::size_t kinship = theme < kinships && !rng.one_in(8) ? theme : rng.below(kinships);
    const std::string parent = in_chain ? members.back() : rng.pick(members);
    members.push_back(
        rng.one_in(16)
            ? parent
            : relative_of(parent, static_cast<Kinship>(kinship), draft).substr(0, longest));
  }
  if (rng.one_in(6)) {
    std::string& shortened = members[rng.below(count)];
    shortened.resize(std::min(shortened.size(), rng.one_in(8) ? 0 : rng.between(1, 2)));
  }
  if (rng.one_in(2)) {
    for (std::size_t i = count; i > 1; --i) std::swap(members[i - 1], members[rng.below(i)]);
  }
  if (!rng.one_in(count <= 4 ? 2 : 8)) splice_text(members, draft);
  draft.pattern.clear();
  std::vector<std::uint32_t> ends;
  for (const std::string& member : members)
    ends.push_back(static_cast<std::uint32_t>((draft.pattern += member).size()));
  return ends;
}

void add_metacharacters(Draft& draft, std::string_view metacharacters) {
  Rng& rng = draft.rng;
  // Wildcards are as often matched against a whole text as searched for.
  if (rng.one_in(2)) draft.text = draft.pattern;
  // Each can multiply a backtracking matcher's time by n.
  const std::size_t most = draft.text.size() <= 24 ? 4 : draft.text.size() <= 200 ? 2 : 1;
  for (std::size_t count = rng.between(0, most); count > 0; --count) {
    const std::size_t at = rng.between(0, draft.pattern.size());
    const std::size_t replaced = rng.one_in(2) ? 1 : rng.skewed(0, draft.m);
    draft.pattern.replace(at, replaced, 1, rng.pick(metacharacters));
  }
  if (draft.text.empty() || !rng.one_in(4)) return;
  char& byte = draft.text[rng.below(draft.text.size())];
  byte = rng.one_in(4) ? rng.pick(metacharacters) : draft.letters.other_than(byte, rng);
}

}  // namespace haycheck
