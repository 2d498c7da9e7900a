// The verdicts on times, with a formula in place of the subject and its clock.
#include "haycheck/bench/complexity/foreign_profile.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "haycheck/properties/support/random.hpp"

namespace haycheck::bench {
namespace {

struct Call {
  double m;
  double n;
  double stars;
  double chunks;
  bool matches_everywhere;
  /// How many calls its process has made before.
  int earlier;
  /// Where the pattern's first b is, as a part of m.
  double flaw;
};

/// In nanoseconds. Nothing declines the call.
using Cost = std::function<std::optional<double>(const Call&)>;

class FormulaClock final : public CallClock {
 public:
  FormulaClock(Cost cost, bool compiles) : cost_(std::move(cost)), compiles_(compiles) {}

  std::optional<double> time(const Case& input, double limit) override {
    const auto is_run = [&](const std::string& word) {
      return word.find_first_not_of(input.pattern[0]) == std::string::npos;
    };
    const auto cost =
        cost_({static_cast<double>(input.m()), static_cast<double>(input.n()),
               static_cast<double>(std::count(input.pattern.begin(), input.pattern.end(), '*')),
               static_cast<double>(input.cuts.size()), is_run(input.pattern) && is_run(input.text),
               calls_++,
               static_cast<double>(std::min(input.pattern.find('b'), input.m())) /
                   static_cast<double>(input.m())});
    const double noise = 1 + static_cast<double>(rng_.below(100)) / 1000;
    const double seconds = std::min(cost.value_or(0) * noise / 1e9, limit);
    effort_ += seconds + 0.01 + 5e-8 * static_cast<double>(input.n());
    // The oracle is quadratic where all matches, and is asked once for each case.
    if (is_run(input.pattern) && is_run(input.text) &&
        judged_.emplace(input.pattern, input.n()).second)
      effort_ +=
          3e-11 * static_cast<double>(input.m() * (input.n() - std::min(input.m(), input.n())));
    if (seconds >= limit) restart();
    return cost ? std::optional(seconds) : std::nullopt;
  }
  [[nodiscard]] bool is_cold() const override { return compiles_ && calls_ == 0; }
  void restart() override { calls_ = 0; }
  double effort() override { return effort_; }
  void investigate_stall(const Case& /*input*/) override {}

