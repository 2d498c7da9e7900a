// Writing to the user: text, tables, progress and exit statuses.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "haycheck/properties/support/clock.hpp"

namespace haycheck::cli {

enum ExitStatus : int {
  all_as_expected = 0,
  something_found = 1,
  cannot_run = 2,
  was_interrupted = 130
};

/// Unwinds to main, which then ends as quietly as SIGPIPE would have, with nothing left behind.
struct OutputClosed {};

/// Writes to standard output. Throws OutputClosed for a closed pipe, else an Error if it fails.
void print(std::string_view text);
/// One line on standard error, with control characters made visible.
void complain(std::string_view message);

/// A subject's name, made safe. Of a long expression, both ends.
std::string shown_name(std::string_view name);

/// Coloured on a terminal, unless NO_COLOR is set.
std::string good(std::string_view text);
std::string bad(std::string_view text);

/// Columns as wide as their contents. `alignments` has '<' or '>' for each.
std::string table(std::string_view alignments, const std::vector<std::vector<std::string>>& rows);

/// One line on standard error that is rewritten in place on a terminal. Elsewhere it is silent, or
/// with `log_seconds` printed that often.
class Progress {
 public:
  explicit Progress(double log_seconds = 0);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() { clear(); }

  /// Whether a line would be shown now, so that callers need not format one in vain.
  [[nodiscard]] bool due() const;
  void show(std::string_view line);
  void clear();

 private:
  bool on_terminal_;
  double interval_;
  bool visible_ = false;
  Stopwatch since_shown_;
};

}  // namespace haycheck::cli
