#include "haycheck/properties/functions/choosing/plain_calls.hpp"

#include <algorithm>
#include <array>

#include "haycheck/properties/cases/characters.hpp"
#include "haycheck/properties/cases/oracle.hpp"
#include "haycheck/properties/generators/spelling.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::functions {
namespace {

/// Each is "pattern text". A bar parts the members of a set, and a dot is an empty string.
constexpr std::string_view for_one =
    "cd abcdab  bcd aaaaabcdaa  ab abcd  cd abcd  ab dabccabdabcc  dc ababadcbadcaa  "
    "abcd ddddddabcdcc  aa caaaad  aba dcababacd  bd bbbdcbdbdbdab  b acdbcb  cab cab  dab "
    "dadbcadabc  cbca bacbdcbcab  "
    "abcdbadcacbdcadb ccabcdbadcacbdcadbdd  abcdbadcacbdcadbbdaccbdaadbcdbcacdabdcba "
    "dddabcdbadcacbdcadbbdaccbdaadbcdbcacdabdcbacc  "
    "ab cABdab  cd acdbCDa  Bc abcBc  BC aBCdbca  aB cAbdaB  "
    "cd abab  abc abdacb  dd adbdc  ba cccccccab  d abcabca  ab cABd  abcd abcabdbcd  "
    "dcba adcbbadcab  a a  a aa  a ba  aa aaa  a A  ab a  . abc  . a  . .";
constexpr std::string_view for_unit =
    "c abcdab  a abcd  d abcd  b adbcbdb  d aaaaaadaad  c bbbccc  a a  b dddddb  "
    "b aBcb  C acbC  d aDcdbD  B aBbc  c abab  d abcabca  a b  b aBc  a aa  a A";
constexpr std::string_view for_many =
    "cd abcdab  ab|cd dabbcdd  cd|ab|dd aabccdbdd  bc|da aaabcadaabc  dd|cb|ac bacbbdda  "
    "ab|abc dabcd  abc|ab dabcd  abcd|bc aabcda  bc|abcd dabcdd  abc|bcd aabcdd  aa|c baaaabc  "
    "ca|db dbcadbca  "
    "abc|dd|b ddabcdb  dab|ccb cccbdabab  bc|abc aabcda  ab|abc|cd dabcdd  abc|ab|cd dabcdd  "
    "abc|c|bc ddabcb  ab|cd cABdab  Bc|d abcBc  cd|b aCDacd  "
    "ab|cd acbdad  dd abdcd  ca|bb|dc abacbd  ab|d cABc  a a  a|ab ab  ab|a ab  aa aaa  a A  ab|. "
    "cabd  .|c acb  . ab";
/// Several matches, each in a chunk of its own.
constexpr std::string_view for_streams = "ab cabdabcab  c acdcc  bc bcabcaabc";
/// They tell ASCII case from Unicode's.
constexpr std::string_view for_text = "\351a b\311ac\351a  \311 a\311b\351  \351 \311";

std::string word_from(std::string_view letters, std::size_t stretch) {
  std::string word;
  for (const char letter : letters) word.append(letter == '.' ? 0 : stretch, letter);
  return word;
}

/// The whole text, then ranges that cut off matches at either side.
void add_ranges(std::vector<Case>& calls, Case call, const Meaning& meaning, std::size_t turn) {
  const auto n = static_cast<std::int64_t>(call.n());
  const std::array<std::pair<std::int64_t, std::int64_t>, 5> ranges{
      {{0, n}, {1, n - 1}, {2, n - 2}, {3, n - 3}, {4, 2 * n / 3 + 2}}};
  for (const auto& [start, end] : {ranges[0], ranges[1 + turn % 4]}) {
    if (start > end || end > n) continue;
    if (meaning.has_start()) call.start = start;
    if (meaning.has_end()) call.end = end;
    calls.push_back(call);
    // A single bound may be a start, an end or a latest start.
    if (meaning.range == Range::start_end) continue;
    call.start = end;
    calls.push_back(call);
  }
}

/// Never inside a match, which is for the run to try. Cuts after a match show whether it is
/// reported again, and cuts before one where its offset counts from.
void add_cuts(Case& call, const Meaning& meaning) {
  const Matches matches = matches_of(
      call, {.units = meaning.units,
             .ignore_case = IgnoreCase::ascii,
             .patterns = meaning.patterns == Patterns::many ? Patterns::many : Patterns::one});
  for (std::uint32_t cut = 1; cut < call.n(); ++cut) {
    const auto any = [&](auto test) { return std::any_of(matches.begin(), matches.end(), test); };
    const bool is_edge = matches.empty() ? cut == call.n() / 2 : any([&](const Match& match) {
      return match.end == cut || match.start == cut + 1;
    });
    if (is_edge && !any([&](const Match& match) { return match.start < cut && cut < match.end; }))
      call.cuts.push_back(cut);
  }
}

}  // namespace

std::vector<Case> plain_calls(const Contract& contract) {
  const Meaning& meaning = contract.interface;
  const bool is_set = meaning.patterns == Patterns::many;
  const Speller speller(contract);
  const std::size_t stretch = std::max<std::size_t>(1, (contract.min_pattern + 1) / 2);
  auto words = words_of(is_set                               ? for_many
                        : meaning.patterns == Patterns::unit ? for_unit
                                                             : for_one);
  const std::size_t usual_words = words.size();
  for (const std::string_view word : words_of(meaning.streaming ? for_streams : ""))
    words.push_back(word);
  const std::size_t ascii_words = words.size();
  if (is_text(meaning.units)) {
    for (const std::string_view word : words_of(for_text)) words.push_back(word);
  }
  std::vector<Case> calls;
  for (std::size_t i = 0; i < words.size(); i += 2) {
    Case call{.text = word_from(words[i + 1], stretch)};
    for (const std::string_view member : split(words[i], '|')) {
      call.pattern += word_from(member, stretch);
      if (is_set) call.member_ends.push_back(static_cast<std::uint32_t>(call.pattern.size()));
    }
    if (i < ascii_words) {
      speller.spell_plainly(call);
    } else {
      call = narrowed(widened(call, Units::u8), meaning.units);
    }
    if (meaning.streaming && i < ascii_words && (i >= usual_words || i / 2 % 3 == 1))
      add_cuts(call, meaning);
    if (meaning.range == Range::whole) {
      calls.push_back(std::move(call));
    } else {
      add_ranges(calls, std::move(call), meaning, i / 2);
    }
  }
  std::erase_if(calls, [&](const Case& call) { return !contract.admits(call); });
  std::stable_partition(calls.begin(), calls.end(),
                        [](const Case& call) { return !call.has_empty_pattern(); });
  return calls;
}

}  // namespace haycheck::functions
