// How often the fingerprint matchers are wrong. Every base of a small field is tried, so the rates
// are exact and there is no false alarm.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "haycheck/properties/claims/topics.hpp"

namespace haycheck {
namespace {

/// A small field, with one seed for each base that it can be given.
struct EveryBase {
  explicit EveryBase(std::uint32_t modulus) : prime(modulus) {
    std::vector<bool> seen(prime);
    for (std::uint64_t seed = 0; seeds.size() < prime - 1; ++seed) {
      const Fingerprint base = Fingerprinter<SmallPrime>({seed, SmallPrime(prime)}).base();
      if (!seen[base]) seeds.push_back(seed);
      seen[base] = true;
    }
  }

  std::uint32_t prime;
  std::vector<std::uint64_t> seeds;
};

/// Numbers of bases.
struct Errors {
  /// At which the answer differs from the oracle's in any way.
  std::uint64_t anywhere = 0;
  /// At which one and the same offset is reported wrongly.
  std::uint64_t at_one_offset = 0;
};

Errors count_errors(const Specimens::Colliding& matcher, const Case& input,
                    const EveryBase& field) {
  const Offsets truth = occurrences(input);
  std::vector<std::uint64_t> bases_at(input.n() + 1);
  Errors errors;
  for (const std::uint64_t seed : field.seeds) {
    const Offsets reported = matcher(input, field.prime, seed);
    if (reported == truth) continue;
    ++errors.anywhere;
    for (const Offset offset : reported) {
      if (std::binary_search(truth.begin(), truth.end(), offset)) continue;
      errors.at_one_offset = std::max(errors.at_one_offset, ++bases_at.at(offset));
    }
  }
  return errors;
}

/// Two strings whose difference has m - 1 distinct roots: as many colliding bases as there can be.
/// Up to a prime of 511, every residue is a difference of two bytes.
Case most_colliding_pair(std::size_t m, std::uint32_t prime, Rng& rng) {
  std::vector<std::size_t> difference{1};
  const std::size_t first_root = rng.between(1, prime - m);
  for (std::size_t root = first_root; difference.size() < m; ++root) {
    difference.push_back(0);
    for (std::size_t i = difference.size() - 1; i > 0; --i) {
      difference[i] = (difference[i] + (prime - root) * difference[i - 1]) % prime;
    }
  }
  Case input;
  for (const std::size_t coefficient : difference) {
    const bool rises = coefficient < 256;
    const std::size_t gap = rises ? coefficient : prime - coefficient;
    const std::size_t low = rng.below(256 - gap);
    input.pattern += static_cast<char>(rises ? low : low + gap);
    input.text += static_cast<char>(rises ? low + gap : low);
  }
  return input;
}

/// A random pattern, in a text of its prefixes and noise. A true prefix that comes soon after a
/// false one is what `breslauer-galil` reports unchecked.
Case prefixes_in_noise(std::size_t m, std::size_t n, Rng& rng) {
  Case input;
  while (input.m() < m) input.pattern += static_cast<char>(rng.below(256));
  while (input.n() < n) {
    for (std::size_t i = rng.between(1, m); i > 0; --i)
      input.text += static_cast<char>(rng.below(256));
    input.text += input.pattern.substr(0, rng.between(m / 2, m));
  }
  input.text.resize(n);
  return input;
}

class RateTrial {
 public:
  RateTrial(const Specimens& specimens, const ClaimOptions& options)
      : specimens_(specimens), options_(options), rng_(options.seed) {}

  Evidence run() && {
    evidence_.summary = fmt::format("the most bases with a false match, against {}:", m - 1);
    for (const std::uint32_t prime : {257, 367, 509}) {
      if (holds()) try_worst_pairs(EveryBase(prime));
    }
    if (holds()) try_longer_texts(EveryBase(2053));
    evidence_.summary += " exact, since every base is tried";
    return std::move(evidence_);
  }

 private:
  static constexpr std::size_t m = 12;

