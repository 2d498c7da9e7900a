// Searches of known complexity. costs.py says which each has.
#include <algorithm>
#include <cstdint>
#include <string_view>
#include <vector>

namespace {

using Sizes = std::vector<std::size_t>;

Sizes borders_of(std::string_view pattern) {
  Sizes borders(pattern.size() + 1);
  for (std::size_t i = 1, k = 0; i < pattern.size(); ++i) {
    while (k > 0 && pattern[i] != pattern[k]) k = borders[k];
    borders[i + 1] = k += pattern[i] == pattern[k];
  }
  return borders;
}

Sizes scan(std::string_view text, std::string_view pattern, const Sizes& borders) {
  Sizes found;
  for (std::size_t i = 0, k = 0;; ++i) {
    if (k == pattern.size()) found.push_back(i - k);
    if (i == text.size()) return found;
    while (k > 0 && (k == pattern.size() || text[i] != pattern[k])) k = borders[k];
    k += k < pattern.size() && text[i] == pattern[k];
  }
}

}  // namespace

Sizes find_all_with_trigrams(std::string_view text, std::string_view pattern) {
  std::vector<std::uint8_t> seen(1U << 24U);
  const auto trigram = [](std::string_view word, std::size_t at) {
    const auto byte = [&](std::size_t i) { return static_cast<std::uint8_t>(word[at + i]); };
    return byte(0) << 16 | byte(1) << 8 | byte(2);
  };
  for (std::size_t at = 0; at + 3 <= text.size(); ++at) seen[trigram(text, at)] = 1;
  if (pattern.size() >= 3 && seen[trigram(pattern, 0)] == 0) return {};
  return scan(text, pattern, borders_of(pattern));
}

Sizes find_all_trying_borders(std::string_view text, std::string_view pattern) {
  Sizes borders(pattern.size() + 1);
  for (std::size_t size = 2; size <= pattern.size(); ++size) {
    std::size_t k = borders[size - 1] + 1;
    while (k > 0 && pattern.substr(0, k) != pattern.substr(size - k, k)) --k;
    borders[size] = k;
  }
  return scan(text, pattern, borders);
}

bool glob_by_rows(std::string_view pattern, std::string_view text) {
  std::vector<char> row(text.size() + 1);
  row[0] = 1;
  for (const char wanted : pattern) {
    std::vector<char> next(row.size());
    next[0] = wanted == '*' && row[0];
    for (std::size_t i = 1; i < row.size(); ++i) {
      next[i] = wanted == '*' ? row[i] || next[i - 1]
                              : row[i - 1] && (wanted == '?' || wanted == text[i - 1]);
    }
    row.swap(next);
  }
  return row.back();
}

// The longest piece of the pattern that the text holds.
std::size_t longest_shared(std::string_view text, std::string_view pattern) {
  std::size_t longest = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    for (std::size_t j = 0; j < pattern.size(); ++j) {
      const auto ends =
          std::mismatch(text.begin() + i, text.end(), pattern.begin() + j, pattern.end());
      longest = std::max<std::size_t>(longest, ends.first - text.begin() - i);
    }
  }
  return longest;
}
