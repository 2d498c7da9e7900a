// How a function is called: what goes into each parameter, and in which units.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "haycheck/properties/cases/contract.hpp"
#include "haycheck/properties/functions/lists.hpp"
#include "haycheck/properties/functions/manifest.hpp"

namespace haycheck::functions {

enum class Role : std::uint8_t {
  text,
  pattern,
  n,
  m,
  text_end,
  pattern_end,
  unit,
  patterns,
  pattern_sizes,
  pattern_count,
  start,
  end,
  /// The range's end, as the offset of its last unit, and as its distance from the start.
  last,
  length,
  /// A callback that returns false, and one that returns true.
  callback,
  callback_true,
  context,
  output,
  /// The most matches to report. A limit is never 0, which may stand for no limit.
  capacity,
  limit,
  yes,
  no,
  number,
  left_out,
};

struct Calling {
  /// Optional parameters after these are left out.
  std::vector<Role> roles{};
  /// What the function takes, and what its offsets count. Where only the encoding is text of
  /// another width, strings are transcoded.
  Units encoding = Units::u8;
  Units units = Units::u8;
  /// A byte pointer to wide units: lengths and offsets count bytes.
  bool counts_bytes = false;
  /// Some string is a bare pointer, whose end is its NUL.
  bool nul_terminated = false;
  /// For each role: the number itself if it is `number`, or else the largest that its type holds.
  std::vector<std::int64_t> numbers{};
  /// A bound from this parameter on is left to its default in a case that lacks it.
  std::size_t first_optional = SIZE_MAX;
  /// For a function that prints its matches: the label of those numbers.
  std::optional<std::string> prints{};

  /// Reads the value of --arguments. Throws an Error for an unknown word.
  static Calling from_arguments(std::string_view arguments);
  /// The value of --arguments.
  [[nodiscard]] std::string arguments() const;

  [[nodiscard]] bool has(Role role) const { return is_among(role, roles); }
  /// The number of roles if it has none such.
  [[nodiscard]] std::size_t index_of(Role role) const;
  [[nodiscard]] bool has_end() const {
    return has(Role::end) || has(Role::last) || has(Role::length);
  }
  [[nodiscard]] bool has_callback() const {
    return has(Role::callback) || has(Role::callback_true);
  }
  [[nodiscard]] bool delivers() const { return has_callback() || has(Role::output) || prints; }
  [[nodiscard]] bool is_capped() const { return has(Role::capacity) || has(Role::limit); }
  [[nodiscard]] bool transcodes() const {
    return is_text(encoding) && width_of(encoding) != width_of(units);
  }

  bool operator==(const Calling&) const = default;
};

template <class Visit>
void visit_fields(const Calling* /*tag*/, const Visit& visit) {
  archive::visit_each(visit, &Calling::roles, &Calling::encoding, &Calling::units,
                      &Calling::counts_bytes, &Calling::nul_terminated, &Calling::numbers,
                      &Calling::first_optional, &Calling::prints);
}

inline std::vector<Role> roles_named(std::string_view arguments) {
  return Calling::from_arguments(arguments).roles;
}
bool is_bound(Role role);
/// Whether the parameter's type can take it.
bool accepts(const Parameter& parameter, Role role);
/// Whether the types take exactly these roles.
bool takes(const Function& function, const std::vector<Role>& roles);

/// Notes in the calling what the function's integers can hold and which of its bounds have
/// defaults, and keeps the contract to that.
void apply_types(const Function& function, Calling& calling, Contract& contract);

}  // namespace haycheck::functions
