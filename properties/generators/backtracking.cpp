#include "haycheck/properties/generators/backtracking.hpp"

#include <algorithm>

#include "haycheck/properties/generators/fitting.hpp"

namespace haycheck {
namespace {

/// A regular expression's repeats of repeats, and of equal alternatives.
void add_group_units(const Characters& marks, char32_t a, std::vector<Characters>& units) {
  const auto has = [&](char32_t mark) { return marks.find(mark) != Characters::npos; };
  for (const char32_t repeat : {U'*', U'+'}) {
    if (!has(U'(') || !has(U')') || !has(repeat)) continue;
    units.push_back({U'(', a, repeat, U')', repeat});
    if (has(U'|')) units.push_back({U'(', a, U'|', a, U')', repeat});
  }
}

std::vector<Characters> trap_units(const Characters& marks, char32_t a) {
  constexpr std::size_t most_paired = 4;
  std::vector<Characters> units;
  for (const char32_t mark : marks) units.insert(units.end(), {{mark, a}, {a, mark}, {mark}});
  for (const char32_t first : marks.substr(0, most_paired)) {
    for (const char32_t second : marks.substr(0, most_paired)) {
      units.push_back({first, second, a});
      if (first != second) units.push_back({first, second});
    }
  }
  add_group_units(marks, a, units);
  return units;
}

}  // namespace

std::optional<Case> Trap::at(std::size_t k, const Contract& contract) const {
  Characters pattern;
  for (std::size_t i = 0; i < k; ++i) pattern += unit;
  Characters text(form == Form::leaves_nothing ? k : 4 * k, a);
  for (std::size_t at = 1; separator != 0 && at + 1 < text.size(); at += 2) text[at] = separator;
  if (form == Form::fails_at_end) pattern += b;
  if (form == Form::fails_at_start) pattern.insert(0, 1, b);
  if (form == Form::leaves_nothing) pattern += text;
  if (form == Form::fails_inside) {
    pattern += b + unit;
    text.insert(0, {a, b});
  }
  const Units units = contract.interface.units;
  const Case wanted{units_of(pattern, units), units_of(text, units)};
  Case input = wanted;
  Fitter(contract).fit(input);
  if (input.pattern != wanted.pattern || input.text != wanted.text) return std::nullopt;
  return input;
}

std::size_t Trap::units_within(std::size_t most, const Contract& contract) const {
  while (most > 0 && !at(most, contract)) --most;
  return most;
}

std::string marks_by_likelihood(const Contract& contract) {
  std::string marks;
  for (const char mark : "*%+?._" + contract.metacharacters) {
    if (contract.metacharacters.find(mark) != std::string::npos &&
        marks.find(mark) == std::string::npos)
      marks += mark;
  }
  return marks;
}

std::vector<Trap> traps_for(const Contract& contract) {
  using enum Trap::Form;
  const Characters marks = characters_of(marks_by_likelihood(contract), Units::u8);
  Characters letters = Repertoire(contract).plainest(marks.size() + 2);
  std::erase_if(letters, [&](char32_t letter) { return marks.find(letter) != Characters::npos; });
  if (letters.empty() || contract.interface.parameterized) return {};
  const char32_t a = letters[0];
  const char32_t b = letters.size() > 1 ? letters[1] : a;
  std::vector<Characters> units = trap_units(marks, a);
  units.insert(units.end(), {{a}, {b}, {a, b}});
  std::vector<Trap> traps;
  for (const Trap::Form form : {fails_at_end, fails_at_start, fails_inside, leaves_nothing}) {
    for (const Characters& unit : units) traps.push_back({unit, form, a, b});
  }
  // Paths and topics have wildcards for whole segments.
  for (const char32_t between : {U'/', U'.', U':'}) {
    for (const char32_t mark : marks) {
      if (mark == between || marks.find(between) == Characters::npos) continue;
      for (const Characters& unit :
           {Characters{mark, between, a, between}, {mark, mark, between, a, between}})
        traps.push_back({unit, fails_at_end, a, b, between});
    }
  }
  return traps;
}

}  // namespace haycheck
