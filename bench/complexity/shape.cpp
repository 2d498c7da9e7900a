#include "haycheck/bench/complexity/shape.hpp"

#include <algorithm>
#include <utility>

#include "haycheck/bench/complexity/other_meanings.hpp"

namespace haycheck::bench {
namespace {

std::string stretched_unit(const Shape& shape) {
  std::string unit = shape.unit;
  if (shape.is_stretched())
    unit.insert((unit.size() + 1) / 2, words::repeated(shape.filler, shape.spacing - unit.size()));
  return unit;
}

std::string background(const Shape& shape, std::size_t size, std::uint64_t seed) {
  Rng rng(seed);
  if (!shape.samples.empty()) {
    std::string joined;
    for (const std::string& sample : shape.samples) {
      const std::size_t share = std::min(sample.size(), size / shape.samples.size() + 1);
      joined.append(sample, rng.between(0, sample.size() - share), share);
    }
    return words::repeated(joined, size);
  }
  if (shape.word == nullptr) return words::repeated(stretched_unit(shape), size);
  const ByteSet unit(shape.unit);
  return shape.word(size, Letters(unit, unit.size(), rng), rng);
}

std::string fibonacci(std::size_t size, const Letters& letters, Rng& /*rng*/) {
  std::string word{letters[0], letters[1]};
  for (std::size_t previous = 1; word.size() < size;)
    word.append(word, 0, std::exchange(previous, word.size()));
  return word.substr(0, size);
}

}  // namespace

std::size_t Spot::in(std::size_t m) const {
  const auto last = static_cast<std::ptrdiff_t>(m) - 1;
  return static_cast<std::size_t>(std::clamp<std::ptrdiff_t>(
      last * static_cast<std::ptrdiff_t>(sixteenths) / 16 + nudge, 0, last));
}

Case Shape::build(std::size_t m, std::size_t n, const Contract& contract,
                  std::uint64_t seed) const {
  if (matches_everywhere) return matching_everywhere(m, n, contract);
  m -= std::min(m - 1, opening.size() + closing.size());
  Case input{.text = background(*this, std::max(m, n), seed)};
  input.pattern = input.text.substr(0, m);
  const std::string letters = unit + filler;
  const char other = letters[std::min(letters.find_first_not_of(flaw), letters.size() - 1)];
  const auto spoil = [&](char& byte) { byte = byte == flaw ? other : flaw; };
  if (pattern_flaw && transposes && m > 1) {
    const std::size_t at = pattern_flaw->in(m - 1);
    std::swap(input.pattern[at], input.pattern[at + 1]);
  } else if (pattern_flaw) {
    spoil(input.pattern[pattern_flaw->in(m)]);
  }
  if (text_flaw) {
    std::string copy = input.pattern;
    spoil(copy[text_flaw->in(m)]);
    input.text = words::repeated(copy, n);
  }
  input.text.resize(n);
  for (std::size_t i = 1; interleaved && i < m; i += 2) {
    if (input.pattern[i] == unit[0]) input.pattern[i] = *interleaved;
  }
  if (mirrored) {
    std::reverse(input.pattern.begin(), input.pattern.end());
    std::reverse(input.text.begin(), input.text.end());
  }
  for (std::size_t cut = chunk; chunk != 0 && cut < n; cut += chunk)
    input.cuts.push_back(static_cast<std::uint32_t>(cut));
  input.pattern = opening + input.pattern + closing;
  return in_meaning(std::move(input), contract, is_stretched() || text_flaw || transposes);
}

std::vector<Shape> standard_shapes(std::span<const std::string> samples) {
  const Spot start{0, 0};
  const Spot middle{8, 0};
  const Spot end{16, 0};
  std::vector<Shape> shapes{
      {.name = "random letters",
       .unit = "abcdefghijklmnopqrstuvwxyz",
       .word = words::random,
       .pattern_flaw = middle},
      {.name = "random binary", .unit = "ab", .word = words::random, .pattern_flaw = middle},
      {.name = "a^m in a*"},
      {.name = "a^m in (a^(m-1) b)*", .text_flaw = end},
      {.name = "a^(m-1) b in a*", .pattern_flaw = end},
      {.name = "a^i b a^j in a*", .pattern_flaw = Spot{11, 0}},
      {.name = "b a^(m-1) in a*", .pattern_flaw = start},
      {.name = "flawed (ab)* in (ab)*", .unit = "ab", .pattern_flaw = Spot{11, 0}},
      {.name = "transposed (ab)* in (ab)*",
       .unit = "ab",
       .pattern_flaw = Spot{11, 0},
       .transposes = true},
      {.name = "flawed Fibonacci", .unit = "ab", .word = fibonacci, .pattern_flaw = Spot{16, -2}},
  };
  if (!samples.empty())
    shapes.insert(shapes.begin(),
                  {.name = "your text", .samples = samples, .pattern_flaw = middle});
  return shapes;
}

}  // namespace haycheck::bench
