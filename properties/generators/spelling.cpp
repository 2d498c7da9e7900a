#include "haycheck/properties/generators/spelling.hpp"

#include <algorithm>
#include <array>
#include <cstring>

#include "haycheck/properties/cases/folding.hpp"

namespace haycheck {

enum class SpellingStyle : std::uint8_t {
  plain,
  draft,
  near,
  halves,
  edges,
  mixed,
  case_edges,
  cased,
  any
};

namespace {

using namespace std::string_view_literals;
using Style = SpellingStyle;

/// Where an encoding changes its length, or a narrower or signed type wraps.
constexpr std::array<char32_t, 24> edge_characters{
    0,      1,      0x7f,    0x80,    0xff,     0x100,      0x7ff,      0x800,
    0x7fff, 0x8000, 0xd7ff,  0xd800,  0xdc00,   0xe000,     0xfffd,     0xffff,
    0x161,  0x6100, 0x10000, 0x10061, 0x10ffff, 0x7fffffff, 0x80000000, 0xffffffff};
/// One to four bytes of UTF-8, with neighbours that share all but one.
constexpr auto mixed_characters =
    U"ab\u00e9\u00e8\u0169\u20ac\u20ad\u3042\U0001f600\U0001f601\U0001f200"sv;
/// Both ends of the letters, their neighbours, and other pairs that are 0x20 apart.
constexpr auto ascii_case_edges =
    U"azaz@`[{_\x7f^~ \x00\x11"
    "1\u00c1\u00e1\u00d7\u00f7"sv;
/// From several scripts and planes. The last five have another length in UTF-8 in their other case.
constexpr auto cased_characters =
    U"\u00e9\u00ff\u0101\u013a\u03b1\u0434\u0451\u1e01\uff41\U00010428\u2c65\u2c66\u026b\u027d\u0250"sv;
constexpr auto disputed_characters =
    U"ksi\u00e5\u00df\u0130\u0131\u03c3\u00b5\u01c6\u03c9\u13a0\u10d0\u1f80\ufb00\U0001e922"sv;

Style draw_style(const Meaning& meaning, Rng& rng) {
  if (meaning.ignore_case == IgnoreCase::unicode && !rng.one_in(3)) return Style::cased;
  if (meaning.ignore_case != IgnoreCase::no && rng.one_in(2)) return Style::case_edges;
  if (meaning.units == Units::u8) return rng.one_in(2) ? Style::draft : Style::near;
  const Style typical = is_text(meaning.units) ? Style::mixed : Style::halves;
  return rng.pick(std::array{Style::plain, Style::draft, Style::near, Style::near, Style::edges,
                             Style::any, typical, typical});
}

/// How one string chooses among the cases of its letters.
enum class Casing : std::uint8_t { folded, other, mostly_folded, random };

template <class Spell>
void spell_case(Case& draft, const Meaning& meaning, const Spell& spell) {
  std::string pattern;
  std::size_t member = 0;
  for (const std::string_view letters : draft.members()) {
    spell(letters, false, pattern);
    if (!draft.member_ends.empty())
      draft.member_ends[member++] = static_cast<std::uint32_t>(pattern.size() / meaning.width());
  }
  std::string text;
  spell(draft.text, true, text);
  draft.pattern = std::move(pattern);
  draft.text = std::move(text);
  draft.width = meaning.width();
}

}  // namespace

/// The characters of one case's letters, each chosen when it is first needed.
class Speller::Palette {
 public:
  Palette(const Speller& speller, Rng& rng)
      : speller_(speller), rng_(rng), style_(draw_style(speller.meaning_, rng)) {}

  void spell(std::string_view letters, Casing casing, std::string& out) {
    std::size_t size = out.size();
    out.resize(size + longest_form * letters.size());
    std::uint64_t chance = 0;
    for (std::size_t i = 0; i < letters.size(); ++i, chance >>= 8U) {
      std::uint16_t& place = places_[static_cast<std::uint8_t>(letters[i])];
      if (place == 0) {
        choose(letters[i]);
        place = static_cast<std::uint16_t>(letters_.size());
      }
      const Letter& letter = letters_[place - 1U];
      if (casing >= Casing::mostly_folded && i % 8 == 0) chance = rng_.next();
      const bool is_random =
          casing == Casing::random || (casing == Casing::mostly_folded && (chance & 7U) == 0);
      const Form& form = letter.forms[is_random ? (chance & 0xffU) * letter.count >> 8U
                                      : casing == Casing::other ? letter.count - 1
                                                                : 0];
      std::memcpy(&out[size], form.bytes.data(), longest_form);
      size += form.size;
    }
    out.resize(size);
  }

 private:
  static constexpr std::size_t longest_form = 4;

  struct Form {
    std::array<char, longest_form> bytes;
    std::size_t size;
  };
  /// A letter's cases in the Meaning's units, the folded one first.
  struct Letter {
    std::array<Form, 4> forms;
    std::size_t count = 0;
  };

  void add_letter(const Characters& cases) {
    Letter& letter = letters_.emplace_back();
    for (const char32_t character : cases) {
      if (!speller_.repertoire_.contains(character) || letter.count == letter.forms.size())
        continue;
      const std::string bytes = units_of({&character, 1}, speller_.meaning_.units);
      Form& form = letter.forms[letter.count++];
      form.size = bytes.copy(form.bytes.data(), longest_form);
    }
  }

