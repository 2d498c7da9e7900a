#include <algorithm>
#include <cstddef>
#include <string>

// Counts the non-overlapping occurrences of `token` that lie in [begin, end).
int CountInRange(const std::string& source, const std::string& token, std::size_t begin,
                 std::size_t end) {
  if (token.empty()) return 0;
  const std::size_t limit = std::min(end, source.size());
  int total = 0;
  std::size_t at = source.find(token, begin);
  while (at != std::string::npos && at + token.size() <= limit) {
    total += 1;
    at = source.find(token, at + token.size());
  }
  return total;
}
