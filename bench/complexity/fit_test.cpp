#include "haycheck/bench/complexity/fit.hpp"

#include <gtest/gtest.h>

#include "haycheck/bench/complexity/builtin_profile.hpp"

namespace haycheck::bench {
namespace {

const std::vector<Growth> time_models{Growth::n, Growth::n_log_m, Growth::n_log2_m, Growth::n_m};

std::vector<Sampled> exactly(Growth model, const std::vector<std::size_t>& sizes) {
  std::vector<Sampled> samples;
  for (const std::size_t m : sizes) {
    const Point at{.sweep = "m", .m = m, .n = 100'000};
    samples.push_back({at, 3 * model_value(model, at)});
  }
  return samples;
}

TEST(Fitting, RecoversEachModelAndItsConstant) {
  for (const Growth model : time_models) {
    const Fit fit =
        fit_models("search", exactly(model, {16, 128, 1024, 8192}), time_models, Growth::n_log_m);
    EXPECT_EQ(fit.models, std::vector{model});
    EXPECT_NEAR(fit.constant, 3, 1e-9);
    EXPECT_EQ(fit.agreement, model <= Growth::n_log_m ? Agreement::agrees : Agreement::broken);
  }
}

TEST(Fitting, CallsANarrowRangeInconclusive) {
  const Fit fit =
      fit_models("search", exactly(Growth::n_log_m, {1000, 1100, 1200}), time_models, Growth::n);
  EXPECT_GT(fit.models.size(), 1);
  EXPECT_EQ(fit.agreement, Agreement::inconclusive);
}

TEST(Fitting, NoModelExcusesGrowthFasterThanN) {
  std::vector<Sampled> samples;
  for (const std::size_t n : {1000, 4000, 16'000})
    samples.push_back({{.sweep = "n", .m = 8, .n = n}, static_cast<double>(n * n)});
  EXPECT_EQ(fit_models("search", samples, time_models, Growth::n_m).agreement, Agreement::broken);
}

TEST(Fitting, ATimedRowNamesTheModelsOfItsVerdict) {
  const auto samples = exactly(Growth::n_log_m, {16, 128, 1024, 8192});
  const auto models = [&](std::optional<Growth> verdict, Agreement wanted) {
    const Fit fit = fit_to_verdict(verdict, samples, Growth::n);
    EXPECT_EQ(fit.agreement, wanted);
    return fit.models;
  };
  EXPECT_EQ(models(Growth::n, Agreement::agrees), std::vector{Growth::n});
  EXPECT_EQ(models(Growth::n_m, Agreement::broken), std::vector{Growth::n_m});
  EXPECT_EQ(models(Growth::m_squared, Agreement::broken), std::vector{Growth::m_squared});
  EXPECT_EQ(models({}, Agreement::inconclusive), (std::vector{Growth::n, Growth::n_m}));
}

TEST(Fitting, AnOverstatedAlgorithmIsBroken) {
  Algorithm boastful = algorithm_named("kmr");
  boastful.time = Growth::n;
  boastful.space = Growth::log_m;
  const auto fits = profile_builtin(boastful, {.timed = false}).fits;
  EXPECT_EQ(fits.at(0).agreement, Agreement::broken);
  EXPECT_EQ(fits.at(1).agreement, Agreement::agrees);
  EXPECT_EQ(fits.at(2).agreement, Agreement::broken);
}

}  // namespace
}  // namespace haycheck::bench
