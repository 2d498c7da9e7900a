#include <fmt/format.h>

#include <algorithm>
#include <cstring>
#include <optional>

#include "haycheck/cli/common/terminal.hpp"
#include "haycheck/cli/search/searcher.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/files.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::cli {
namespace {

/// Reads an input piece by piece, keeping the end of each piece in front of the next.
class Windows {
 public:
  /// Small enough to stay in the cache between the kernel's copy and the search.
  static constexpr std::size_t read_size = std::size_t{1} << 18U;

  explicit Windows(std::size_t overlap)
      : overlap_(overlap), buffer_(overlap + std::max(read_size, 2 * overlap), '\0') {}

  void rewind() { size_ = fresh_ = position_ = 0; }

  /// Takes what is ready, so that a slow pipe's matches are not held back. False at the end.
  bool advance(const SearchInput& input) {
    const std::size_t kept = std::min(size_, overlap_);
    std::memmove(buffer_.data(), buffer_.data() + size_ - kept, kept);
    fresh_ = 0;
    // A pipe gives little at a time, and searching a long overlap again for each read is quadratic.
    for (std::size_t count = 1;
         count > 0 && (fresh_ == 0 || (overlap_ > read_size && fresh_ < overlap_));) {
      count = read_some(input.fd, buffer_.data() + kept + fresh_, buffer_.size() - kept - fresh_,
                        input.name);
      fresh_ += count;
    }
    size_ = kept + fresh_;
    position_ += fresh_;
    return fresh_ > 0;
  }

  [[nodiscard]] std::string_view window() const { return {buffer_.data(), size_}; }
  [[nodiscard]] std::string_view fresh() const { return window().substr(size_ - fresh_); }
  [[nodiscard]] Offset window_start() const { return position_ - size_; }
  [[nodiscard]] bool is_first() const { return position_ == fresh_; }

 private:
  std::size_t overlap_;
  std::string buffer_;
  std::size_t size_ = 0;
  std::size_t fresh_ = 0;
  Offset position_ = 0;
};

/// Gets every match from a search for the first or the last, by calling it again on what is left.
class CalledAgain final : public Compiled {
 public:
  CalledAgain(std::unique_ptr<Compiled> search, Reports reports, std::size_t m)
      : search_(std::move(search)), is_backward_(reports == Reports::last), m_(m) {}

  bool feed(std::string_view text, MatchSink on_match) override {
    std::vector<Offset> offsets;
    // A match may still start at `begin` or later, and must end before `past`.
    for (std::size_t begin = 0, past = text.size() + 1; begin < past;) {
      const std::size_t known = offsets.size();
      search_->feed(text.substr(begin, past - 1 - begin),
                    [&](Offset offset) { offsets.push_back(begin + offset); });
      if (offsets.size() == known) break;
      is_backward_ ? past = offsets.back() + m_ : begin = offsets.back() + 1;
    }
    if (is_backward_) std::reverse(offsets.begin(), offsets.end());
    return std::all_of(offsets.begin(), offsets.end(), on_match);
  }

 private:
  std::unique_ptr<Compiled> search_;
  bool is_backward_;
  std::size_t m_;
};

std::unique_ptr<Compiled> compile_for_all(const Algorithm& algorithm, std::string_view pattern,
                                          std::uint64_t seed) {
  auto search = algorithm.compile(pattern, seed);
  if (!algorithm.interface.reports_one()) return search;
  return std::make_unique<CalledAgain>(std::move(search), algorithm.interface.reports,
                                       pattern.size());
}

class ByteSearcher final : public Searcher {
 public:
  ByteSearcher(const Algorithm& algorithm, std::string pattern, bool from_file, std::uint64_t seed)
      : algorithm_(algorithm),
        pattern_(std::move(pattern)),
        seed_(seed),
        windows_(pattern_.empty() ? 0 : pattern_.size() - 1) {
    if (!from_file || !pattern_.ends_with('\n')) return;
    trimmed_ = std::string_view(pattern_).substr(
        0, pattern_.size() - (pattern_.ends_with("\r\n") ? 2 : 1));
    if (!trimmed_.empty()) trimmed_matcher_ = algorithm_named("vishkin").compile(trimmed_, 0);
  }

  std::uint64_t search(const SearchInput& input, bool count_only) override {
    const bool streams = algorithm_.interface.streaming;
    if (streams || matcher_ == nullptr) matcher_ = compile_for_all(algorithm_, pattern_, seed_);
    const std::string prefix = input.one_of_many ? printable(input.name) + ':' : "";
    std::uint64_t count = 0;
    Offset base = 0;
    std::string lines;
    const auto flush = [&] {
      if (!count_only) print(lines);
      lines.clear();
    };
    const auto count_one = [&](Offset /*offset*/) { ++count; };
    const auto print_one = [&](Offset offset) {
      // Two windows both see the empty pattern where they meet.
      if (pattern_.empty() && base + offset < count) return;
      ++count;
      const fmt::format_int digits(base + offset);
      lines.append(prefix).append(digits.data(), digits.size()).push_back('\n');
      if (lines.size() >= Windows::read_size) flush();
    };
    windows_.rewind();
    for (bool more = true; more;) {
      more = windows_.advance(input);
      if (!more && !windows_.is_first()) break;
      base = streams ? 0 : windows_.window_start();
      const std::string_view text = streams ? windows_.fresh() : windows_.window();
      matcher_->feed(text,
                     count_only && !pattern_.empty() ? MatchSink(count_one) : MatchSink(print_one));
      flush();
      look_for_causes(input, count);
    }
    return count;
  }

  void explain_no_match() const override {
    if (trimmed_occurs_)
      complain(
          "the pattern file ends in a newline, which is part of the pattern; without it there is a "
          "match");
  }

 private:
  void look_for_causes(const SearchInput& input, std::uint64_t matches) {
    if (windows_.is_first() && !noted_utf16_ && has_utf16_mark(windows_.window())) {
      noted_utf16_ = true;
      complain(fmt::format("{} starts with a UTF-16 byte-order mark; the search is byte for byte",
                           input.name));
    }
    if (trimmed_matcher_ == nullptr) return;
    trimmed_occurs_ =
        matches == 0 && !trimmed_matcher_->feed(windows_.window(), [](Offset) { return false; });
    if (matches > 0 || trimmed_occurs_) trimmed_matcher_.reset();
  }

  const Algorithm& algorithm_;
  std::string pattern_;
  std::uint64_t seed_;
  Windows windows_;
  std::unique_ptr<Compiled> matcher_;
  std::string_view trimmed_;
  std::unique_ptr<Compiled> trimmed_matcher_;
  bool trimmed_occurs_ = false;
  bool noted_utf16_ = false;
};

}  // namespace

std::unique_ptr<Searcher> byte_searcher(const Algorithm& algorithm, std::string pattern,
                                        bool from_file, std::uint64_t seed) {
  return std::make_unique<ByteSearcher>(algorithm, std::move(pattern), from_file, seed);
}

}  // namespace haycheck::cli
