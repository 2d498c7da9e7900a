#include "haycheck/properties/functions/calling/encodings.hpp"

#include <algorithm>

namespace haycheck::functions {
namespace {

Units text_as_wide_as(Units units) {
  const std::uint8_t width = width_of(units);
  return width == 1 ? Units::utf8 : width == 2 ? Units::utf16 : Units::utf32;
}

}  // namespace

std::vector<Units> common_encodings(const std::vector<Units>& ours,
                                    const std::vector<Units>& theirs) {
  std::vector<Units> common;
  for (const Units encoding : ours) {
    const auto is_as_wide = [&](Units each) { return width_of(each) == width_of(encoding); };
    if (is_among(encoding, theirs)) {
      common.push_back(encoding);
    } else if (std::any_of(theirs.begin(), theirs.end(), is_as_wide)) {
      common.push_back(text_as_wide_as(encoding));
    }
  }
  return common;
}

std::vector<Units> shared_encodings(const Function& function, const Calling& calling) {
  std::optional<std::vector<Units>> shared;
  for (std::size_t i = 0; i < calling.roles.size(); ++i) {
    const std::vector<Units>& own = function.parameters[i].encodings;
    const Role role = calling.roles[i];
    if (is_among(role, {Role::text, Role::chunks, Role::pattern, Role::patterns}))
      shared = common_encodings(shared.value_or(own), own);
  }
  return shared.value_or(std::vector<Units>());
}

std::vector<Calling> with_units(const Calling& calling, const std::vector<Units>& encodings,
                                const Stated& stated) {
  const Meaning meaning = stated.over({});
  std::vector<Calling> ways;
  const auto add = [&](Units encoding, Units units, bool counts_bytes = false) {
    Calling& way = ways.emplace_back(calling);
    way.encoding = encoding;
    way.units = units;
    way.counts_bytes = counts_bytes;
  };
  if (!stated.has("units")) {
    for (const Units encoding : encodings) {
      const bool is_raw_twin =
          !ways.empty() && width_of(ways.back().encoding) == width_of(encoding);
      // Folding needs characters, and units of any value can hold them.
      const bool needs_text = meaning.ignore_case == IgnoreCase::unicode;
      if (!is_raw_twin) add(encoding, needs_text ? text_as_wide_as(encoding) : encoding);
    }
    return ways;
  }
  const Units units = meaning.units;
  if (is_among(units, encodings)) add(units, units);
  for (const Units encoding : encodings) {
    if (ways.empty() && width_of(encoding) == width_of(units) && !is_text(encoding))
      add(encoding, units);
  }
  for (const Units encoding : encodings) {
    if (ways.empty() && is_text(encoding) && is_text(units)) add(encoding, units);
  }
  if (ways.empty() && is_among(Units::u8, encodings)) {
    add(Units::u8, units, true);
    add(Units::u8, units);
  }
  return ways;
}

}  // namespace haycheck::functions
