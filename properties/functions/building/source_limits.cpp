#include "haycheck/properties/functions/building/source_limits.hpp"

#include <algorithm>

#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::functions {
namespace {

/// A bracket in quotes may have no partner, so quotes that close on their own line are skipped.
std::size_t deepest_nesting(std::string_view source) {
  std::size_t deepest = 0;
  std::size_t depth = 0;
  for (const std::string_view line : split(source, '\n')) {
    for (std::size_t at = 0; at < line.size(); ++at) {
      const char symbol = line[at];
      if (symbol == '(' || symbol == '[' || symbol == '{') deepest = std::max(deepest, ++depth);
      if ((symbol == ')' || symbol == ']' || symbol == '}') && depth > 0) --depth;
      const std::size_t close =
          symbol == '"' || symbol == '\'' ? line.find(symbol, at + 1) : std::string::npos;
      if (close != std::string::npos && (symbol == '"' || close <= at + 3)) at = close;
    }
  }
  return deepest;
}

}  // namespace

void require_plain_source(const Path& file) {
  constexpr std::size_t most_mib = 32;
  constexpr std::size_t most_depth = 500;
  const std::string name = file.filename();
  if (is_regular_file(file) && file_size(file) > most_mib << 20U)
    throw Error("{} is over {} MiB, the limit for a source file", name, most_mib);
  const std::string source = read_file(file, most_mib << 20U);
  if (has_utf16_mark(source)) throw Error("{} is saved as UTF-16: save it as UTF-8", name);
  if (deepest_nesting(source) > most_depth)
    throw Error("{} nests its brackets over {} deep, the limit for a source file", name,
                most_depth);
}

}  // namespace haycheck::functions
