// How a function is called: what goes into each parameter, and in which units.
#pragma once

#include <array>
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
  /// The text in pieces, as one list.
  chunks,
  /// Whether a stream's chunk is its last.
  is_final,
  /// Where the chunk lies in the buffer that is passed for it, and in the stream.
  chunk_start,
  chunk_end,
  position,
};

/// How a stream is fed, and how its answers to each chunk make one answer.
struct Feeding {
  enum class Fold : std::uint8_t {
    /// Lists follow each other, counts add up, and any yes is a yes.
    joined,
    /// Each answer is one match or none.
    each,
    /// Each answer says whether a match ends there.
    marks,
    /// The first answer that is a match.
    first,
    /// Each answer holds all so far.
    latest,
    /// Only what it gives after the last chunk.
    closing,
    /// A callback hears of each match, and is handed the text between them.
    passed_on,
  };
  enum class By : std::uint8_t { chunks, units, characters };

  Fold fold = Fold::joined;
  By by = By::chunks;
  /// Each call returns the size of its chunk, as a write does.
  bool returns_size = false;
  /// The indices of the companions that are called at the end, in this order. The last gives its
  /// matches.
  std::optional<std::uint8_t> flusher{};
  std::optional<std::uint8_t> closer{};
  std::optional<std::uint8_t> getter{};

  [[nodiscard]] bool is_closed() const { return flusher || closer; }
  [[nodiscard]] std::array<std::optional<std::uint8_t>, 3> closing_calls() const {
    return {flusher, closer, fold == Fold::closing ? getter : std::nullopt};
  }

  bool operator==(const Feeding&) const = default;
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
  /// For a method that takes the text one chunk at a time.
  std::optional<Feeding> stream{};
  /// So many roles go to making its object.
  std::size_t made_from = 0;
  /// The companion that is called before an object is asked again.
  std::optional<std::uint8_t> reset{};
  /// An error for another holder than the plainest says only that it does not take that type.
  bool may_refuse_holders = false;
  /// A view begins at its buffer's position, which is not 0.
  bool positions_text = false;
  bool positions_pattern = false;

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
  [[nodiscard]] bool is_capped() const {
    return !stream && (has(Role::capacity) || has(Role::limit));
  }
  /// Its text is one unit or one character at a time.
  [[nodiscard]] bool is_fed_singly() const { return stream && stream->by != Feeding::By::chunks; }
  [[nodiscard]] bool takes_pieces() const { return stream || has(Role::chunks); }
  [[nodiscard]] bool transcodes() const {
    return is_text(encoding) && width_of(encoding) != width_of(units);
  }

  bool operator==(const Calling&) const = default;
};

template <class Visit>
void visit_fields(const Calling* /*tag*/, const Visit& visit) {
  archive::visit_each(visit, &Calling::roles, &Calling::encoding, &Calling::units,
                      &Calling::counts_bytes, &Calling::nul_terminated, &Calling::numbers,
                      &Calling::first_optional, &Calling::prints, &Calling::stream,
                      &Calling::made_from, &Calling::reset, &Calling::may_refuse_holders,
                      &Calling::positions_text, &Calling::positions_pattern);
}

inline std::vector<Role> roles_named(std::string_view arguments) {
  return Calling::from_arguments(arguments).roles;
}
bool is_bound(Role role);
/// The pattern, in any form.
bool is_sought(Role role);
/// Whether the parameter's type can take it.
bool accepts(const Parameter& parameter, Role role);
/// Whether the types take exactly these roles.
bool takes(const Function& function, const std::vector<Role>& roles);

/// Notes in the calling what the function's integers can hold and which of its bounds have
/// defaults, and keeps the contract to that.
void apply_types(const Function& function, Calling& calling, Contract& contract);

}  // namespace haycheck::functions
