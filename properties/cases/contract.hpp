// The cases that a matcher promises to get right.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "haycheck/properties/cases/meaning.hpp"

namespace haycheck {

/// What a subject's objects are made from. One for a single stream is never asked again.
enum class Keeps : std::uint8_t { no_object, pattern, text, no_string, one_stream };

/// Whether the later call goes to the object that was made for the earlier one.
bool shares_object(const Case& earlier, const Case& later, Keeps keeps);

/// For each Holder, the language's name of the type. Those that are not allowed have none.
using HolderTypes = std::vector<std::string>;

inline bool allows(const HolderTypes& types, Holder holder) {
  const auto index = static_cast<std::size_t>(holder);
  return holder == Holder::own || (index < types.size() && !types[index].empty());
}

struct Contract {
  static constexpr std::size_t max_padding = std::size_t{1} << 20U;
  static constexpr std::size_t max_overread = 4096;
  static constexpr std::size_t max_align = 4096;

  Interface interface {};
  /// Lengths count units. In a pattern set they apply to each member.
  std::size_t min_pattern = 0;
  std::size_t max_pattern = max_case_bytes;
  std::size_t max_text = max_case_bytes;
  bool no_nul = false;
  /// The bytes that may occur or, for other units, the characters as UTF-8. Empty for all.
  std::string alphabet{};
  /// Only m <= n.
  bool pattern_fits = false;
  /// Writable zero bytes on both sides of both buffers.
  std::size_t padding = 0;
  /// Bytes on both sides of both buffers that may be read, whatever they hold.
  std::size_t overread = 0;
  /// Both buffers start at a multiple of this power of two. 0 leaves it to the Meaning.
  std::size_t align = 0;
  /// Only characters below 0x80.
  bool ascii = false;
  /// Also bounds outside 0..n, for which any true occurrence, or none, is right.
  bool wild_ranges = false;
  /// Also letters on whose case libraries disagree.
  bool disputed_case = false;
  /// The most members of a pattern set.
  std::size_t max_patterns = max_members;
  /// No member of a pattern set equals another.
  bool distinct = false;
  /// Characters of the alphabet that have a meaning in patterns, and so seldom occur in texts.
  std::string metacharacters{};
  /// What the user said of the Meaning. A foreign subject takes it over its convention's own.
  Stated stated{};
  /// A list of matches may come in any order.
  bool any_order = false;
  /// The bounds have defaults, so a case may lack its end, or both bounds.
  bool optional_bounds = false;
  Keeps keeps = Keeps::no_object;
  /// What an object has handed out stays as it is through later calls.
  bool results_last = false;
  /// A function that is fed a stream may not hold on to a chunk's buffer.
  bool overwrites_chunks = false;
  /// No chunk ends inside a character.
  bool whole_characters = false;
  /// It returns its matches too, so a case may leave its output or callback to the default.
  bool optional_output = false;
  HolderTypes text_types{};
  HolderTypes pattern_types{};

  /// What both buffers' addresses are a multiple of.
  [[nodiscard]] std::size_t alignment() const;
  /// The bytes that may occur, each once, in increasing order. For other units, the abstract
  /// letters that are then spelled as characters.
  [[nodiscard]] std::string allowed_bytes() const;
  [[nodiscard]] bool admits_sizes(std::size_t m, std::size_t n) const;
  [[nodiscard]] bool admits(const Case& input) const;
  /// Throws an Error if no case could meet it.
  void validate() const;
};

}  // namespace haycheck
