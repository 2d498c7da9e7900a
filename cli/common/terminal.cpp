#include "haycheck/cli/common/terminal.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstdlib>

#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/files.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::cli {
namespace {

bool is_capable_terminal(int fd) {
  const char* term = std::getenv("TERM");
  return ::isatty(fd) == 1 && (term == nullptr || std::string_view(term) != "dumb");
}

std::string coloured(int code, std::string_view text) {
  const char* no_colour = std::getenv("NO_COLOR");
  const bool wanted =
      is_capable_terminal(STDOUT_FILENO) && (no_colour == nullptr || *no_colour == '\0');
  return wanted ? fmt::format("\x1b[{}m{}\x1b[0m", code, text) : std::string(text);
}

std::size_t display_width(std::string_view text) {
  constexpr std::size_t colour_bytes = std::string_view("\x1b[31m\x1b[0m").size();
  const auto characters =
      std::count_if(text.begin(), text.end(), [](char byte) { return (byte & 0xc0) != 0x80; });
  return static_cast<std::size_t>(characters) - (text.starts_with('\x1b') ? colour_bytes : 0);
}

void print_error(const std::string& text) { std::fputs(text.c_str(), stderr); }

}  // namespace

void print(std::string_view text) {
  if (text.empty() ||
      (std::fwrite(text.data(), 1, text.size(), stdout) == text.size() && std::fflush(stdout) == 0))
    return;
  if (errno == EPIPE) throw OutputClosed();
  throw Error("cannot write to standard output: {}", system_error_text());
}

void complain(std::string_view message) {
  print_error(fmt::format("haycheck: {}\n", printable(message)));
}

std::string shown_name(std::string_view name) {
  constexpr std::size_t each_end = 48;
  if (name.size() <= 2 * each_end + 4) return printable(name);
  return printable(
      fmt::format("{} .. {}", name.substr(0, each_end), name.substr(name.size() - each_end)));
}

std::string good(std::string_view text) { return coloured(32, text); }
std::string bad(std::string_view text) { return coloured(31, text); }

std::string table(std::string_view alignments, const std::vector<std::vector<std::string>>& rows) {
  std::vector<std::size_t> widths(alignments.size());
  for (const auto& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i)
      widths[i] = std::max(widths[i], display_width(row[i]));
  }
  std::string text;
  for (const auto& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string padding(widths[i] - display_width(row[i]), ' ');
      text += (alignments[i] == '>' ? padding + row[i] : row[i] + padding) + "  ";
    }
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

Progress::Progress(double log_seconds)
    : on_terminal_(is_capable_terminal(STDERR_FILENO)),
      interval_(on_terminal_ ? 0.1 : log_seconds) {}

bool Progress::due() const { return interval_ > 0 && since_shown_.seconds() >= interval_; }

void Progress::show(std::string_view line) {
  if (!on_terminal_ && !due()) return;
  since_shown_ = {};
  visible_ = on_terminal_;
  // With wrapping off, a long line cannot leave debris behind.
  print_error(on_terminal_ ? fmt::format("\r\x1b[?7l{}\x1b[K\x1b[?7h", printable(line))
                           : printable(line) + '\n');
}

void Progress::clear() {
  if (std::exchange(visible_, false)) print_error("\r\x1b[K");
}

}  // namespace haycheck::cli
