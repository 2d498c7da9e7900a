#include "haycheck/bench/complexity/fit.hpp"

#include <algorithm>
#include <cmath>

namespace haycheck::bench {
namespace {

struct Trial {
  Growth model;
  double constant = 0;
  double offset = 0;
  double residual = 0;
};

double log2_of(std::size_t size) { return std::max(1.0, std::log2(static_cast<double>(size))); }

/// Least squares on logarithms for the constant alone, or on relative errors with an offset.
Trial try_model(Growth model, const std::vector<Sampled>& samples, bool with_offset) {
  const auto mean = [&](const auto& term) {
    double sum = 0;
    for (const Sampled& sample : samples)
      sum += term(model_value(model, sample.at) / sample.cost, 1 / sample.cost);
    return sum / static_cast<double>(samples.size());
  };
  Trial trial{model, std::exp(-mean([](double x, double) { return std::log(x); }))};
  if (with_offset && model != Growth::constant) {
    const double xx = mean([](double x, double) { return x * x; });
    const double xu = mean([](double x, double u) { return x * u; });
    const double uu = mean([](double, double u) { return u * u; });
    const double x1 = mean([](double x, double) { return x; });
    const double u1 = mean([](double, double u) { return u; });
    const double constant = (x1 * uu - u1 * xu) / (xx * uu - xu * xu);
    const double offset = (u1 * xx - x1 * xu) / (xx * uu - xu * xu);
    if (constant > 0 && offset > 0) trial = {model, constant, offset};
  }
  trial.residual = std::sqrt(mean([&](double x, double u) {
    return std::pow(std::log(trial.constant * x + trial.offset * u), 2);
  }));
  return trial;
}

/// The exponent of n over the upper half of the sweep of n, which no model lets pass 1.
double exponent_of_n(const std::vector<Sampled>& samples) {
  std::vector<const Sampled*> sweep;
  for (const Sampled& sample : samples) {
    if (sample.at.sweep == "n") sweep.push_back(&sample);
  }
  if (sweep.size() < 3) return 0;
  const Sampled& low = *sweep[(sweep.size() - 1) / 2];
  const Sampled& high = *sweep.back();
  return std::log2(high.cost / low.cost) / (log2_of(high.at.n) - log2_of(low.at.n));
}

}  // namespace

double model_value(Growth model, const Point& at) {
  const auto m = static_cast<double>(at.m);
  const auto n = static_cast<double>(at.n);
  const double log_m = log2_of(at.m);
  const std::array values{1.0,
                          log_m,
                          m,
                          m * log_m,
                          m * m,
                          n,
                          n * log2_of(std::min(at.m, at.sigma)),
                          n * log_m,
                          n * log_m * log_m,
                          n * static_cast<double>(at.rho),
                          n * m,
                          n * n,
                          n * m * m,
                          std::exp2(std::min(m, 1000.0))};
  return values[static_cast<std::size_t>(model)];
}

std::vector<Sampled> worst_by_size(const std::vector<Point>& points,
                                   const std::vector<std::string>& sweeps,
                                   FunctionRef<double(const Point&)> cost) {
  std::vector<Sampled> worst;
  for (const Point& point : points) {
    if (cost(point) <= 0 || std::find(sweeps.begin(), sweeps.end(), point.sweep) == sweeps.end())
      continue;
    const bool sized_by_m_and_n = point.sweep != "rho" && point.sweep != "sigma";
    const auto same = std::find_if(worst.begin(), worst.end(), [&](const Sampled& other) {
      return sized_by_m_and_n && other.at.sweep == point.sweep && other.at.m == point.m &&
             other.at.n == point.n;
    });
    if (same == worst.end()) {
      worst.push_back({point, cost(point)});
    } else if (cost(point) > same->cost) {
      *same = {point, cost(point)};
    }
  }
  return worst;
}

Fit fit_models(std::string aspect, std::vector<Sampled> samples,
               const std::vector<Growth>& candidates, std::optional<Growth> stated) {
  constexpr double worst_acceptable_residual = 0.5;
  Fit fit{std::move(aspect), stated, candidates};
  fit.samples = std::move(samples);
  if (fit.samples.size() < 3) return fit;

  const bool is_space = fit.aspect == "space";
  std::vector<Trial> trials;
  trials.reserve(candidates.size());
  for (const Growth model : candidates) trials.push_back(try_model(model, fit.samples, is_space));
  // With an offset every model can imitate a constant, so a constant that fits has no rival.
  if (is_space && trials[0].residual < 1e-3) trials.resize(1);
  std::sort(trials.begin(), trials.end(),
            [](const Trial& left, const Trial& right) { return left.residual < right.residual; });
  const Trial best = trials[0];
  std::erase_if(trials, [&](const Trial& trial) {
    return trial.residual > 1.25 * best.residual + (is_space ? 0.002 : 0.02);
  });
  fit.models.clear();
  for (const Trial& trial : trials) fit.models.push_back(trial.model);
  std::tie(fit.constant, fit.offset, fit.residual) =
      std::tuple(best.constant, best.offset, best.residual);
  if (!stated) return fit;

  const auto [slowest, fastest] = std::minmax_element(fit.models.begin(), fit.models.end());
  if (*slowest > *stated || exponent_of_n(fit.samples) > 1.2) {
    fit.agreement = Agreement::broken;
  } else if (*fastest <= *stated && fit.residual <= worst_acceptable_residual) {
    fit.agreement = Agreement::agrees;
  }
  return fit;
}

Fit fit_to_verdict(std::optional<Growth> growth, const std::vector<Sampled>& samples,
                   std::optional<Growth> expected) {
  std::vector<Growth> models = growth ? std::vector{*growth} : std::vector{Growth::n, Growth::n_m};
  Fit fit{.aspect = "search", .models = models, .samples = samples};
  // Its base is unknown, so it has no constant.
  if (growth != Growth::exponential) fit = fit_models("search", samples, models, std::nullopt);
  if (fit.models.front() != models.front()) std::swap(models.front(), models.back());
  fit.models = models;
  fit.stated = expected;
  if (!growth || !expected) return fit;
  // m^2 is within n m wherever the pattern fits, and beyond n.
  const Growth shown = growth == Growth::m_squared ? Growth::n_m : *growth;
  fit.agreement = shown <= *expected ? Agreement::agrees : Agreement::broken;
  return fit;
}

}  // namespace haycheck::bench
