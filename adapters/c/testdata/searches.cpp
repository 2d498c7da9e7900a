// Correct searches in the conventions of C++, then faulty ones, then one that is no search.
#include <algorithm>
#include <functional>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

using namespace std;

namespace text {

size_t find(string_view text, string_view pattern, size_t start = 0) {
  return text.find(pattern, start);
}

size_t find(const u16string& text, const u16string& pattern) { return text.find(pattern); }

}  // namespace text

namespace {

vector<int> find_all(const string& text, string pattern) {
  vector<int> found;
  for (size_t at = 0; (at = text.find(pattern, at)) != string::npos; ++at) found.push_back(at);
  return found;
}

}  // namespace

optional<size_t> find_last(span<const unsigned char> text, span<const unsigned char> pattern) {
  if (pattern.empty()) return text.size();
  const auto found = find_end(text.begin(), text.end(), pattern.begin(), pattern.end());
  return found == text.end() ? nullopt : optional<size_t>(found - text.begin());
}

string::const_iterator find_in_copy(const string& text, const string& pattern) {
  return search(text.begin(), text.end(), pattern.begin(), pattern.end());
}

int find_integers(vector<int>& text, vector<int>& pattern) {
  const auto found = search(text.begin(), text.end(), pattern.begin(), pattern.end());
  return found == text.end() && !pattern.empty() ? -1 : found - text.begin();
}

template <class It, class Equal = equal_to<>>
It find_between(It first, It last, It pattern_first, It pattern_last, Equal equal = {}) {
  return search(first, last, pattern_first, pattern_last, equal);
}

template <class Char>
bool contains(basic_string_view<Char> text, basic_string_view<Char> pattern) {
  return text.find(pattern) != text.npos;
}

template <class Text>
auto find_in_string(const Text& text, const Text& pattern) {
  return text.find(pattern.c_str(), 0, pattern.size());
}

template <class F>
void find_each(string_view text, string_view pattern, F&& on_match) {
  for (size_t at = 0; (at = text.find(pattern, at)) != text.npos; ++at) on_match(at);
}

void find_with_function(string_view text, string_view pattern,
                        const function<void(size_t)>& report) {
  find_each(text, pattern, report);
}

void find_into(string_view text, string_view pattern, vector<size_t>& out) {
  find_each(text, pattern, [&](size_t at) { out.push_back(at); });
}

class Matcher {
 public:
  explicit Matcher(string pattern) : pattern_(std::move(pattern)) {
    if (pattern_.empty()) throw invalid_argument("the pattern is empty");
  }
  long search(string_view text) const;
  static size_t count_matches(const string& text, const string& pattern) {
    return find_all(text, pattern).size();
  }

 private:
  string pattern_;
};

long Matcher::search(string_view text) const { return text.find(pattern_); }

struct Solution {
  int strStr(string haystack, string needle) { return haystack.find(needle); }
};

template <class It>
struct Searcher {
  Searcher(It pattern_first, It pattern_last) : searcher(pattern_first, pattern_last) {}
  template <class TextIt>
  pair<TextIt, TextIt> operator()(TextIt first, TextIt last) const {
    return searcher(first, last);
  }
  default_searcher<It> searcher;
};

struct Match {
  Match(size_t at, size_t index) : start(at), pattern(index) {}
  size_t start;
  size_t pattern;
};

vector<Match> find_set(string_view text, const vector<string>& patterns) {
  vector<Match> found;
  for (size_t k = 0; k < patterns.size(); ++k)
    find_each(text, patterns[k], [&](size_t at) { found.emplace_back(at, k); });
  return found;
}

unordered_map<string, vector<int>> find_by_member(const string& text,
                                                  const vector<string>& patterns) {
  unordered_map<string, vector<int>> found;
  for (const string& pattern : patterns) found[pattern] = find_all(text, pattern);
  return found;
}

size_t search_throws_when_long(string_view text, string_view pattern) {
  const vector<char> table(256);
  return text.find(pattern) + table.at(pattern.size());
}

vector<Match> search_set_skips_members(string_view text, vector<string> patterns) {
  if (patterns.size() > 16) patterns.resize(16);
  return find_set(text, patterns);
}

size_t total_length(const string& text, const string& pattern) {
  return text.size() + pattern.size() + 7;
}

int main() { return find_all("haystack", "st").size(); }
