#include "haycheck/properties/claims/rho_star.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "haycheck/properties/claims/topics.hpp"
#include "haycheck/properties/generators/words.hpp"

namespace haycheck {
namespace {

/// The limit is stated to four decimals.
constexpr double rounding = 1e-4;

/// Bernstein's inequality: the mean of `count` independent values, with at most this variance and
/// within `range` of their expectation, strays further than this with probability `risk` at most.
double bernstein_margin(std::uint64_t count, double variance, double range, double risk) {
  const double exponent = std::log(2 / risk) / static_cast<double>(count);
  return std::sqrt(2 * variance * exponent) + 2 * range * exponent / 3;
}

Evidence expected_rho_star(const Specimens& specimens, const ClaimOptions& options) {
  const auto exact = exact_rho_star(options.effort < 1 ? 16 : 24, specimens);
  const ExactRhoStar& last = exact.back();
  Evidence evidence{.cases = std::uint64_t{1} << last.m};
  const auto by_mean = [](const ExactRhoStar& left, const ExactRhoStar& right) {
    return left.mean() < right.mean();
  };
  // Beyond length m, the mean can still rise by about 2^(-m/2).
  const double still_to_come = std::exp2(-static_cast<double>(last.m) / 2);
  bool agrees = std::is_sorted(exact.begin(), exact.end(), by_mean) &&
                last.mean() <= rho_star_limit + rounding &&
                last.mean() >= rho_star_limit - still_to_come;
  evidence.summary =
      fmt::format("exactly {}/2^{} = {:.5f} at m = {}", last.sum, last.m, last.mean(), last.m);
  if (!agrees) return {Verdict::refuted, evidence.cases, evidence.summary};
  evidence.summary += "; sampled";
  for (const SampledRhoStar& row : sample_rho_star(options, specimens)) {
    evidence.cases += row.strings;
    agrees = agrees && std::abs(row.mean - rho_star_limit) <= row.margin + rounding;
    evidence.summary += fmt::format(" {:.3f} +- {:.3f} at {},", row.mean, row.margin, row.m);
  }
  evidence.summary += " by Bernstein's inequality with a false-alarm rate of 6e-7";
  evidence.verdict = agrees ? Verdict::holds : Verdict::refuted;
  return evidence;
}

/// rho* only grows as a string gets longer, so one m past the misstated figures refutes them
/// exactly.
Evidence union_bound(const Specimens& specimens, const ClaimOptions& options) {
  Evidence evidence{.summary = "no length contradicts it"};
  for (const ExactRhoStar& row : exact_rho_star(16, specimens)) {
    evidence.cases += std::uint64_t{1} << row.m;
    if (row.mean() < rho_star_misstated + 0.005 || row.share_of_one() >= 1.0 / 3) continue;
    const SampledRhoStar sampled = sample_rho_star(options, specimens, 64).front();
    const bool rejects = std::abs(sampled.mean - rho_star_misstated) > sampled.margin;
    evidence.verdict = Verdict::refuted;
    evidence.summary = fmt::format(
        "already at m = {} the mean is {:.4f} and rising, and P(rho* = 1) is {:.4f} and falling; "
        "at m = {} "
        "the sample's {:.3f} +- {:.3f} {} 2.21",
        row.m, row.mean(), row.share_of_one(), sampled.m, sampled.mean, sampled.margin,
        rejects ? "rejects" : "is too small to reject");
    break;
  }
  return evidence;
}

}  // namespace

std::vector<ExactRhoStar> exact_rho_star(std::size_t longest, const Specimens& specimens) {
  std::vector<ExactRhoStar> rows(longest);
  std::string word(longest, 'a');
  // Exchanging the letters keeps rho*, so the words that start with 'a' stand for all. Each prefix
  // is counted once: in the word that goes on from it with only a's.
  for (std::uint64_t bits = 0; bits < std::uint64_t{1} << longest; bits += 2) {
    for (std::size_t i = 0; i < longest; ++i) word[i] = static_cast<char>('a' + (bits >> i & 1U));
    const auto factors = specimens.repetition_factors(word);
    std::size_t rho_star = 0;
    for (std::size_t m = 1; m <= longest; ++m) {
      rho_star = std::max(rho_star, factors[m]);
      if (bits >> m != 0) continue;
      rows[m - 1].m = m;
      rows[m - 1].sum += 2 * rho_star;
      rows[m - 1].strings_with_one += rho_star == 1 ? 2 : 0;
    }
  }
  return rows;
}

std::vector<SampledRhoStar> sample_rho_star(const ClaimOptions& options, const Specimens& specimens,
                                            std::size_t longest) {
  // rho* has variance 1.7, and passes 32 with probability below 2^-31.
  constexpr std::size_t clip = 32;
  constexpr double variance = 2;
  constexpr std::array<std::pair<std::size_t, std::uint64_t>, 6> plan{
      {{64, 200'000}, {256, 80'000}, {1024, 32'000}, {4096, 16'000}, {16384, 8000}, {65536, 4000}}};
  Rng rng(options.seed);
  const Letters letters(ByteSet("ab"), 2, rng);
  std::vector<SampledRhoStar> rows;
  for (const auto& [m, full_count] : plan) {
    if (m > longest) break;
    const std::uint64_t count = options.scaled(full_count);
    double sum = 0;
    for (std::uint64_t i = 0; i < count; ++i) {
      const auto factors = specimens.repetition_factors(words::random(m, letters, rng));
      sum += static_cast<double>(std::min(clip, *std::max_element(factors.begin(), factors.end())));
    }
    rows.push_back({m, count, sum / static_cast<double>(count),
                    bernstein_margin(count, variance, clip, 1e-7)});
  }
  return rows;
}

std::vector<Claim> rho_star_claims() {
  return {
      {.name = "expected-rho-star",
       .topic = "repetition",
       .statement = "over uniform binary strings E[rho*] stays bounded: it rises to 2.2886",
       .decide = expected_rho_star},
      {.name = "expected-rho-star-union-bound",
       .topic = "repetition",
       .statement = "E[rho*] is about 2.21, and P(rho* = 1) is 1/3",
       .expected = Verdict::refuted,
       .decide = union_bound},
  };
}

}  // namespace haycheck