  char32_t near_character() {
    if (classes_.empty()) return rng_.pick(mixed_characters.substr(0, width() == 1 ? 3 : 16));
    const char32_t other = rng_.pick(classes_);
    if (rng_.one_in(4)) return (other & 0xffU) << 8U | (other >> 8U & 0xffU);
    return other ^ 1U << rng_.below(is_text(speller_.meaning_.units) ? 17 : 8 * width());
  }

  /// Units made of the same few bytes, so that a pattern's bytes also occur between units.
  char32_t halves_character() {
    char32_t character = 0;
    for (std::size_t i = 0; i < width(); ++i) character = character << 8U | rng_.pick(U"aab\0"sv);
    return character;
  }

  char32_t candidate(char letter) {
    switch (style_) {
      case Style::plain:
        return speller_.plain_[classes_.size() % speller_.plain_.size()];
      case Style::draft:
        return static_cast<std::uint8_t>(letter);
      case Style::near:
        return near_character();
      case Style::halves:
        return halves_character();
      case Style::edges:
        return rng_.pick(edge_characters);
      case Style::mixed:
        return rng_.pick(mixed_characters);
      case Style::case_edges:
        return !classes_.empty() && rng_.one_in(3) ? rng_.pick(classes_) ^ 0x20U
                                                   : rng_.pick(ascii_case_edges);
      case Style::cased:
        if (rng_.one_in(4)) return static_cast<char32_t>(rng_.skewed(U'a', 0x2d00));
        if (!rng_.one_in(3)) return rng_.pick(cased_characters);
        return rng_.pick(speller_.repertoire_.contains(U'\u0130') ? disputed_characters : U"az"sv);
      case Style::any:
        break;
    }
    return static_cast<char32_t>(
        rng_.skewed(0, is_text(speller_.meaning_.units) ? 0x10ffff : UINT32_MAX));
  }

  [[nodiscard]] bool is_free(char32_t character) const {
    const bool is_meta = character < 0x80 && speller_.metacharacters_.find(
                                                 static_cast<char>(character)) != std::string::npos;
    return speller_.repertoire_.contains(character) && !is_meta &&
           classes_.find(folded(character, speller_.meaning_.ignore_case)) == Characters::npos;
  }

  void choose(char letter) {
    if (speller_.metacharacters_.find(letter) != std::string::npos) {
      return add_letter(Characters(1, letter));
    }
    char32_t character = candidate(letter);
    for (int tries = 0; tries < 3 && !is_free(character); ++tries) character = candidate(letter);
    const Characters& plain = speller_.plain_;
    for (; !is_free(character) && spare_ < plain.size(); ++spare_) character = plain[spare_];
    if (!is_free(character)) character = rng_.pick(plain);
    const IgnoreCase how = speller_.meaning_.ignore_case;
    classes_ += folded(character, how);
    add_letter(how == IgnoreCase::no ? Characters(1, character) : cases_of(character, how));
  }

  [[nodiscard]] std::size_t width() const { return speller_.meaning_.width(); }

  const Speller& speller_;
  Rng& rng_;
  Style style_;
  /// For each letter, its place in `letters_` counted from 1.
  std::array<std::uint16_t, 256> places_{};
  std::vector<Letter> letters_;
  Characters classes_;
  std::size_t spare_ = 0;
};

Speller::Speller(const Contract& contract)
    : meaning_(contract.interface),
      metacharacters_(contract.metacharacters),
      repertoire_(contract),
      plain_(repertoire_.plainest(256)) {
  std::erase_if(plain_, [&](char32_t character) {
    return character < 0x80 &&
           metacharacters_.find(static_cast<char>(character)) != std::string::npos;
  });
}

void Speller::spell(Case& draft, Rng& rng) const {
  if (meaning_.units == Units::u8 && meaning_.ignore_case == IgnoreCase::no) return;
  Palette palette(*this, rng);
  const std::array casings{static_cast<Casing>(rng.below(4)), static_cast<Casing>(rng.below(4))};
  spell_case(draft, meaning_, [&](std::string_view letters, bool in_text, std::string& out) {
    palette.spell(letters, casings[in_text ? 1 : 0], out);
  });
}

void Speller::spell_plainly(Case& draft) const {
  std::array<char32_t, 256> characters{};
  for (char32_t letter = 0; letter < characters.size(); ++letter) {
    // A character of several units would change the lengths that are being measured.
    const bool keeps =
        repertoire_.contains(letter) && (letter < 0x80 || meaning_.units != Units::utf8);
    const std::size_t choices = std::min<std::size_t>(plain_.size(), 26);
    characters[letter] = keeps ? letter : plain_[(letter - U'a') % 256 % choices];
    if (meaning_.parameterized) characters[letter] = parameter(letter);
  }
  spell_case(draft, meaning_, [&](std::string_view letters, bool /*in_text*/, std::string& out) {
    for (const char letter : letters)
      append_character(out, characters[static_cast<std::uint8_t>(letter)], meaning_.storage());
  });
}

}  // namespace haycheck
