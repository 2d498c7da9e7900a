#include "haycheck/bench/suites/peers/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <functional>

namespace haycheck::bench {
namespace {

/// The fastest of some peers in each cell.
struct Column {
  std::string title;
  std::vector<std::string> names;

  [[nodiscard]] double seconds(const Cell& cell) const {
    double least = HUGE_VAL;
    for (const std::string& name : names) least = std::min(least, cell.seconds.at(name));
    return least;
  }
};

std::vector<Column> columns_of(const Contest& contest, const Cell& any) {
  std::vector<Column> columns;
  const auto add = [&](const std::string& title, std::vector<std::string> names) {
    std::erase_if(names, [&](const std::string& name) { return !any.seconds.contains(name); });
    if (!names.empty()) columns.push_back({title, names});
  };
  for (const char* name : {"memmem", "horspool", "hyperscan"}) add(name, {name});
  for (const std::string& name : contest.rivals) add(name, {name});
  add("faster rival", contest.rivals);
  add("ceiling", {"ceiling"});
  return columns;
}

/// `seconds` sums a column up, over the cells that the row stands for.
void print_row(std::string_view label, std::string_view m, const Column& ours,
               const std::vector<Column>& columns,
               const std::function<double(const Column&)>& seconds) {
  const double our_seconds = seconds(ours);
  fmt::print("{:<30}{:>6}{:>8.2f}", label, m, 1e-9 / our_seconds);
  for (const Column& column : columns) {
    const double ratio = seconds(column) / our_seconds;
    fmt::print("{:>12.2f}{}", ratio, ratio < 1 && column.title != "ceiling" ? '*' : ' ');
  }
  fmt::print("\n");
}

/// Over the cells of one text, or over all for an empty name.
double mean_seconds(const Column& column, const std::vector<Cell>& cells, std::string_view text) {
  double log_sum = 0;
  double count = 0;
  for (const Cell& cell : cells) {
    if (!text.empty() && cell.text != text) continue;
    log_sum += std::log(column.seconds(cell));
    ++count;
  }
  return std::exp(log_sum / count);
}

}  // namespace

void print_table(std::string_view size, const Contest& contest, const std::vector<Cell>& cells,
                 const std::vector<std::string>& texts) {
  const Column ours{contest.ours, {contest.ours}};
  const std::vector<Column> columns = columns_of(contest, cells.front());
  fmt::print("\n{}, {}: our speed, then that over each peer's; * marks a loss\n{:<30}{:>6}{:>8}",
             size, contest.title, "text", "m", "GB/s");
  for (const Column& column : columns) fmt::print("{:>12} ", column.title);
  fmt::print("\n");
  for (const Cell& cell : cells) {
    print_row(cell.text, std::to_string(cell.m), ours, columns,
              [&](const Column& column) { return column.seconds(cell); });
  }
  for (const std::string& text : texts) {
    print_row(text, "mean", ours, columns,
              [&](const Column& column) { return mean_seconds(column, cells, text); });
  }
  print_row("all", "mean", ours, columns,
            [&](const Column& column) { return mean_seconds(column, cells, ""); });
  print_row("each one's slowest cell", "", ours, columns, [&](const Column& column) {
    double most = 0;
    for (const Cell& cell : cells) most = std::max(most, column.seconds(cell));
    return most;
  });
  std::fflush(stdout);
}

}  // namespace haycheck::bench
