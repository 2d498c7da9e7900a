#include "haycheck/properties/cases/meaning.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <tuple>

#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck {
namespace {

template <auto Member>
Stated::Part part(std::string_view name, std::vector<std::string_view> values) {
  return {name, std::move(values),
          [](const Meaning& meaning) { return static_cast<std::size_t>(meaning.*Member); },
          [](Meaning& meaning, std::size_t value) {
            meaning.*Member = static_cast<std::decay_t<decltype(meaning.*Member)>>(value);
          }};
}

std::size_t part_index(std::string_view name) {
  const auto& parts = Stated::parts();
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (parts[i].name == name) return i;
  }
  throw Error("'{:.40}' is no part of a Meaning that this haycheck knows", name);
}

}  // namespace

const std::array<Stated::Part, Stated::part_count>& Stated::parts() {
  static const std::array all{
      part<&Meaning::reports>(
          "finds", {"all", "disjoint", "first", "last", "count", "count-disjoint", "any"}),
      part<&Meaning::units>("units", {"u8", "u16", "u32", "utf8", "utf16", "utf32"}),
      part<&Meaning::ignore_case>("ignore-case", {"no", "ascii", "unicode"}),
      part<&Meaning::range>("range", {"whole", "start", "end", "start-end", "latest-start"}),
      part<&Meaning::patterns>("patterns", {"one", "unit", "set", "outside-set", "many"}),
      part<&Meaning::prefer>("prefer", {"first", "longest", "earliest"})};
  return all;
}

Stated Stated::from_words(std::string_view words) {
  Stated stated;
  for (const std::string_view word : words_of(words)) {
    const std::size_t sign = std::min(word.find('='), word.size());
    stated.set(word.substr(0, sign), word.substr(std::min(sign + 1, word.size())));
  }
  return stated;
}

Stated Stated::between(const Meaning& base, const Meaning& meaning) {
  Stated stated;
  for (std::size_t i = 0; i < part_count; ++i) {
    const std::size_t value = parts()[i].get(meaning);
    if (value != parts()[i].get(base)) stated.values_[i] = static_cast<std::uint8_t>(value);
  }
  return stated;
}

void Stated::set(std::string_view name, std::string_view value) {
  const std::size_t index = part_index(name);
  const auto& values = parts()[index].values;
  const auto found = std::find(values.begin(), values.end(), value);
  if (found == values.end())
    throw Error("--{} takes {}, not '{:.40}'", name, fmt::join(values, ", "), value);
  values_[index] = static_cast<std::uint8_t>(found - values.begin());
}

bool Stated::has(std::string_view name) const { return values_[part_index(name)].has_value(); }

Meaning Stated::over(Meaning base) const {
  for (std::size_t i = 0; i < part_count; ++i) {
    if (values_[i]) parts()[i].set(base, *values_[i]);
  }
  return base;
}

std::string Stated::words() const {
  std::vector<std::string> words;
  for (std::size_t i = 0; i < part_count; ++i) {
    if (values_[i])
      words.push_back(fmt::format("{}={}", parts()[i].name, parts()[i].values[*values_[i]]));
  }
  return fmt::to_string(fmt::join(words, " "));
}

std::string Stated::flags() const {
  std::vector<std::string> flags;
  for (std::size_t i = 0; i < part_count; ++i) {
    if (values_[i]) flags.push_back(flag_of(over({}), parts()[i].name));
  }
  return fmt::to_string(fmt::join(flags, " "));
}

std::string flag_of(const Meaning& meaning, std::string_view part) {
  const Stated::Part& found = Stated::parts()[part_index(part)];
  return fmt::format("--{} {}", part, found.values[found.get(meaning)]);
}

std::string_view name_of(Units units) {
  return Stated::parts()[part_index("units")].values[static_cast<std::size_t>(units)];
}

bool Meaning::omits_terminator(const Case& input) const {
  return nul_terminated && length == Length::overstated && input.claimed_size == 0 &&
         input.end == input.n() && input.text_at == Placement{Placement::Guard::after, 0};
}

bool Meaning::allows_gap() const {
  // The count convention takes its lengths as int.
  return storage() == Units::u8 && ignore_case == IgnoreCase::no && range == Range::whole &&
         patterns <= Patterns::set && !counts();
}

bool Meaning::keeps_relations() const {
  return !is_text(units) && ignore_case == IgnoreCase::no && range == Range::whole &&
         patterns == Patterns::one && reports == Reports::all && !nul_terminated;
}

bool Meaning::matches_like(const Meaning& other) const {
  const auto essence = [](const Meaning& meaning) {
    return std::tuple(meaning.parameterized, meaning.units, meaning.ignore_case, meaning.range,
                      meaning.patterns);
  };
  return essence(*this) == essence(other);
}

bool Meaning::makes_sense() const {
  try {
    validate();
    return true;
  } catch (const Error&) {
    return false;
  }
}

void Meaning::validate() const {
  const auto refuse = [&](bool senseless, std::string_view one, std::string_view other,
                          std::string_view reason) {
    if (!senseless) return;
    throw Error("{} does not go with {}: {}", flag_of(*this, one), flag_of(*this, other), reason);
  };
  refuse(ignore_case == IgnoreCase::unicode && !is_text(units), "ignore-case", "units",
         "folding needs characters, so pass --units utf8, utf16 or utf32");
  refuse(range == Range::latest_start && reports != Reports::last, "range", "finds",
         "only a search for the last match has that form");
  refuse(prefer != Prefer::first && patterns != Patterns::many, "prefer", "patterns",
         "there are no ties without --patterns many");
  refuse(prefer != Prefer::first &&
             (reports == Reports::all || reports == Reports::count || reports == Reports::any),
         "prefer", "finds", "it never chooses between matches");
  refuse(patterns == Patterns::many && reports == Reports::last, "patterns", "finds",
         "a pattern set is searched from the left");
  if (streaming && range != Range::whole)
    throw Error("{} does not go with a streaming matcher", flag_of(*this, "range"));
  if (parameterized && !is_plain()) {
    throw Error("{} does not go with a parameterized matcher",
                Stated::between({.reports = reports}, *this).flags());
  }
}

}  // namespace haycheck
