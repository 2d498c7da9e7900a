#include "haycheck/properties/claims/claim.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "haycheck/properties/claims/topics.hpp"
#include "haycheck/properties/generators/mutate.hpp"
#include "haycheck/properties/judge/shrink.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck {
namespace {

class ClaimSearch {
 public:
  ClaimSearch(const Claim& claim, const ClaimOptions& options, const Specimens& specimens)
      : claim_(claim),
        specimens_(specimens),
        budget_(options.scaled(claim.cases)),
        shrink_seconds_(options.shrink_seconds),
        rng_(options.seed, stable_hash(claim.name)),
        mutator_(claim.domain) {}

  Evidence run() && {
    // A counterexample may be rare, and the search for one ends as soon as it succeeds.
    const std::uint64_t draws = claim_.expected == Verdict::refuted ? 100 * claim_.cases : budget_;
    for (std::uint64_t i = 0; i < draws && !counterexample_; ++i) consider(draw(i));
    for (std::uint64_t i = 0; i < budget_ && !counterexample_ && !leaders_.empty(); ++i) climb();
    return counterexample_ ? refutation() : confirmation();
  }

 private:
  struct Leader {
    Case input;
    Observation seen;

    /// Ties go to the larger value: meeting a bound of 9 says more than meeting a bound of 1.
    [[nodiscard]] auto score() const { return std::pair(seen.tightness(), seen.value); }
  };

  Case draw(std::uint64_t index) {
    constexpr std::uint64_t draws_per_class = 3000;
    if (claim_.construct != nullptr && index % claim_.constructed_one_in == 0)
      return claim_.construct(rng_);
    std::size_t longest = static_cast<std::size_t>(LengthClass::large);
    // Small counterexamples read best, so the search for one starts small.
    if (claim_.expected == Verdict::refuted)
      longest = std::min<std::uint64_t>(longest, index / draws_per_class);
    return mutator_.fresh(static_cast<LengthClass>(rng_.skewed(0, longest)), rng_);
  }

  void climb() {
    Case input = leaders_[rng_.below(leaders_.size())].input;
    for (std::size_t steps = rng_.between(1, 3); steps > 0; --steps) mutator_.mutate(input, rng_);
    consider(std::move(input));
  }

  void consider(Case input) {
    Observation seen = claim_.observe(specimens_, input);
    if (!seen.applies) return;
    ++evidence_.cases;
    notable_ += seen.notable ? 1 : 0;
    if (seen.violated()) {
      counterexample_ = std::move(input);
    } else if (!claim_.quantity.empty()) {
      // One leader for each order of magnitude of m, so that small cases cannot crowd out the rest.
      Leader candidate{std::move(input), std::move(seen)};
      const auto same_size =
          std::find_if(leaders_.begin(), leaders_.end(), [&](const Leader& leader) {
            return std::bit_width(leader.input.m()) == std::bit_width(candidate.input.m());
          });
      if (same_size == leaders_.end()) {
        leaders_.push_back(std::move(candidate));
      } else if (candidate.score() >= same_size->score()) {
        *same_size = std::move(candidate);
      }
    }
  }

  Evidence refutation() {
    const auto still_fails = [&](const Case& input) {
      return claim_.observe(specimens_, input).violated();
    };
    evidence_.verdict = Verdict::refuted;
    evidence_.input = shrink(*counterexample_, claim_.domain, still_fails, shrink_seconds_);
    evidence_.worst = claim_.observe(specimens_, *evidence_.input);
    evidence_.summary = describe_violation(claim_, evidence_.worst);
    return std::move(evidence_);
  }

  Evidence confirmation() {
    evidence_.sufficient =
        evidence_.cases > budget_ / 10 && (claim_.notable.empty() || notable_ > 0);
    evidence_.summary = "no counterexample";
    const auto lower = [](const Leader& left, const Leader& right) {
      return left.score() < right.score();
    };
    if (const auto best = std::max_element(leaders_.begin(), leaders_.end(), lower);
        best != leaders_.end()) {
      evidence_.input = best->input;
      evidence_.worst = best->seen;
      evidence_.summary =
          fmt::format("closest: {} {} against a bound of {}", with_commas(best->seen.value),
                      claim_.quantity, with_commas(best->seen.bound));
    }
    if (!claim_.notable.empty()) {
      evidence_.summary += fmt::format("; {} {}", counted(notable_, "case"), claim_.notable);
    }
    return std::move(evidence_);
  }

  const Claim& claim_;
  const Specimens& specimens_;
  std::uint64_t budget_;
  double shrink_seconds_;
  Rng rng_;
  Mutator mutator_;
  Evidence evidence_;
  std::uint64_t notable_ = 0;
  std::vector<Leader> leaders_;
  std::optional<Case> counterexample_;
};

}  // namespace

std::string describe_violation(const Claim& claim, const Observation& seen) {
  if (seen.value <= seen.bound) return seen.violation;
  return fmt::format("{} {} against a bound of {}", seen.value, claim.quantity, seen.bound);
}

std::span<const Claim> claims() {
  static const std::vector<Claim> all = [] {
    std::vector<Claim> gathered;
    for (const auto topic :
         {period_claims, repetition_claims, rho_star_claims, sampling_claims, renaming_claims,
          stream_claims, collision_claims, false_positive_claims, parameterized_claims}) {
      for (Claim& claim : topic()) gathered.push_back(std::move(claim));
    }
    return gathered;
  }();
  return all;
}

const Claim& claim_named(std::string_view name) {
  for (const Claim& claim : claims()) {
    if (claim.name == name) return claim;
  }
  throw Error("unknown claim '{}'; `haycheck list --claims` names them", name);
}

Evidence decide(const Claim& claim, const ClaimOptions& options, const Specimens& specimens) {
  if (claim.decide != nullptr) return claim.decide(specimens, options);
  return ClaimSearch(claim, options, specimens).run();
}

Subject subject_of(const Claim& claim, std::function<void(const Observation&)> on_observed) {
  if (claim.observe == nullptr) throw Error("the claim {} is not about single cases", claim.name);
  const auto matcher = [&claim, specimens = Specimens(), on_observed = std::move(on_observed)](
                           Stage& stage, Answer& answer) {
    const Observation seen = claim.observe(specimens, stage.input());
    if (on_observed) on_observed(seen);
    if (seen.violated()) throw std::logic_error(describe_violation(claim, seen));
    answer.declined = !seen.applies;
    find_occurrences(stage.input(), answer.offsets);
  };
  // A claim about the pattern alone draws no text, but must not refuse a case that has one.
  Contract contract = claim.domain;
  if (contract.max_text == 0) contract.max_text = max_case_bytes;
  return staged_subject(fmt::format("claim:{}", claim.name), contract, matcher);
}

}  // namespace haycheck
