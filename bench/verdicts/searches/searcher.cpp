#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

/// Boyer-Moore with both the bad-character and the good-suffix rule.
class Searcher {
 public:
  explicit Searcher(std::string_view pattern) : pattern_(pattern), good_(pattern.size() + 1, 0) {
    const long m = pattern_.size();
    last_.fill(-1);
    for (long k = 0; k < m; ++k) last_[static_cast<unsigned char>(pattern_[k])] = k;

    std::vector<long> border(m + 1);
    long j = m + 1;
    border[m] = j;
    for (long i = m; i > 0; --i) {
      while (j <= m && pattern_[i - 1] != pattern_[j - 1]) {
        if (good_[j] == 0) good_[j] = j - i;
        j = border[j];
      }
      border[i - 1] = --j;
    }
    for (long i = 0; i <= m; ++i) {
      if (good_[i] == 0) good_[i] = j;
      if (i == j) j = border[j];
    }
  }

  /// Returns the position of the first match, or std::string_view::npos.
  std::size_t find(std::string_view text) const {
    const long n = text.size();
    const long m = pattern_.size();
    long pos = 0;
    while (pos <= n - m) {
      long j = m - 1;
      while (j >= 0 && pattern_[j] == text[pos + j]) --j;
      if (j < 0) return pos;
      const long bad = j - last_[static_cast<unsigned char>(text[pos + j])];
      pos += std::max(good_[j + 1], bad);
    }
    return std::string_view::npos;
  }

 private:
  std::string pattern_;
  std::vector<long> good_;
  std::array<long, 256> last_;
};
