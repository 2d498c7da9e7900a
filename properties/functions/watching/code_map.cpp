#include "haycheck/properties/functions/watching/code_map.hpp"

#include <algorithm>

#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/files.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::functions {
namespace {

/// Compilers lay jumps and clean-ups at a brace or an `else`, which nobody would call code.
bool is_code(std::string_view line) {
  constexpr std::string_view filler = " \t\r{}()[];,";
  const auto skip_filler = [&] {
    line.remove_prefix(std::min(line.find_first_not_of(filler), line.size()));
  };
  skip_filler();
  if (line.starts_with("else") && line.substr(4, 1).find_first_not_of(filler) == std::string::npos)
    line.remove_prefix(4);
  skip_filler();
  const bool is_comment =
      line.starts_with("//") || (line.starts_with("/*") && line.find("*/") >= line.rfind('/') - 1);
  return !line.empty() && !is_comment;
}

}  // namespace

std::string CodeMap::read_if_there(const std::string& file) {
  constexpr std::size_t largest_source = std::size_t{64} << 20U;
  try {
    return decode_text(read_file(file, largest_source), file);
  } catch (const Error&) {
    return "";
  }
}

bool CodeMap::holds_code(const SourceLine& line) {
  const auto [known, is_new] = has_code_.try_emplace(line.file, 1, false);
  if (is_new) {
    const std::string text = reader_(line.file);
    for (const std::string_view each : split(text, '\n')) known->second.push_back(is_code(each));
  }
  return line.number < known->second.size() && known->second[line.number];
}

void CodeMap::add(std::span<const std::string> fields) {
  if (fields.size() < 3) return;
  if (fields[0] == "unseen") functions_[fields[1]].blind_spot = fields[2];
  if (fields[0] == "calls") {
    std::vector<std::string>& callees = functions_[fields[1]].callees;
    callees.insert(callees.end(), fields.begin() + 2, fields.end());
  }
  if (fields[0] != "counter") return;
  Counter& counter = counters_[std::stoull(fields[1])];
  counter.function = fields[2];
  for (std::size_t i = 4; i < fields.size(); ++i) {
    const SourceLine line{fields[3], std::stoul(fields[i])};
    if (!holds_code(line)) continue;
    counter.lines.push_back(line);
    functions_[counter.function].lines.insert(line);
  }
}

void CodeMap::mark(std::uint64_t index, Footprint& footprint) const {
  const auto above = counters_.upper_bound(index);
  if (above == counters_.begin()) return;
  const Counter& counter = std::prev(above)->second;
  if (counter.lines.empty()) return;
  footprint.functions.insert(counter.function);
  footprint.lines.insert(counter.lines.begin(), counter.lines.end());
}

Lines CodeMap::lines(const Footprint& calls, const Footprint& loading) const {
  Lines result;
  std::set<std::string> reached = calls.functions;
  for (std::vector pending(reached.begin(), reached.end()); !pending.empty();) {
    const auto found = functions_.find(pending.back());
    pending.pop_back();
    if (found == functions_.end()) continue;
    const Code& code = found->second;
    for (const SourceLine& line : code.lines)
      result.counted[line] = calls.lines.contains(line) || loading.lines.contains(line);
    if (!code.lines.empty()) result.starts.insert(*code.lines.begin());
    if (!code.blind_spot.empty()) result.blind_spots.insert(code.blind_spot);
    for (const std::string& callee : code.callees) {
      if (reached.insert(callee).second) pending.push_back(callee);
    }
  }
  // The function itself may be the one without counters.
  for (const auto& [key, code] : functions_) {
    if (result.counted.empty() && !code.blind_spot.empty())
      result.blind_spots.insert(code.blind_spot);
  }
  return result;
}

}  // namespace haycheck::functions
