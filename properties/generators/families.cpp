#include "haycheck/properties/generators/families.hpp"

#include <algorithm>
#include <bit>

#include "haycheck/properties/generators/parameterized.hpp"
#include "haycheck/properties/generators/texts.hpp"
#include "haycheck/properties/generators/words.hpp"
#include "haycheck/properties/support/error.hpp"

namespace haycheck {
namespace {

template <words::Shape Pattern>
void shaped(Draft& draft) {
  draft.pattern = Pattern(draft.m, draft.letters, draft.rng);
  texts::spliced(draft);
}

/// Any word, sometimes with one byte unlike the rest. Skip tables and rare-byte filters hinge on
/// it.
template <void (*Text)(Draft&)>
void marked(Draft& draft) {
  Rng& rng = draft.rng;
  draft.pattern = words::any(draft.m, draft.letters, rng);
  if (draft.m > 0 && rng.one_in(3)) {
    const std::size_t at = rng.pick(std::array{std::size_t{0}, draft.m - 1, rng.below(draft.m)});
    if (const char mark = draft.allowed.random(rng); mark != draft.letters.foreign())
      draft.pattern[at] = mark;
  }
  Text(draft);
}

/// Half the time the pattern is a factor of a longer word of its own kind, which is the text.
template <words::Shape Word>
void self_similar(Draft& draft) {
  if (draft.m > draft.n || draft.rng.one_in(2)) return shaped<Word>(draft);
  draft.text = Word(draft.n, draft.letters, draft.rng);
  draft.pattern = draft.text.substr(draft.rng.between(0, draft.n - draft.m), draft.m);
}

void random_over(Draft& draft, std::size_t letter_count) {
  draft.letters = Letters(draft.allowed, letter_count, draft.rng);
  draft.pattern = words::random(draft.m, draft.letters, draft.rng);
  draft.text = words::random(draft.n, draft.letters, draft.rng);
  texts::plant(draft, draft.rng.below(3));
}

void binary_family(Draft& draft) { random_over(draft, 2); }

void wide_alphabet(Draft& draft) {
  if (draft.rng.one_in(2)) return random_over(draft, draft.rng.between(5, 255));
  draft.letters = Letters(draft.allowed, draft.rng.between(5, 255), draft.rng);
  shaped<words::any>(draft);
}

void zero_bytes(Draft& draft) {
  // Where NUL is not allowed, the nearest trouble is a byte that is negative as a char.
  draft.letters.lead_with(
      draft.allowed.contains('\0') ? '\0' : draft.allowed.or_random('\xff', draft.rng));
  draft.pattern = words::run(draft.m, draft.letters, draft.rng);
  draft.rng.one_in(2) ? texts::overhang(draft) : texts::spliced(draft);
}

/// Complementing an aligned block of Thue-Morse keeps every polynomial hash modulo a power of two.
void thue_morse_family(Draft& draft) {
  draft.pattern = words::thue_morse(draft.m, draft.letters, draft.rng);
  std::string twin = draft.pattern;
  for (std::size_t i = 0; i < std::bit_floor(draft.m); ++i) {
    twin[i] = draft.letters[twin[i] == draft.letters[0] ? 1 : 0];
  }
  draft.text.assign(draft.rng.skewed(0, draft.n - std::min(draft.n, draft.m)),
                    draft.letters.foreign());
  while (draft.m > 0 && draft.text.size() < draft.n) {
    draft.text += draft.rng.one_in(4) ? draft.pattern : twin;
  }
  draft.text.resize(draft.n, draft.letters[0]);
}

/// a^m or a^i b a^j, against a* or (a^k b)* with k near m.
void runs(Draft& draft) {
  Rng& rng = draft.rng;
  draft.pattern = words::run(draft.m, draft.letters, rng);
  const std::size_t run = rng.one_in(2) ? draft.n : draft.m + 1 - rng.skewed(0, draft.m);
  draft.text = words::repeated(std::string(run, draft.letters[0]) + draft.letters[1], draft.n);
  if (rng.one_in(2)) texts::plant(draft, 1);
}

/// The text starts as the pattern does but goes on with its period, so a border of nearly m is
/// needed, or a shift from the far end of a table.
void long_border(Draft& draft) {
  Rng& rng = draft.rng;
  const std::size_t room = draft.n - std::min(draft.n, draft.m);
  const std::string unit =
      words::random(rng.skewed(1, std::min<std::size_t>(room, 16)), draft.letters, rng);
  draft.text = words::repeated(unit, draft.n);
  draft.pattern = words::repeated(unit, draft.m);
  if (draft.m == 0) return;
  const std::size_t flaw = draft.m - 1 - rng.skewed(0, std::min<std::size_t>(draft.m - 1, 8));
  if (!rng.one_in(4)) draft.pattern[flaw] = draft.letters.other_than(draft.pattern[flaw], rng);
  texts::put_pattern(draft, room / unit.size() * unit.size());
  if (room > 0 && rng.one_in(8)) draft.text[draft.m - 1] = draft.letters.foreign();
}

void user_text(Draft& draft) {
  Rng& rng = draft.rng;
  const auto slice = [&](std::size_t size) {
    const std::string& sample = draft.samples[rng.below(draft.samples.size())];
    const std::size_t start = rng.between(0, sample.size() - std::min(sample.size(), size));
    std::string piece = words::repeated(std::string_view(sample).substr(start, size), size);
    for (char& byte : piece) byte = draft.allowed.or_random(byte, rng);
    return piece;
  };
  draft.text = slice(draft.n);
  if (draft.m > draft.n || rng.one_in(4)) {
    draft.pattern = slice(draft.m);
    return;
  }
  draft.pattern = draft.text.substr(rng.between(0, draft.n - draft.m), draft.m);
  if (draft.m > 0 && rng.one_in(4)) {
    char& byte = draft.pattern[rng.below(draft.m)];
    byte = draft.allowed.near(byte, rng);
  }
}

constexpr std::array all_families{
    Family{"all-binary", Family::Kind::enumeration, nullptr},
    Family{"all-ternary", Family::Kind::enumeration, nullptr},
    Family{"periodic", Family::Kind::bytes, shaped<words::periodic>},
    Family{"barely-periodic", Family::Kind::bytes, shaped<words::barely_periodic>},
    Family{"bordered", Family::Kind::bytes, shaped<words::bordered>},
    Family{"aperiodic", Family::Kind::bytes, shaped<words::aperiodic>},
    Family{"nested", Family::Kind::bytes, shaped<words::nested>},
    Family{"binary", Family::Kind::bytes, binary_family},
    Family{"wide-alphabet", Family::Kind::bytes, wide_alphabet},
    Family{"sturmian", Family::Kind::bytes, self_similar<words::sturmian>},
    Family{"de-bruijn", Family::Kind::bytes, self_similar<words::de_bruijn>},
    Family{"zimin", Family::Kind::bytes, self_similar<words::zimin>},
    Family{"thue-morse", Family::Kind::bytes, thue_morse_family},
    Family{"runs", Family::Kind::bytes, runs},
    Family{"zero-bytes", Family::Kind::bytes, zero_bytes},
    Family{"near-miss", Family::Kind::bytes, marked<texts::near_misses>},
    Family{"late-match", Family::Kind::bytes, marked<texts::late_match>},
    Family{"overhang", Family::Kind::bytes, marked<texts::overhang>},
    Family{"seams", Family::Kind::bytes, marked<texts::seams>},
    Family{"false-starts", Family::Kind::bytes, marked<texts::false_starts>},
    Family{"long-border", Family::Kind::bytes, long_border},
    Family{"reuse", Family::Kind::bytes, shaped<words::any>},
    Family{"user-text", Family::Kind::user_text, user_text},
    Family{"huge", Family::Kind::huge, nullptr},
    Family{"renamed", Family::Kind::parameterized, parameterized::renamed},
    Family{"merged", Family::Kind::parameterized, parameterized::merged},
    Family{"split", Family::Kind::parameterized, parameterized::split},
    Family{"static-swap", Family::Kind::parameterized, parameterized::static_swap},
    Family{"window-edge", Family::Kind::parameterized, parameterized::window_edge},
    Family{"huge-alphabet", Family::Kind::parameterized, parameterized::huge_alphabet},
    Family{"separators", Family::Kind::enumeration, nullptr},
    Family{"all-ranges", Family::Kind::enumeration, nullptr},
    Family{"all-alphabet", Family::Kind::enumeration, nullptr},
    Family{"punctuated", Family::Kind::enumeration, nullptr},
    Family{"filled-in", Family::Kind::enumeration, nullptr},
};
static_assert(all_families.size() <= max_families);

}  // namespace

std::span<const Family> families() { return all_families; }

std::size_t family_index(std::string_view name) {
  for (std::size_t i = 0; i < all_families.size(); ++i) {
    if (all_families[i].name == name) return i;
  }
  throw Error("unknown input family '{}'; `haycheck list --families` names them", name);
}

}  // namespace haycheck
