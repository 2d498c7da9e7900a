// Which lines of a user's code ran, for people and for other tools.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <vector>

namespace haycheck::functions {

struct SourceLine {
  /// An absolute path.
  std::string file;
  std::size_t number;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 sees a 0 in it
  auto operator<=>(const SourceLine&) const = default;
};

struct Lines {
  /// Whether each line that counts has run. Empty if none could be seen.
  std::map<SourceLine, bool> counted{};
  /// The first line of each function, before which a range ends.
  std::set<SourceLine> starts{};
  /// Files with code that it calls and that has no counters, such as assembly.
  std::set<std::string> blind_spots{};
  /// Why none could be seen.
  std::string unseen{};
  std::uint64_t cases = 0;

  /// A line has then run if it ran in either.
  void add(const Lines& other);
  [[nodiscard]] std::size_t ran() const;
  /// Each is `file:line` or `file:line-line`, with the file as it is named from the current folder.
  [[nodiscard]] std::vector<std::string> ranges_of(const std::set<SourceLine>& chosen) const;
  [[nodiscard]] std::vector<std::string> never_ran() const;
  /// "41 of 44 lines ran; never: search.py:17-19".
  [[nodiscard]] std::string summary() const;
  /// A tracefile, as genhtml reads it.
  [[nodiscard]] std::string lcov() const;
};

/// The first few, with each file named once.
std::string listed_ranges(const std::vector<std::string>& ranges);
/// The lines that both lists hold.
std::vector<std::string> common_ranges(const std::vector<std::string>& left,
                                       const std::vector<std::string>& right);

}  // namespace haycheck::functions
