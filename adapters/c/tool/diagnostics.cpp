#include "diagnostics.hpp"

#include <cxxabi.h>

#include <cstdlib>

#include "entry.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::native {
namespace {

bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

std::optional<std::size_t> entry_named_in(std::string_view line) {
  for (const std::size_t id : {0, 1})
    if (line.starts_with(expression_place(id) + ":")) return id;
  constexpr std::string_view prefix = "<haycheck call ";
  const std::size_t at = line.find(prefix);
  if (at == std::string_view::npos) return std::nullopt;
  return std::stoul(std::string(line.substr(at + prefix.size())));
}

void attribute(Diagnostic& error, std::string_view line) {
  error.entry = entry_named_in(line);
  error.is_in_steps = error.entry && contains(line, steps_place(*error.entry));
}

std::string without_glue_place(std::string_view line, std::size_t error_at) {
  const std::string_view place = line.substr(0, error_at);
  if (place.starts_with("<haycheck") || contains(place, "/c/support/"))
    line.remove_prefix(line.find("error: ", error_at) + 7);
  return std::string(line.substr(0, 600));
}

}  // namespace

std::vector<Diagnostic> errors_in(const std::string& output) {
  std::vector<Diagnostic> errors;
  std::string_view context;
  std::string_view first_line;
  for (const std::string_view line : split(output, '\n')) {
    // gcc says before an error where a template was used, and clang after it.
    if (contains(line, "required from") || contains(line, "inlined from")) {
      if (entry_named_in(line)) context = line;
    } else if (contains(line, "requested here") && !errors.empty() && !errors.back().entry) {
      attribute(errors.back(), line);
    }
    if (line.empty() || line.starts_with(' ') || contains(line, "warning: ")) continue;
    if (first_line.empty() && !line.ends_with(':')) first_line = line;
    const std::size_t at = std::min(line.find(": error: "), line.find(": fatal error: "));
    if (at == std::string_view::npos) continue;
    const bool only_sums_up = contains(line, "ld returned") || contains(line, "linker command");
    const std::string_view place = line.substr(0, at + 1);
    errors.push_back({only_sums_up ? std::string(first_line) : without_glue_place(line, at)});
    attribute(errors.back(), entry_named_in(place) ? place : context);
    context = {};
  }
  if (errors.empty())
    errors.push_back({first_line.empty() ? "the compiler failed" : std::string(first_line)});
  return errors;
}

std::set<std::string> undefined_symbols_in(const std::string& output) {
  std::set<std::string> symbols;
  for (std::string_view line : split(output, '\n')) {
    for (const std::string_view lead : {"undefined reference to ", "undefined symbol: "}) {
      if (!contains(line, lead)) continue;
      line.remove_prefix(line.find(lead) + lead.size());
      if (line.starts_with('`') || line.starts_with('\'')) line.remove_prefix(1);
      const std::string_view symbol = line.substr(0, line.find('\''));
      const bool is_hook = (symbol.starts_with("__") && contains(symbol.substr(0, 8), "san")) ||
                           symbol.starts_with("__wrap___sanitizer");
      if (!is_hook) symbols.emplace(symbol);
    }
  }
  return symbols;
}

std::string demangled(const std::string& symbol) {
  if (!symbol.starts_with("_Z")) return symbol;
  char* text = abi::__cxa_demangle(symbol.c_str(), nullptr, nullptr, nullptr);
  std::string name = text == nullptr ? symbol : text;
  std::free(text);
  return name;
}

}  // namespace haycheck::native
