// Streams, matchers, own types and builders as C++ has them, each right and then wrong.
#include <functional>
#include <string>
#include <string_view>
#include <vector>

using std::string;
using std::string_view;
using Offsets = std::vector<long>;

namespace {

Offsets starts(string_view a, string_view b, long base = 0) {
  Offsets found;
  for (size_t at = 0; (at = a.find(b, at)) != a.npos; ++at) found.push_back(base + at);
  return found;
}

}  // namespace

class Window {
 public:
  explicit Window(const string& pattern) : pattern_(pattern) {}
  void reset() {
    tail_.clear();
    seen_ = 0;
  }

 protected:
  Offsets slide(string_view more, size_t kept, long base) {
    base -= tail_.size();
    tail_ += more;
    seen_ += more.size();
    Offsets found = starts(tail_, pattern_, base);
    if (tail_.size() > kept) tail_.erase(0, tail_.size() - kept);
    return found;
  }

  const string& pattern_;
  string tail_;
  long seen_ = 0;
};

struct Stream : Window {
  using Window::Window;
  Offsets feed(const string& chunk) { return slide(chunk, pattern_.size() - 1, seen_); }
};

struct ShortTailStream : Window {
  using Window::Window;
  Offsets feed(string_view chunk) {
    return slide(chunk, pattern_.size() > 1 ? pattern_.size() - 2 : 0, seen_);
  }
};

struct EmptyChunkStream : Window {
  using Window::Window;
  Offsets feed(const char* chunk, size_t size) {
    return slide({chunk, size}, size > 0 ? pattern_.size() - 1 : 0, seen_);
  }
};

struct ChunkOffsetStream : Window {
  using Window::Window;
  Offsets feed(string_view chunk) { return slide(chunk, pattern_.size() - 1, 0); }
};

template <class Callback>
class ClosingStream {
 public:
  ClosingStream(string pattern, Callback on_match) : pattern_(pattern), on_match_(on_match) {}
  ClosingStream& push(string_view chunk) {
    all_ += chunk;
    return *this;
  }
  void finish() && {
    for (const long at : starts(all_, pattern_)) on_match_(at);
  }

 private:
  string pattern_, all_;
  Callback on_match_;
};

class HoardingStream {
 public:
  HoardingStream(string pattern, const std::function<void(long)>& on_match = nullptr)
      : pattern_(pattern), on_match_(on_match) {}
  void push(string_view chunk) { chunks_.push_back(chunk); }
  void finish() {
    string all;
    for (const string_view chunk : chunks_) all += chunk;
    for (const long at : starts(all, pattern_)) on_match_(at);
  }

 private:
  string pattern_;
  const std::function<void(long)>& on_match_;
  std::vector<string_view> chunks_;
};

class Matcher {
 public:
  static Matcher compile(string_view pattern) { return Matcher(pattern); }
  Offsets find_all(string_view text) const { return starts(text, pattern_); }

 private:
  explicit Matcher(string_view pattern) : pattern_(pattern) {}
  string_view pattern_;
};

class UnclearedMatcher {
 public:
  explicit UnclearedMatcher(string pattern) : pattern_(pattern) {}
  const Offsets& find_all(string_view text) {
    for (const long at : starts(text, pattern_)) matches_.push_back(at);
    return matches_;
  }

 private:
  string pattern_;
  Offsets matches_;
};

class SharingMatcher {
 public:
  explicit SharingMatcher(string pattern) { pattern_ = pattern; }
  Offsets find_all(string_view text) const { return starts(text, pattern_); }

 private:
  static inline string pattern_;
};

class Index {
 public:
  explicit Index(const string& text) : text_(text) {}
  Offsets find_all(string_view pattern) const { return starts(text_, pattern); }

 private:
  string_view text_;
};

class CachingIndex {
 public:
  explicit CachingIndex(string text) : text_(text) {}
  Offsets find_all(string_view pattern) {
    if (pattern.size() != key_) cached_ = starts(text_, pattern);
    key_ = pattern.size();
    return cached_;
  }

 private:
  string text_;
  size_t key_ = -1;
  Offsets cached_;
};

struct Rope {
  static Rope wrap(const string& content) {
    return {content.substr(0, 3), content.size() > 3 ? content.substr(3) : ""};
  }
  string left, right;
};

class Word {
 public:
  explicit Word(string_view letters) : letters_(letters) {}
  string_view letters() const { return letters_; }

 private:
  string_view letters_;
};

long find_in_rope(const Rope& text, Word pattern) {
  return (text.left + text.right).find(pattern.letters());
}

long find_in_leaves(Rope text, const Rope* pattern) {
  return (text.left + text.right.substr(0, 20)).find(pattern->left + pattern->right);
}

class Dictionary {
 public:
  class Builder {
   public:
    Builder& add(const string& word) {
      added_.push_back(word);
      return *this;
    }
    Dictionary build() && { return Dictionary(added_); }

   private:
    std::vector<string_view> added_;
  };

  bool contains(string_view text) const {
    for (const string_view word : words_)
      if (text.find(word) != text.npos) return true;
    return false;
  }

 private:
  explicit Dictionary(std::vector<string_view> words) : words_(words) {}
  std::vector<string_view> words_;
};

class SmallDictionary {
 public:
  void insert(string word) { added_.push_back(word); }
  void build() { built_ = added_.size() < 4 ? added_.size() : 4; }
  bool contains(string_view text) const {
    for (size_t i = 0; i < built_; ++i)
      if (text.find(added_[i]) != text.npos) return true;
    return false;
  }

 private:
  std::vector<string> added_;
  size_t built_ = 0;
};
