#include "line_map.hpp"

#include <dwarf.h>
#include <elfutils/libdw.h>

#include <algorithm>

#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/text.hpp"
#include "linked_code.hpp"

namespace haycheck::native {
namespace {

/// The code of one line of the user's, up to the next row of the line table.
struct Row {
  std::uint64_t start;
  std::uint64_t end;
  std::string file;
  int line;
};

bool lies_in(const Path& file, const Path& folder) {
  return file.string().starts_with((folder / "").string());
}

/// What is installed is the user's own only if it lies with a file that they named.
bool is_users(const Path& file, const Request& request) {
  const Words& named = request.own;
  if (std::find(named.begin(), named.end(), file) != named.end()) return true;
  std::error_code ignored;
  if (lies_in(file, request.home) || lies_in(file, request.work.parent_path()) ||
      !is_regular_file(file, ignored))
    return false;
  const auto has_part = [&](const char* part) {
    return std::count(file.begin(), file.end(), part) > 0;
  };
  if (!lies_in(file, "/usr") && !has_part(".cargo") && !has_part(".rustup")) return true;
  return !has_part("c++") && !has_part("bits") &&
         std::any_of(named.begin(), named.end(),
                     [&](const Path& each) { return lies_in(file, each.parent_path()); });
}

void add_rows(Dwarf_Die unit, const Request& request, std::vector<Row>& rows) {
  Dwarf_Lines* lines = nullptr;
  std::size_t count = 0;
  if (dwarf_getsrclines(&unit, &lines, &count) != 0) return;
  Dwarf_Attribute attribute;
  const char* folder = dwarf_formstring(dwarf_attr(&unit, DW_AT_comp_dir, &attribute));
  // Each is the file's full name, or empty if it is not the user's.
  std::map<const char*, std::string> files;
  for (std::size_t i = 0; i + 1 < count; ++i) {
    Dwarf_Line* line = dwarf_onesrcline(lines, i);
    const char* name = dwarf_linesrc(line, nullptr, nullptr);
    bool is_end = false;
    dwarf_lineendsequence(line, &is_end);
    if (name == nullptr || is_end) continue;
    const auto [known, is_new] = files.try_emplace(name);
    if (is_new) {
      const Path file = (Path(folder == nullptr ? "" : folder) / name).lexically_normal();
      if (is_users(file, request)) known->second = file;
    }
    Row row{0, 0, known->second, 0};
    dwarf_lineaddr(line, &row.start);
    dwarf_lineaddr(dwarf_onesrcline(lines, i + 1), &row.end);
    dwarf_lineno(line, &row.line);
    int column = 0;
    dwarf_linecol(line, &column);
    // Older versions of rustc put code that has no place at the very start of the crate.
    if (row.line == 1 && column == 1 && row.file.ends_with(".rs")) continue;
    if (!row.file.empty() && row.line > 0 && row.start < row.end) rows.push_back(row);
  }
}

std::vector<Row> users_rows(const Path& library, const Request& request) {
  const Descriptor file = open_to_read(library);
  const std::unique_ptr<Dwarf, int (*)(Dwarf*)> debug(dwarf_begin(file.get(), DWARF_C_READ),
                                                      dwarf_end);
  if (debug == nullptr) throw Error("it is built without debug information");
  std::vector<Row> rows;
  Dwarf_Die die;
  for (Dwarf_CU* unit = nullptr;
       dwarf_get_units(debug.get(), unit, &unit, nullptr, nullptr, &die, nullptr) == 0;)
    add_rows(die, request, rows);
  return rows;
}

/// The starts of the functions that Rust derives, which have the lines of a type's declaration.
std::set<std::uint64_t> derived_functions(const std::vector<Row>& rows, const LinkedCode& code) {
  constexpr std::size_t largest_source = std::size_t{64} << 20U;
  std::map<std::string, std::set<int>> derives;
  std::set<std::uint64_t> starts;
  for (const Row& row : rows) {
    if (!row.file.ends_with(".rs") || code.holder_of(row.start) != row.start) continue;
    const auto [known, is_new] = derives.try_emplace(row.file);
    const std::string text = is_new ? read_file(row.file, largest_source) : "";
    int number = 0;
    for (const std::string_view line : split(text, '\n')) {
      ++number;
      if (line.find("derive(", line.find("#[")) != std::string::npos) known->second.insert(number);
    }
    if (known->second.contains(row.line)) starts.insert(row.start);
  }
  return starts;
}

/// Without optimisation a block runs from its hook to the next. The first has the prologue too.
std::vector<std::uint64_t> hooks_of(const Row& row, const std::set<std::uint64_t>& hooks) {
  // A relocation lies this far into its call, at most.
  constexpr std::uint64_t opcode_size = 3;
  const auto first = hooks.lower_bound(row.start);
  std::vector<std::uint64_t> found(first, hooks.lower_bound(row.end));
  if (found.empty() || found[0] > row.start + opcode_size)
    found.push_back(first == hooks.begin() ? *first : *std::prev(first));
  return found;
}

}  // namespace

void map_lines(const Request& request, Manifest& manifest) {
  const Path& library = request.files.at(0);
  const LinkedCode code(library);
  std::map<std::uint64_t, std::map<std::string, std::set<int>>> lines;
  std::map<std::uint64_t, std::string> without_hooks;
  const std::vector<Row> rows = users_rows(library, request);
  const std::set<std::uint64_t> derived = derived_functions(rows, code);
  for (const Row& row : rows) {
    const std::uint64_t start = code.holder_of(row.start);
    if (start == 0 || derived.contains(start)) continue;
    const Piece& piece = code.pieces().at(start);
    if (piece.hooks.empty()) without_hooks[start] = row.file;
    if (piece.hooks.empty()) continue;
    for (const std::uint64_t hook : hooks_of(row, piece.hooks))
      lines[hook][row.file].insert(row.line);
  }
  for (const auto& [start, piece] : code.pieces()) {
    const std::string key = std::to_string(start);
    // A counter without lines ends the one before it.
    bool follows_lines = true;
    for (const std::uint64_t hook : piece.hooks) {
      const bool has_lines = !lines[hook].empty();
      if (std::exchange(follows_lines, has_lines) && !has_lines)
        manifest.add({"counter", std::to_string(hook), key});
      for (const auto& [file, numbers] : lines[hook]) {
        Words fields{"counter", std::to_string(hook), key, file};
        for (const int number : numbers) fields.push_back(std::to_string(number));
        manifest.add(fields);
      }
    }
    Words calls{"calls", key};
    for (const std::uint64_t target : piece.targets) calls.push_back(std::to_string(target));
    if (!piece.targets.empty()) manifest.add(calls);
  }
  for (const auto& [start, file] : without_hooks)
    manifest.add({"unseen", std::to_string(start), file});
}

}  // namespace haycheck::native
