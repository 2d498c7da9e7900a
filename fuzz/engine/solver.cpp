#include "haycheck/fuzz/engine/solver.hpp"

#include <algorithm>
#include <numeric>

namespace haycheck::fuzz {
namespace {

constexpr std::size_t most_steps = 300;
constexpr std::size_t most_letters = 64;

std::string low_bytes(std::uint64_t number, std::size_t size) {
  std::string bytes;
  for (; size > 0; --size, number >>= 8U) bytes += static_cast<char>(number & 0xffU);
  return bytes;
}

/// Whether a number of `size` bytes is one of `narrow` bytes, extended with zeros or with its sign.
bool is_extended(std::uint64_t number, std::size_t narrow, std::size_t size) {
  const std::string upper = low_bytes(number, size).substr(narrow);
  return upper.find_first_not_of('\0') == std::string::npos ||
         upper.find_first_not_of('\xff') == std::string::npos;
}

/// One of the places of `needle`, or npos.
std::size_t some_place(std::string_view word, std::string_view needle, Rng& rng) {
  std::size_t chosen = std::string::npos;
  for (std::size_t at = 0, seen = 0; (at = word.find(needle, at)) != std::string::npos; ++at) {
    if (rng.one_in(++seen)) chosen = at;
  }
  return chosen;
}

/// Changes the pattern, and perhaps its copy in the text with it, so that there is a match to miss.
void replace_pattern(Case& input, std::string pattern, bool with_copy) {
  const std::size_t copy = input.text.find(input.pattern);
  if (copy != std::string::npos && with_copy)
    input.text.replace(copy, input.pattern.size(), pattern);
  if (!input.member_ends.empty())
    input.member_ends.assign(1, static_cast<std::uint32_t>(pattern.size() / input.width));
  input.pattern = std::move(pattern);
}

std::optional<Case> with_value(Case input, std::string_view observed, std::string_view wanted,
                               Rng& rng) {
  const std::size_t in_pattern = some_place(input.pattern, observed, rng);
  const std::size_t in_text = some_place(input.text, observed, rng);
  if (in_pattern != std::string::npos && (in_text == std::string::npos || !rng.one_in(16))) {
    replace_pattern(input, std::string(input.pattern).replace(in_pattern, wanted.size(), wanted),
                    !rng.one_in(8));
  } else if (in_text != std::string::npos) {
    input.text.replace(in_text, wanted.size(), wanted);
  } else {
    return std::nullopt;
  }
  return input;
}

/// A length is often compared with a bound, so it is also tried just beside the constant.
std::optional<Case> with_length(Case input, std::uint64_t observed, std::uint64_t wanted,
                                Rng& rng) {
  constexpr std::size_t longest = 1U << 17U;
  const auto is_near = [&](std::size_t length) { return observed + 1 - length <= 2; };
  const bool is_m = is_near(input.m());
  if (wanted > longest || (!is_m && !is_near(input.n()))) return std::nullopt;
  const std::size_t nudge = rng.one_in(2) ? 1 : rng.below(3);
  const std::size_t length =
      std::max<std::size_t>(wanted + (is_m ? input.m() : input.n()) - observed + nudge, 1) - 1;
  if (length > longest + 2) return std::nullopt;
  std::string word = is_m ? input.pattern : input.text;
  const std::size_t old_size = word.size();
  word.resize(length * input.width);
  for (std::size_t at = old_size; at < word.size(); at += input.width)
    word[at] = static_cast<char>(rng.between(1, 127));
  if (is_m) {
    replace_pattern(input, std::move(word), !rng.one_in(8));
  } else {
    input.text = std::move(word);
    if (input.m() <= input.n() && input.text.find(input.pattern) == std::string::npos)
      input.text.replace(input.text.size() - input.pattern.size(), input.pattern.size(),
                         input.pattern);
  }
  return input;
}

}  // namespace

Case Solver::colourful_case(Rng& rng) const {
  constexpr std::size_t margin = 12;
  std::string colours(domain_.interface.units == Units::u8 ? 255 : 127, 0);
  std::iota(colours.begin(), colours.end(), 1);
  for (std::size_t i = colours.size(); i > 1; --i) std::swap(colours[i - 1], colours[rng.below(i)]);
  const std::size_t m =
      rng.one_in(4) ? rng.between(24, colours.size() - 2 * margin) : rng.between(8, 24);
  const std::size_t before = rng.one_in(4) ? 0 : margin;
  const std::size_t after = rng.one_in(4) ? 0 : margin;
  Case input{colours.substr(before, m), colours.substr(0, before + m + after)};
  speller_.spell_plainly(input);
  fitter_.fit(input);
  return input;
}

Case Solver::climbing_case() const {
  Case input = start_;
  if (climbs_in_text_) {
    input.text.insert(0, climb_->candidate());
  } else {
    replace_pattern(input, climb_->candidate() + input.pattern, true);
  }
  fitter_.fit(input);
  return input;
}

Case Solver::propose(Rng& rng) {
  if (climb_) return climbing_case();
  if (pending_.empty() || ++steps_ > most_steps) {
    pending_.clear();
    followed_.clear();
    steps_ = 0;
    start_ = colourful_case(rng);
    // A climb takes longer with more letters, so it is then rarer.
    if (letters_.size() < 2 || !rng.one_in(letters_.size())) return start_;
    climb_.emplace(letters_);
    climbs_in_text_ = rng.one_in(3);
    return climbing_case();
  }
  Case input = std::move(pending_.back());
  pending_.pop_back();
  return input;
}

void Solver::offer(Case input) {
  fitter_.fit(input);
  pending_.push_back(std::move(input));
}

void Solver::follow(const Case& input, const Comparison& comparison, Rng& rng) {
  if (comparison.wants_constant) {
    if (auto resized = with_length(input, comparison.observed, comparison.wanted, rng))
      offer(std::move(*resized));
  }
  for (std::size_t size = input.width; size <= comparison.size; size *= 2) {
    if (!is_extended(comparison.observed, size, comparison.size) ||
        !is_extended(comparison.wanted, size, comparison.size))
      continue;
    if (auto changed = with_value(input, low_bytes(comparison.observed, size),
                                  low_bytes(comparison.wanted, size), rng)) {
      offer(std::move(*changed));
      const std::string letter = low_bytes(comparison.wanted, size);
      if (comparison.wants_constant && size == input.width && letters_.size() < most_letters &&
          std::count(letters_.begin(), letters_.end(), letter) == 0)
        letters_.push_back(letter);
    }
    return;
  }
}

void Solver::follow(const Case& input, const Words& words) {
  const auto in_units = [&](const Characters& word) {
    std::string bytes;
    for (const char32_t unit : word) bytes += low_bytes(unit, input.width);
    return bytes;
  };
  std::string observed = in_units(words.observed);
  std::string wanted = in_units(words.wanted);
  if (input.text.find(wanted) != std::string::npos) std::swap(observed, wanted);
  if (input.text.find(wanted) != std::string::npos ||
      !followed_.emplace(words.site, stable_hash(wanted), SIZE_MAX).second)
    return;
  // The test may be of equality, of a prefix or of a suffix.
  const auto forms = [&](const std::string& word) {
    const std::size_t at = word.find(observed);
    if (at == std::string::npos) return std::vector{wanted + word};
    return std::vector{std::string(word).insert(at + observed.size(), wanted), word + wanted,
                       std::string(word).insert(at, wanted),
                       std::string(word).replace(at, observed.size(), wanted)};
  };
  for (std::string& text : forms(input.text)) {
    Case changed = input;
    changed.text = std::move(text);
    offer(std::move(changed));
  }
  for (std::string& pattern : forms(input.pattern)) {
    Case changed = input;
    replace_pattern(changed, std::move(pattern), true);
    offer(std::move(changed));
  }
}

void Solver::learn(const Case& input, const Trace& trace, Rng& rng) {
  constexpr std::size_t longest_followed = 1024;
  if (climb_) {
    climb_->learn(trace.progress, rng);
    if (climb_->is_over()) climb_.reset();
    return;
  }
  if (input.m() + input.n() > longest_followed) return;
  for (const Words& words : trace.words) follow(input, words);
  std::vector<Comparison> fresh;
  std::vector<Comparison> again;
  for (Comparison comparison : trace.unequal) {
    const auto is_in_input = [&](std::uint64_t value) {
      return input.text.find(low_bytes(value, input.width)) != std::string::npos;
    };
    if (!comparison.wants_constant) {
      // Indices are compared far more often than keywords, and so is the pattern with the text.
      if (comparison.size > 4 ||
          (is_in_input(comparison.wanted) && is_in_input(comparison.observed) && !rng.one_in(4)))
        continue;
      if (!is_in_input(comparison.observed) || (is_in_input(comparison.wanted) && rng.one_in(2)))
        std::swap(comparison.observed, comparison.wanted);
    }
    const bool is_fresh = followed_.emplace(comparison.site, comparison.wanted, SIZE_MAX).second;
    // Tests that are joined without branches all show at once, and must be passed together.
    if (is_fresh || followed_.emplace(comparison.site, comparison.wanted, trace.progress).second)
      (is_fresh ? fresh : again).push_back(comparison);
  }
  for (std::size_t i = fresh.size(); i > 1; --i) std::swap(fresh[i - 1], fresh[rng.below(i)]);
  // The last is tried first. After nothing new, one old test keeps the walk going.
  if (fresh.empty() && !again.empty() && !rng.one_in(8)) fresh.push_back(rng.pick(again));
  for (const Comparison& comparison : fresh) follow(input, comparison, rng);
}

}  // namespace haycheck::fuzz
