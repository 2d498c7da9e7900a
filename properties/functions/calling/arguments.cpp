#include "haycheck/properties/functions/calling/arguments.hpp"

#include <algorithm>

#include "haycheck/properties/cases/characters.hpp"
#include "haycheck/properties/cases/oracle.hpp"

namespace haycheck::functions {
namespace {

/// An output is allocated for each call, so for a set it is sized by the matches that there can be.
std::size_t output_size(const Case& input, const Calling& calling) {
  if (input.member_ends.empty()) return item_limit(input);
  const Units units = calling.transcodes() ? calling.encoding : calling.units;
  const Meaning loosest{.units = units,
                        .ignore_case = is_text(units) ? IgnoreCase::unicode : IgnoreCase::ascii,
                        .patterns = Patterns::many};
  return 3 * matches_of(input, loosest).size() + input.n() + input.m() + 2;
}

/// With one bound, the Meaning says which of the case's two it is, whatever the role's name.
std::optional<std::int64_t> bound_for(Role role, const Calling& calling, const Case& input) {
  if (!calling.has(Role::start) || !calling.has_end()) return input.start ? input.start : input.end;
  return role == Role::start ? input.start : input.end;
}

}  // namespace

std::size_t item_limit(const Case& input) {
  return (input.n() + 1) * std::max<std::size_t>(input.member_ends.size(), 1) + input.m() + 2;
}

std::int64_t number_for(std::size_t index, const Calling& calling, const Case& input,
                        Capacity capacity) {
  const Role role = calling.roles[index];
  const std::int64_t scale = calling.counts_bytes ? input.width : 1;
  const auto within_type = [&](std::uint64_t number) {
    return static_cast<std::int64_t>(
        std::min(number, static_cast<std::uint64_t>(calling.numbers[index])));
  };
  if ((role == Role::n || role == Role::end) && input.claimed_size != 0)
    return within_type(input.claimed_size * scale);
  if (input.leaves_defaults && is_among(role, {Role::output, Role::callback, Role::callback_true}))
    return no_argument;
  if (is_bound(role)) {
    const std::optional<std::int64_t> bound = bound_for(role, calling, input);
    if (!bound && index >= calling.first_optional) return no_argument;
    const auto unbounded = static_cast<std::int64_t>(role == Role::start ? 0 : input.n());
    const std::int64_t base = role == Role::length ? input.start.value_or(0) : 0;
    return (bound.value_or(unbounded) - base - (role == Role::last ? 1 : 0)) * scale;
  }
  switch (role) {
    case Role::n:
      return static_cast<std::int64_t>(input.gap + input.n()) * scale;
    case Role::m:
      return static_cast<std::int64_t>(input.m()) * scale;
    case Role::unit:
      return input.unit_excess +
             characters_of(input.pattern, calling.transcodes() ? calling.encoding : calling.units)
                 .at(0);
    case Role::pattern_count:
      return static_cast<std::int64_t>(input.member_ends.size());
    case Role::callback_true:
    case Role::yes:
      return 1;
    case Role::output:
      return static_cast<std::int64_t>(output_size(input, calling));
    case Role::capacity:
    case Role::limit:
      return capacity ? *capacity : within_type(output_size(input, calling));
    case Role::number:
      return calling.numbers[index];
    case Role::left_out:
      return no_argument;
    default:
      return 0;
  }
}

bool can_pass(const Calling& calling, const Case& input) {
  if (calling.is_fed_singly()) return input.n() > 0;
  if (calling.has(Role::chunks) && input.gap != 0) return false;
  return !calling.has(Role::last) ||
         bound_for(Role::last, calling, input).value_or(static_cast<std::int64_t>(input.n())) > 0;
}

Case in_encoding(const Case& input, const Calling& calling) {
  Case converted = narrowed(widened(input, calling.units), calling.encoding);
  converted.start = input.start;
  converted.end = input.end;
  return converted;
}

std::vector<Case> in_encoding(std::span<const Case> inputs, const Calling& calling) {
  std::vector<Case> converted;
  for (const Case& input : calling.transcodes() ? inputs : inputs.first(0))
    converted.push_back(in_encoding(input, calling));
  return converted;
}

}  // namespace haycheck::functions
