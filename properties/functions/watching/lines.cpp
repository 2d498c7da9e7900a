#include "haycheck/properties/functions/watching/lines.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "haycheck/properties/support/files.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::functions {
namespace {

struct LineRange {
  std::string file;
  std::size_t first;
  std::size_t last;

  static LineRange parse(const std::string& text) {
    const std::size_t colon = std::min(text.rfind(':'), text.size());
    char* rest = nullptr;
    const std::size_t first =
        std::strtoul(text.c_str() + std::min(colon + 1, text.size()), &rest, 10);
    return {text.substr(0, colon), first,
            *rest == '-' ? std::strtoul(rest + 1, nullptr, 10) : first};
  }

  [[nodiscard]] std::string numbers() const {
    return first == last ? fmt::to_string(first) : fmt::format("{}-{}", first, last);
  }
  [[nodiscard]] std::string text() const { return file + ':' + numbers(); }
};

std::string named_from_here(const std::string& file) {
  const Path relative = Path(file).lexically_relative(std::filesystem::current_path());
  return relative.empty() || *relative.begin() == ".." ? file : relative.string();
}

}  // namespace

void Lines::add(const Lines& other) {
  for (const auto& [line, has_run] : other.counted) counted[line] |= has_run;
  starts.insert(other.starts.begin(), other.starts.end());
  blind_spots.insert(other.blind_spots.begin(), other.blind_spots.end());
  cases += other.cases;
  if (unseen.empty()) unseen = other.unseen;
}

std::size_t Lines::ran() const {
  return std::count_if(counted.begin(), counted.end(),
                       [](const auto& line) { return line.second; });
}

std::vector<std::string> Lines::ranges_of(const std::set<SourceLine>& chosen) const {
  std::vector<LineRange> ranges;
  bool is_open = false;
  for (const auto& [line, has_run] : counted) {
    const bool goes_on = is_open && !starts.contains(line) && ranges.back().file == line.file;
    is_open = chosen.contains(line);
    if (is_open && goes_on) ranges.back().last = line.number;
    if (is_open && !goes_on) ranges.push_back({line.file, line.number, line.number});
  }
  std::vector<std::string> texts;
  for (LineRange& range : ranges) {
    range.file = named_from_here(range.file);
    texts.push_back(range.text());
  }
  return texts;
}

std::vector<std::string> Lines::never_ran() const {
  std::set<SourceLine> never;
  for (const auto& [line, has_run] : counted) {
    if (!has_run) never.insert(line);
  }
  return ranges_of(never);
}

std::string Lines::summary() const {
  if (counted.empty()) return "lines not seen: " + unseen;
  std::string text =
      fmt::format("{} of {} ran", with_commas(ran()), haycheck::counted(counted.size(), "line"));
  if (ran() < counted.size()) text += "; never: " + listed_ranges(never_ran());
  for (const std::string& file : blind_spots)
    text += (file == *blind_spots.begin() ? "; not seen: code in " : ", ") + named_from_here(file);
  return text;
}

std::string Lines::lcov() const {
  std::string text;
  for (auto line = counted.begin(); line != counted.end();) {
    const std::string& file = line->first.file;
    std::string one_line = file;
    std::replace(one_line.begin(), one_line.end(), '\n', '?');
    text += fmt::format("TN:\nSF:{}\n", one_line);
    std::size_t found = 0;
    std::size_t hit = 0;
    for (; line != counted.end() && line->first.file == file; ++line, ++found) {
      text += fmt::format("DA:{},{:d}\n", line->first.number, line->second);
      hit += line->second ? 1 : 0;
    }
    text += fmt::format("LF:{}\nLH:{}\nend_of_record\n", found, hit);
  }
  return text;
}

std::string listed_ranges(const std::vector<std::string>& ranges) {
  constexpr std::size_t most_listed = 6;
  std::string text;
  std::string file;
  for (std::size_t i = 0; i < std::min(ranges.size(), most_listed); ++i) {
    const LineRange range = LineRange::parse(ranges[i]);
    text += (i == 0 ? "" : ", ") + (range.file == file ? range.numbers() : range.text());
    file = range.file;
  }
  if (ranges.size() > most_listed) text += fmt::format(" and {} more", ranges.size() - most_listed);
  return text;
}

std::vector<std::string> common_ranges(const std::vector<std::string>& left,
                                       const std::vector<std::string>& right) {
  std::vector<std::string> common;
  for (const std::string& ours : left) {
    const LineRange one = LineRange::parse(ours);
    for (const std::string& theirs : right) {
      const LineRange other = LineRange::parse(theirs);
      const LineRange both{one.file, std::max(one.first, other.first),
                           std::min(one.last, other.last)};
      if (one.file == other.file && both.first <= both.last) common.push_back(both.text());
    }
  }
  return common;
}

}  // namespace haycheck::functions
