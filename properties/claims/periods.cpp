#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "haycheck/properties/claims/topics.hpp"

namespace haycheck {
namespace {

bool has_period(std::string_view word, std::size_t period) {
  for (std::size_t i = 0; i + period < word.size(); ++i) {
    if (word[i] != word[i + period]) return false;
  }
  return true;
}

bool lists(const std::vector<std::size_t>& periods, std::size_t period) {
  return std::binary_search(periods.begin(), periods.end(), period);
}

/// The freest word with periods p and q: positions share a letter only where the periods force it.
template <class NextLetter>
std::string word_with_periods(std::size_t size, std::size_t p, std::size_t q,
                              NextLetter next_letter) {
  std::string word(size, '\0');
  for (std::size_t start = 0; start < size; ++start) {
    if (word[start] != '\0') continue;
    const char letter = next_letter();
    for (std::vector<std::size_t> reached{start}; !reached.empty();) {
      const std::size_t i = reached.back();
      reached.pop_back();
      if (i >= size || word[i] != '\0') continue;
      word[i] = letter;
      reached.insert(reached.end(), {i + p, i - p, i + q, i - q});
    }
  }
  return word;
}

Observation period_border(const Specimens& specimens, const Case& input) {
  const std::string_view word = input.pattern;
  const auto periods = specimens.periods(word);
  for (std::size_t p = 1; p <= word.size(); ++p) {
    const bool has_border = word.starts_with(word.substr(p));
    if (has_period(word, p) != has_border || lists(periods, p) != has_border) {
      return Observation::broken(
          fmt::format("period {} and border {} disagree", p, word.size() - p));
    }
  }
  if (specimens.smallest_period(word) != periods.front() ||
      specimens.is_periodic(word) != (2 * periods.front() <= word.size())) {
    return Observation::broken(
        fmt::format("smallest_period or is_periodic disagrees with period {}", periods.front()));
  }
  return {};
}

template <bool WithLengthCondition>
Observation periodicity_lemma(const Specimens& specimens, const Case& input) {
  const auto periods = specimens.periods(input.pattern);
  Observation seen = Observation::vacuous();
  for (const std::size_t p : periods) {
    for (const std::size_t q : periods) {
      if (q <= p || q % p == 0) continue;
      const std::size_t divisor = std::gcd(p, q);
      if (WithLengthCondition && p + q > input.m() + divisor) continue;
      if (!lists(periods, divisor)) {
        return Observation::broken(
            fmt::format("{} and {} are periods, and {} is not", p, q, divisor));
      }
      seen.applies = true;
      seen.notable |= p + q == input.m() + divisor;
    }
  }
  return seen;
}

Case two_periods(Rng& rng) {
  const std::size_t divisor = rng.between(1, 5);
  const std::size_t p = rng.between(2, 6);
  const std::size_t q = p * rng.between(1, 2) + rng.between(1, p - 1);
  const std::size_t size = divisor * (p + q - std::gcd(p, q)) + rng.skewed(0, 8);
  return {word_with_periods(size, divisor * p, divisor * q,
                            [&] { return static_cast<char>('a' + rng.below(3)); })};
}

Evidence lemma_is_tight(const Specimens& specimens, const ClaimOptions& /*options*/) {
  constexpr std::size_t largest = 48;
  Evidence evidence;
  for (std::size_t q = 3; q <= largest; ++q) {
    for (std::size_t p = 2; p < q; ++p) {
      if (q % p == 0) continue;
      ++evidence.cases;
      const std::size_t divisor = std::gcd(p, q);
      char letter = 'a';
      const Case input{word_with_periods(p + q - divisor - 1, p, q, [&] { return letter++; })};
      const auto periods = specimens.periods(input.pattern);
      if (!lists(periods, p) || !lists(periods, q) || lists(periods, divisor)) {
        return {Verdict::refuted, evidence.cases, fmt::format("no such string for {} and {}", p, q),
                input};
      }
    }
  }
  evidence.summary = fmt::format("built one for every such p < q <= {}", largest);
  return evidence;
}

Observation witnesses_are_real(const Specimens& specimens, const Case& input) {
  const std::string_view word = input.pattern;
  const auto table = specimens.witnesses(word);
  for (std::size_t shift = 0; shift < word.size(); ++shift) {
    const std::size_t i = table.at(shift);
    const bool right = i == no_witness ? has_period(word, shift)
                                       : i + shift < word.size() && word[i] != word[i + shift];
    if (!right) return Observation::broken(fmt::format("the entry for shift {} is wrong", shift));
  }
  return {};
}

}  // namespace

std::vector<Claim> period_claims() {
  const Contract words{.min_pattern = 1, .max_pattern = 300, .max_text = 0};
  const Contract short_words{.min_pattern = 1, .max_pattern = 128, .max_text = 0};
  return {
      {.name = "period-border",
       .topic = "periodicity",
       .statement = "p is a period of s exactly when s has a border of length |s| - p",
       .observe = period_border,
       .domain = words},
      {.name = "periodicity-lemma",
       .topic = "periodicity",
       .statement = "periods p and q with p + q <= |s| + gcd(p, q) make gcd(p, q) a period",
       .observe = periodicity_lemma<true>,
       .domain = short_words,
       .notable = "had exactly the least length",
       .construct = two_periods},
      {.name = "periodicity-lemma-tight",
       .topic = "periodicity",
       .statement = "if neither of p and q divides the other, some string of length p + q - gcd - "
                    "1 has both periods and not their gcd",
       .decide = lemma_is_tight},
      {.name = "periodicity-lemma-unconditional",
       .topic = "periodicity",
       .statement = "the gcd of any two periods is a period, whatever the length",
       .expected = Verdict::refuted,
       .observe = periodicity_lemma<false>,
       .domain = short_words},
      {.name = "witness-table",
       .topic = "periodicity",
       .statement = "every witness is a real mismatch, and only periods lack one",
       .observe = witnesses_are_real,
       .domain = words},
      {.name = "kmp-comparisons",
       .topic = "periodicity",
       .statement = "the scan of kmp makes at most 2n comparisons",
       .observe =
           [](const Specimens& specimens, const Case& input) {
             return Observation{
                 input.n() > 0,
                 specimens.matcher("kmp").measure(input.pattern, input.text).search.comparisons,
                 2 * input.n()};
           },
       .quantity = "comparisons"},
  };
}

}  // namespace haycheck
