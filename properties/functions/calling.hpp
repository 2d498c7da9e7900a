// How a function is called: what goes into each parameter, and in which units.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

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
  /// A callback that returns false, and one that returns true.
  callback,
  callback_true,
  context,
  output,
  capacity,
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

  [[nodiscard]] bool has(Role role) const;
  [[nodiscard]] bool transcodes() const {
    return is_text(encoding) && width_of(encoding) != width_of(units);
  }
  /// The value of --arguments.
  [[nodiscard]] std::string arguments() const;
};

template <class Visit>
void visit_fields(const Calling* /*tag*/, const Visit& visit) {
  archive::visit_each(visit, &Calling::roles, &Calling::encoding, &Calling::units,
                      &Calling::counts_bytes, &Calling::nul_terminated);
}

/// A calling that the types allow.
struct Candidate {
  Calling calling;
  /// How far it goes against the parameters' names and order.
  int oddness = 0;
  /// It gives a number to a parameter whose name does not ask for it.
  bool guesses = false;
  /// The pattern's name says that it is one character.
  bool seeks_unit = false;
};

/// Those that both take. Units of any value can hold well-formed text of their width.
std::vector<Units> common_encodings(const std::vector<Units>& ours,
                                    const std::vector<Units>& theirs);

/// Reads the value of --arguments. Throws an Error for an unknown word.
std::vector<Role> roles_named(std::string_view arguments);
/// Whether the types take exactly these roles.
bool takes(const Function& function, const std::vector<Role>& roles);

/// The likeliest first. They keep to the stated parts, and to `arguments` if that is given. Throws
/// an Error if the types cannot hold the stated units.
std::vector<Candidate> candidates_for(const Function& function, const Stated& stated,
                                      std::string_view arguments = {});

}  // namespace haycheck::functions
