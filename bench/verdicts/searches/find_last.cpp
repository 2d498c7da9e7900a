#include <cstddef>
#include <optional>
#include <string_view>

namespace strutil {

std::optional<std::size_t> find_last(std::string_view haystack, std::string_view needle) {
  if (needle.size() > haystack.size()) return std::nullopt;
  std::size_t pos = haystack.size() - needle.size() + 1;
  while (pos > 0) {
    --pos;
    if (haystack.compare(pos, needle.size(), needle) == 0) return pos;
  }
  return std::nullopt;
}

}  // namespace strutil
