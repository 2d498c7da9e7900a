#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

struct Match {
  std::size_t begin;
  std::size_t end;  // one past the last byte
};

using Row = std::array<std::uint32_t, 256>;

static std::vector<Row> build_dfa(const std::vector<std::uint8_t>& pattern) {
  std::vector<Row> dfa(pattern.size() + 1);
  dfa[0][pattern[0]] = 1;
  std::uint32_t restart = 0;
  for (std::uint32_t j = 1; j < pattern.size(); ++j) {
    dfa[j] = dfa[restart];
    dfa[j][pattern[j]] = j + 1;
    restart = dfa[restart][pattern[j]];
  }
  dfa.back() = dfa[restart];
  return dfa;
}

std::vector<Match> match_all(const std::vector<std::uint8_t>& input,
                             const std::vector<std::uint8_t>& pattern) {
  std::vector<Match> matches;
  if (pattern.empty() || pattern.size() > input.size()) return matches;
  const auto dfa = build_dfa(pattern);
  std::size_t state = 0;
  for (std::size_t i = 0; i < input.size(); ++i) {
    state = dfa[state][input[i]];
    if (state == pattern.size()) matches.push_back({i + 1 - state, i + 1});
  }
  return matches;
}