  void try_worst_pairs(const EveryBase& field) {
    std::uint64_t most = 0;
    for (std::uint64_t pair = 0; pair < options_.scaled(40) && holds(); ++pair) {
      evidence_.input = most_colliding_pair(m, field.prime, rng_);
      for (const Errors& errors : errors_of_each(field)) most = std::max(most, errors.anywhere);
      if (most > m - 1) evidence_.verdict = Verdict::refuted;
    }
    evidence_.summary += fmt::format(" {} modulo {};", most, field.prime);
    evidence_.sufficient = evidence_.sufficient && most > 0;
  }

  /// With no collision between a piece of the pattern and the text at any offset, every answer is
  /// right. The pieces that one matcher compares have fewer than 3m symbols together.
  void try_longer_texts(const EveryBase& field) {
    constexpr std::size_t n = 3 * m;
    std::array<std::uint64_t, 4> most{};
    for (std::uint64_t text = 0; text < options_.scaled(20) && holds(); ++text) {
      evidence_.input = prefixes_in_noise(m, n, rng_);
      const auto errors = errors_of_each(field);
      for (std::size_t i = 0; i < most.size(); ++i) {
        most[i] = std::max(most[i], errors[i].anywhere);
        if (most[i] > 3 * n * m) evidence_.verdict = Verdict::refuted;
      }
    }
    evidence_.summary += fmt::format(
        " at n = {} with any wrong answer, against {} modulo {}: karp-rabin {}, "
        "porat-porat {}, its unit slide {}, breslauer-galil {};",
        n, 3 * n * m, field.prime, most[0], most[1], most[2], most[3]);
  }

  std::array<Errors, 4> errors_of_each(const EveryBase& field) {
    const auto errors_of = [&](const Specimens::Colliding& matcher) {
      evidence_.cases += field.seeds.size();
      return count_errors(matcher, *evidence_.input, field);
    };
    return {errors_of(specimens_.colliding_karp_rabin), errors_of(specimens_.colliding_porat_porat),
            errors_of(specimens_.colliding_unit_slide),
            errors_of(specimens_.colliding_breslauer_galil)};
  }

  [[nodiscard]] bool holds() const { return evidence_.verdict == Verdict::holds; }

  const Specimens& specimens_;
  const ClaimOptions& options_;
  Rng rng_;
  Evidence evidence_;
};

template <Specimens::Colliding Specimens::*Matcher, std::uint32_t Prime>
Observation bases_at_one_offset(const Specimens& specimens, const Case& input) {
  static const EveryBase field(Prime);
  if (input.m() > input.n()) return Observation::vacuous();
  const std::uint64_t bases = count_errors(specimens.*Matcher, input, field).at_one_offset;
  if (bases < input.m()) return {};
  return Observation::broken(
      fmt::format("modulo {}, one false match is reported for {} of {} bases, and m - 1 is {}",
                  Prime, bases, field.seeds.size(), input.m() - 1));
}

}  // namespace

std::vector<Claim> false_positive_claims() {
  return {
      {.name = "false-positive-rate",
       .topic = "streaming",
       .statement = "modulo a prime p > 255, a text of length m that differs from the pattern is "
                    "reported for at most m - 1 of the p - 1 bases, and a text of length n gets a "
                    "wrong answer for at most 3nm",
       .decide = [](const Specimens& specimens,
                    const ClaimOptions& options) { return RateTrial(specimens, options).run(); }},
      {.name = "false-positive-rate-any-prime",
       .topic = "streaming",
       .statement = "the bound of m - 1 bases needs no condition on the prime",
       .expected = Verdict::refuted,
       .observe = bases_at_one_offset<&Specimens::colliding_karp_rabin, 31>,
       .domain = {.min_pattern = 1, .max_pattern = 16, .max_text = 32}},
      {.name = "false-positive-rate-any-offset",
       .topic = "streaming",
       .statement =
           "with p > 255, breslauer-galil keeps the bound of m - 1 bases at each offset of "
           "a longer text",
       .expected = Verdict::refuted,
       .observe = bases_at_one_offset<&Specimens::colliding_breslauer_galil, 257>,
       .domain = {.min_pattern = 1, .max_pattern = 16, .max_text = 64},
       .cases = 200,
       .construct = [](Rng& rng) { return prefixes_in_noise(12, 64, rng); }},
  };
}

}  // namespace haycheck