 private:
  Cost cost_;
  bool compiles_;
  Rng rng_{1};
  int calls_ = 0;
  double effort_ = 0;
  std::set<std::pair<std::string, std::size_t>> judged_;
};

Profile profile_of(const Cost& cost, Growth expected = Growth::n, const Contract& contract = {},
                   bool compiles = false) {
  FormulaClock clock(cost, compiles);
  return profile_foreign({"formula", contract}, {.seed = 1, .expected = expected}, clock);
}

/// The verdict, what it grows with, the row's agreement, and the kinds of finding.
std::string outcome(const Profile& profile) {
  std::string text = profile.verdict;
  if (!profile.grows_with.empty()) text += " in " + profile.grows_with;
  text.append(", ").append(name_of(profile.fits.at(0).agreement));
  for (const Finding& finding : profile.findings)
    text.append(", ").append(name_of(finding.failure.kind));
  return text;
}

bool notes_hold(const Profile& profile, std::string_view words) {
  return std::any_of(profile.notes.begin(), profile.notes.end(), [&](const std::string& note) {
    return note.find(words) != std::string::npos;
  });
}

const Contract wildcards{.alphabet = "ab*", .metacharacters = "*"};

TEST(TimedVerdicts, LinearCostsAreNotBlamed) {
  const Cost slow = [](Call call) { return 800 * (call.m + call.n); };
  const Cost heavy_set_up = [](Call call) { return 5e6 + 2 * call.n; };
  const Cost table_past_caches = [](Call call) {
    return call.m * (call.m > 1e4 ? 2000 : call.m > 1e3 ? 400 : 100) + 3 * call.n;
  };
  const Cost list_past_caches = [](Call call) {
    return call.n * (call.matches_everywhere && call.n > 1e5 ? 150 : 30);
  };
  for (const Cost& cost : {slow, heavy_set_up, table_past_caches, list_past_caches}) {
    const Profile profile = profile_of(cost);
    EXPECT_EQ(outcome(profile), "linear, agrees") << profile.notes.at(0);
    EXPECT_FALSE(notes_hold(profile, "slow path"));
  }
}

TEST(TimedVerdicts, AnIndexThatLeavesTheCachesIsNotQuadratic) {
  const Profile profile = profile_of([](Call call) {
    if (call.m > 1024) return 1600 * call.n;
    return call.n * (call.n > 2e5 ? 4200 : call.n > 5e4 ? 2300 : 1600);
  });
  EXPECT_NE(profile.verdict, "superlinear") << profile.notes.at(0);
}

TEST(TimedVerdicts, ACostlyOracleEndsTheRangeThoughItIsNotAskedAgain) {
  double longest = 0;
  const Profile profile = profile_of([&](Call call) {
    if (!call.matches_everywhere) return 10 * call.n;
    if (call.n >= 4 * call.m) longest = std::max(longest, call.m);
    return call.n * (call.n > 200'000 ? 80 : 45);
  });
  EXPECT_EQ(outcome(profile), "linear, agrees");
  EXPECT_LE(longest, 131'072);
}

TEST(TimedVerdicts, GrowthWithTheTextIsToldFromGrowthWithTheMatches) {
  const Profile in_n = profile_of([](Call call) { return call.n * (50 + call.n / 100); });
  EXPECT_EQ(outcome(in_n), "superlinear in n, broken, superlinear");
  const Profile in_matches = profile_of(
      [](Call call) {
        return call.n * (300 + (call.matches_everywhere ? call.n / 100 / call.m : 0));
      },
      Growth::n_m);
  EXPECT_EQ(outcome(in_matches), "superlinear in matches, broken, superlinear");
  EXPECT_EQ(in_matches.worst.value().pattern, "aaaa");
  EXPECT_EQ(in_matches.worst.value().text, "a^" + std::to_string(in_matches.worst.value().n));
}

TEST(TimedVerdicts, TextsGrowForLongPatternsAndInChunksToo) {
  EXPECT_EQ(outcome(profile_of(
                [](Call call) { return call.n * (5 + (call.m > 64 ? call.n / 1e4 : 0)); })),
            "superlinear in n, broken, superlinear");
  EXPECT_EQ(outcome(profile_of([](Call call) { return call.n * (5 + call.chunks / 50); }, Growth::n,
                               {.interface = {.streaming = true}})),
            "superlinear in n, broken, superlinear");
}

TEST(TimedVerdicts, NeitherALargeConstantNorSetUpNorATableHidesComparisons) {
  const auto comparisons = [](Call call) {
    return call.matches_everywhere ? call.m * (call.n - call.m) / 50 : 0;
  };
  // The dense shape is the cheapest until m is large, so the climb does not lead to it.
  const Cost slow = [&](Call call) {
    return (call.matches_everywhere ? 700 : 1000) * call.n + comparisons(call);
  };
  const Cost heavy_set_up = [&](Call call) { return 2e7 + comparisons(call); };
  const Cost table = [&](Call call) { return 2000 * call.m + 20 * call.n + comparisons(call); };
  for (const Cost& cost : {slow, heavy_set_up, table}) {
    const Profile profile = profile_of(cost);
    EXPECT_EQ(outcome(profile), "superlinear in n m, broken, superlinear") << profile.notes.at(0);
  }
}

TEST(TimedVerdicts, WordsOfBitsAreNoTable) {
  const Profile profile = profile_of([](Call call) { return call.m * (100 + call.n / 300); });
  EXPECT_EQ(outcome(profile), "superlinear in n m, broken, superlinear") << profile.notes.at(0);
}

TEST(TimedVerdicts, CollisionsAtEachLengthAreGrowthThoughNoOneShapeGrows) {
  const auto cost_with = [](double spike_per_m, double spike) {
    return [=](Call call) {
      const int turn = static_cast<int>(std::lround(std::log2(call.m) / 2)) % 3;
      const bool collides = turn == 0   ? call.flaw == 0
                            : turn == 1 ? call.flaw > 0.6 && call.flaw < 0.75
                                        : call.flaw > 0.74 && call.flaw < 1;
      return 5 * call.n + (collides ? (spike_per_m * call.m + spike) * (call.n - call.m) : 0);
    };
  };
  const Profile grows = profile_of(cost_with(0.02, 0));
  EXPECT_EQ(outcome(grows), "superlinear in n m, broken, superlinear") << grows.notes.at(0);
  std::set<std::string> shapes;
  for (const Point& point : grows.points) {
    if (point.sweep == "verdict") shapes.insert(point.shape);
  }
  EXPECT_EQ(shapes.size(), 3U);
  EXPECT_NE(profile_of(cost_with(0, 60)).verdict, "superlinear");
}

TEST(TimedVerdicts, ARangeTooShortToTellIsNeverLinear) {
  const Cost slow = [](Call call) { return 500 * (call.m + call.n); };
  const Cost crawling = [](Call call) { return 20'000 * (call.m + call.n); };
  const Cost recursive = [](Call call) {
    return call.n < 20'000 ? std::optional(100 * call.n) : std::nullopt;
  };
  for (const Profile& profile : {profile_of(slow, Growth::n, {.max_pattern = 4096}),
                                 profile_of(slow, Growth::n, {.max_text = 65'536}),
                                 profile_of(crawling), profile_of(recursive)}) {
    EXPECT_EQ(outcome(profile), "inconclusive, inconclusive");
    EXPECT_TRUE(profile.is_in_doubt);
  }
}

TEST(TimedVerdicts, QuadraticAllowsNMAndNoMore) {
  const Cost table = [](Call call) { return 2 * call.m * call.n; };
  const Cost borders = [](Call call) { return call.m * call.m + 2 * call.n; };
  EXPECT_EQ(outcome(profile_of(table, Growth::n_m, wildcards)), "superlinear in n m, agrees");
  EXPECT_EQ(outcome(profile_of(borders, Growth::n_m)), "superlinear in m, agrees");
  EXPECT_EQ(outcome(profile_of(borders)), "superlinear in m, broken, superlinear");
  EXPECT_EQ(
      outcome(profile_of([](Call call) { return call.m * call.m * call.n / 2; }, Growth::n_m)),
      "superlinear in n m^2, broken, superquadratic");
}

TEST(TimedVerdicts, BacktrackingIsExponential) {
  for (const double set_up : {100.0, 1e7}) {
    const Profile profile =
        profile_of([&](Call call) { return set_up + call.n + std::pow(3, call.stars); },
                   Growth::n_m, wildcards);
    EXPECT_EQ(outcome(profile), "exponential, broken, exponential");
    EXPECT_EQ(profile.worst.value().pattern.substr(0, 5), "(*a)^");
  }
}

TEST(TimedVerdicts, AColdRuntimeIsNoSlowPathButASlowPathIs) {
  const Cost jit = [](Call call) {
    return (call.earlier == 0 ? 5e8 : 0) + (call.earlier < 150 ? 200 : 4) * call.n;
  };
  const Profile warm = profile_of(jit, Growth::n, {}, true);
  EXPECT_EQ(outcome(warm), "linear, agrees");
  EXPECT_FALSE(notes_hold(warm, "slow path"));
  for (const Point& point : warm.points) EXPECT_LT(point.search_seconds, 0.3);
  const Profile slow_path = profile_of([](Call call) { return (call.m < 8 ? 200 : 4) * call.n; });
  EXPECT_EQ(outcome(slow_path), "linear, agrees");
  EXPECT_TRUE(notes_hold(slow_path, "slow path"));
}

}  // namespace
}  // namespace haycheck::bench
