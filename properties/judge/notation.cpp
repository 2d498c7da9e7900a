#include "haycheck/properties/judge/notation.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "haycheck/properties/cases/folding.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck {
namespace {

/// The run at the word's start that saves most, or a single character.
std::pair<std::size_t, std::size_t> best_run(std::u32string_view word, std::size_t longest_period) {
  constexpr std::size_t least_saved = 7;
  std::pair<std::size_t, std::size_t> best{1, 1};
  std::size_t most_saved = least_saved - 1;
  for (std::size_t period = 1; period <= std::min(longest_period, word.size() / 2); ++period) {
    // Within a run already found, a longer period can only find the same run again.
    if (2 * period <= best.first * best.second) continue;
    const auto shifted = word.substr(period);
    const auto agreeing = static_cast<std::size_t>(
        std::mismatch(shifted.begin(), shifted.end(), word.begin()).first - shifted.begin());
    const std::size_t saved = agreeing / period * period;
    if (saved > most_saved)
      std::tie(best, most_saved) = std::pair(std::pair(period, saved / period + 1), saved);
  }
  return best;
}

std::string spelled_character(char32_t character, const Meaning& meaning) {
  const auto code = static_cast<std::uint32_t>(character);
  if (meaning.parameterized)
    return fmt::format("{}{} ", is_parameter(code) ? "$" : "", code & ~parameter_bit);
  if (meaning.units == Units::u8 || code < 0x80)
    return escape_bytes(std::string(1, static_cast<char>(code)));
  // Right-to-left scripts would move the mark under a match.
  const bool reads_backward = (code >= 0x590 && code < 0x900) ||
                              (code >= 0xfb1d && code < 0xff00) ||
                              (code >= 0x10800 && code < 0x11000);
  const bool is_letter =
      has_agreed_case(character) || cases_of(character, IgnoreCase::unicode).size() > 1;
  if (is_text(meaning.units) && is_letter && !reads_backward)
    return units_of({&character, 1}, Units::utf8);
  return fmt::format("\\u{{{:x}}}", code);
}

std::string spelled_power(const Power& power, const Meaning& meaning) {
  std::string text;
  for (const char32_t character : power.unit) {
    const bool is_notation =
        !meaning.parameterized && std::u32string_view(U" ^()").find(character) != Characters::npos;
    text += is_notation ? fmt::format("\\x{:02x}", static_cast<unsigned>(character))
                        : spelled_character(character, meaning);
  }
  if (text.ends_with(' ')) text.pop_back();
  if (power.times == 1) return text;
  return power.unit.size() == 1 ? fmt::format("{}^{}", text, power.times)
                                : fmt::format("({})^{}", text, power.times);
}

}  // namespace

std::vector<Power> powers_of(std::u32string_view word) {
  constexpr std::size_t longest_piece = 64;
  std::vector<Power> powers;
  while (!word.empty()) {
    // Long periods are sought only while that can still make the word short.
    const auto [period, times] = best_run(word, powers.size() < 64 ? 1U << 12U : 16);
    const bool extends = times == 1 && !powers.empty() && powers.back().times == 1 &&
                         powers.back().unit.size() < longest_piece;
    if (!extends) powers.push_back({{}, times});
    powers.back().unit += word.substr(0, period);
    word.remove_prefix(period * times);
  }
  return powers;
}

std::string spelled(std::u32string_view word, const Meaning& meaning) {
  std::string text;
  for (const char32_t character : word) text += spelled_character(character, meaning);
  return text;
}

std::string with_powers(std::u32string_view word, const Meaning& meaning,
                        std::size_t most_columns) {
  const std::vector<Power> powers = powers_of(word);
  const auto piece = [&](std::size_t index) {
    const Power& power = powers[index];
    if (power.times == 1 || power.unit.size() <= 32) return spelled_power(power, meaning);
    return fmt::format("({})^{}", with_powers(power.unit, meaning, most_columns / 2), power.times);
  };
  std::vector<std::string> head;
  std::vector<std::string> tail;
  std::size_t hidden = word.size();
  for (std::size_t columns = 0;
       head.size() + tail.size() < powers.size() && columns < most_columns;) {
    const bool at_head = head.size() <= tail.size();
    const std::size_t index = at_head ? head.size() : powers.size() - 1 - tail.size();
    columns += (at_head ? head : tail).emplace_back(piece(index)).size() + 1;
    hidden -= powers[index].unit.size() * powers[index].times;
  }
  if (hidden > 0) head.push_back(fmt::format("..({} more)..", with_commas(hidden)));
  head.insert(head.end(), tail.rbegin(), tail.rend());
  return fmt::to_string(fmt::join(head, " "));
}

std::size_t columns_of(std::string_view spelling) {
  std::size_t columns = 0;
  for (const char32_t code : characters_of(spelling, Units::utf8)) {
    const bool is_wide = (code >= 0x2e80 && code < 0xd7a4) || (code >= 0xf900 && code < 0xfb00) ||
                         (code > 0xff00 && code <= 0xff60) || code >= 0x1f200;
    columns += is_wide ? 2 : 1;
  }
  return columns;
}

}  // namespace haycheck
