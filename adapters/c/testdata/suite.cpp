#include <iostream>
#include <optional>
#include <stdexcept>
#include <string_view>
#include <vector>

using Text = std::string_view;

struct Span {
  size_t start, length;
};

size_t find(Text text, Text pattern, size_t start = 0) { return text.find(pattern, start); }

size_t find_last(Text needle, Text haystack) { return haystack.rfind(needle); }

template <class F>
void find_each(Text text, Text pattern, F callback) {
  for (size_t at = 0; (at = text.find(pattern, at)) != Text::npos; ++at) callback(at);
}

std::vector<size_t> find_all(Text text, Text pattern) {
  std::vector<size_t> found;
  find_each(text, pattern, [&](size_t at) { found.push_back(at); });
  return found;
}

bool contains(Text text, Text pattern) { return text.find(pattern) != Text::npos; }

std::optional<Span> find_span(Text text, Text pattern) {
  if (!contains(text, pattern)) return std::nullopt;
  return Span{text.find(pattern), pattern.size()};
}

std::vector<std::pair<size_t, size_t>> find_set(Text text, const std::vector<Text>& patterns) {
  std::vector<std::pair<size_t, size_t>> found;
  for (size_t k = 0; k < patterns.size(); ++k)
    find_each(text, patterns[k], [&](size_t at) { found.emplace_back(at, k); });
  return found;
}

size_t find_either(Text text, Text pattern, bool reverse) {
  return reverse ? text.rfind(pattern) : text.find(pattern);
}

void search(Text text, Text pattern) {
  find_each(text, pattern, [](size_t at) { std::cout << "found at " << at << '\n'; });
}

/// Returns the last occurrence.
size_t scan(Text text, Text pattern) { return text.rfind(pattern); }

// haycheck: --finds last
size_t locate(Text text, Text pattern) { return text.rfind(pattern); }

size_t find_failing(Text text, Text pattern) {
  if (pattern.size() == 9) throw std::length_error("nine is unlucky");
  return text.find(pattern);
}

size_t find_short_sighted(Text text, Text pattern) { return text.find(pattern.substr(0, 40)); }

size_t distance(Text text, Text pattern) { return text.size() - pattern.size(); }
