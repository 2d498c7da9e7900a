#include "haycheck/properties/generators/fitting.hpp"

#include <algorithm>
#include <set>

#include "haycheck/properties/cases/folding.hpp"
#include "haycheck/properties/generators/handling.hpp"

namespace haycheck {
namespace {

void set_members(Case& input, const std::vector<std::string>& members, bool is_set) {
  input.pattern.clear();
  input.member_ends.clear();
  for (const std::string& member : members) {
    input.pattern += member;
    if (is_set) input.member_ends.push_back(static_cast<std::uint32_t>(input.m()));
  }
}

}  // namespace

Fitter::Fitter(const Contract& contract)
    : contract_(contract), repertoire_(contract), plain_(repertoire_.plainest(256)) {}

bool Fitter::takes_any_character() const {
  return contract_.interface.parameterized ||
         (contract_.interface.units == Units::u8 && plain_.size() == 256);
}

std::string Fitter::with_allowed_characters(std::string_view word) const {
  const Meaning& meaning = contract_.interface;
  Characters characters = characters_of(word, meaning.units);
  for (char32_t& character : characters) {
    if (!repertoire_.contains(character)) character = plain_[character % plain_.size()];
  }
  return units_of(characters, meaning.units);
}

void Fitter::resize_within(std::string& word, std::size_t least, std::size_t most) const {
  const Units units = contract_.interface.storage();
  const std::size_t width = width_of(units);
  most = std::min(most, max_case_bytes / width);
  if (word.size() > most * width) word.resize(character_start(word, most, units) * width);
  while (word.size() < least * width) append_character(word, plain_[0], units);
}

void Fitter::fit_members(Case& input) const {
  const std::size_t longest =
      std::min(contract_.max_pattern, contract_.pattern_fits ? contract_.max_text : SIZE_MAX);
  const std::vector<std::string_view> all = input.members();
  const auto fits = [&](std::string_view member) {
    return member.size() >= contract_.min_pattern * input.width &&
           member.size() <= longest * input.width;
  };
  if (!contract_.distinct && all.size() <= contract_.max_patterns &&
      std::all_of(all.begin(), all.end(), fits))
    return;
  std::vector<std::string> members;
  std::set<Characters> seen;
  for (const std::string_view given : all) {
    const bool too_short = given.size() < contract_.min_pattern * input.width;
    if (members.size() == contract_.max_patterns || (too_short && !members.empty())) continue;
    std::string member(given);
    resize_within(member, contract_.min_pattern, longest);
    if (contract_.distinct) {
      Characters identity = characters_of(member, contract_.interface.units);
      for (char32_t& character : identity)
        character = folded(character, contract_.interface.ignore_case);
      if (!seen.insert(identity).second) continue;
    }
    members.push_back(std::move(member));
  }
  set_members(input, members, true);
}

void Fitter::fit_sizes(Case& input) const {
  const Meaning& meaning = contract_.interface;
  const std::size_t longest =
      std::min(contract_.max_pattern, contract_.pattern_fits ? contract_.max_text : SIZE_MAX);
  if (meaning.patterns == Patterns::many) {
    fit_members(input);
  } else if (meaning.patterns == Patterns::unit) {
    input.pattern =
        units_of(characters_of(input.pattern, meaning.units).substr(0, 1), meaning.units);
    resize_within(input.pattern, 1, longest);
  } else {
    resize_within(input.pattern, contract_.min_pattern, longest);
  }
  if (meaning.splits_on_empty_pattern() && input.has_empty_pattern()) {
    Characters text = characters_of(input.text, meaning.units);
    std::erase_if(text, [&](char32_t character) {
      return character >= (meaning.units == Units::utf8 ? 0x80U : 0x10000U);
    });
    input.text = units_of(text, meaning.units);
  }
  std::size_t least = 0;
  if (contract_.pattern_fits) {
    for (const std::string_view member : input.members())
      least = std::max(least, member.size() / input.width);
  }
  resize_within(input.text, least, contract_.max_text);
  if (meaning.length == Length::untold && input.text.find(input.pattern) == std::string::npos) {
    resize_within(input.text, 0, contract_.max_text - 1);
    input.text += input.pattern;
  }
}

void Fitter::fit_arrangement(Case& input) const {
  const Meaning& meaning = contract_.interface;
  const auto n = static_cast<std::int64_t>(input.n());
  const auto fit_bound = [&](std::optional<std::int64_t>& bound, bool wanted, std::int64_t least,
                             std::int64_t unbounded) {
    if (!wanted) return bound.reset();
    bound = contract_.wild_ranges
                ? std::clamp<std::int64_t>(bound.value_or(unbounded), INT32_MIN, INT32_MAX)
                : std::clamp(bound.value_or(unbounded), least, n);
    if (*bound > 0)
      bound = character_start(input.text, static_cast<std::size_t>(*bound), meaning.units);
  };
  const bool wants_end = meaning.has_end() && (input.end || !contract_.optional_bounds);
  const bool wants_start =
      meaning.has_start() && (input.start || wants_end || !contract_.optional_bounds);
  fit_bound(input.start, wants_start, 0, meaning.range == Range::latest_start ? n : 0);
  fit_bound(input.end, wants_end, input.start.value_or(0), n);
  if (!meaning.streaming) input.cuts.clear();
  std::sort(input.cuts.begin(), input.cuts.end());
  std::erase_if(input.cuts, [&](std::size_t cut) { return cut > input.n(); });
  fit_handling(contract_, input);
  if ((input.claimed_size != 0 || input.unit_excess != 0) && !contract_.admits(input))
    input.claimed_size = input.unit_excess = 0;
}

void Fitter::fit(Case& input) const {
  const Meaning& meaning = contract_.interface;
  input.width = meaning.width();
  input.pattern.resize(input.m() * input.width);
  input.text.resize(input.n() * input.width);
  const bool is_set = meaning.patterns == Patterns::many;
  if (!is_set) input.member_ends.clear();
  std::sort(input.member_ends.begin(), input.member_ends.end());
  std::erase_if(input.member_ends, [&](std::size_t end) { return end > input.m(); });
  if (is_set && (input.member_ends.empty() || input.member_ends.back() != input.m()))
    input.member_ends.push_back(static_cast<std::uint32_t>(input.m()));
  if (!takes_any_character()) fit_characters(input);
  fit_sizes(input);
  fit_arrangement(input);
}

void Fitter::fit_characters(Case& input) const {
  const Meaning& meaning = contract_.interface;
  const bool seeks_terminator =
      meaning.unit_as_int && !contract_.no_nul && input.pattern == std::string(input.width, '\0');
  std::vector<std::string> members;
  for (const std::string_view member : input.members())
    members.push_back(seeks_terminator ? std::string(member) : with_allowed_characters(member));
  set_members(input, members, !input.member_ends.empty());
  input.text = with_allowed_characters(input.text);
}

}  // namespace haycheck
