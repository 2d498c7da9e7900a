#include "haycheck/bench/complexity/builtin_profile.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "haycheck/algos/periods/repetition_factors.hpp"
#include "haycheck/bench/complexity/benchmark_seconds.hpp"
#include "haycheck/bench/complexity/builtin_inputs.hpp"
#include "haycheck/bench/complexity/fit.hpp"
#include "haycheck/bench/complexity/shape.hpp"

namespace haycheck::bench {
namespace {

constexpr std::size_t fixed_n = std::size_t{1} << 16U;
constexpr std::size_t fixed_m = 128;
constexpr std::size_t largest_m = 4096;

class BuiltinSweeps {
 public:
  BuiltinSweeps(const Algorithm& algorithm, const SweepOptions& options)
      : algorithm_(algorithm),
        options_(options),
        contract_{algorithm.interface},
        stage_(contract_),
        shapes_(standard_shapes(options.samples)),
        profile_{algorithm.name, true} {}

  Profile run() && {
    for (std::size_t m = 64; m <= largest_m; m *= 2) measure_shapes("m", m, fixed_n);
    for (std::size_t n = fixed_n / 4; n <= 16 * fixed_n; n *= 4) measure_shapes("n", fixed_m, n);
    for (std::size_t m = 64; m <= 1U << 18U; m *= 4) {
      const Shape& self_similar = shapes_.back();
      measure("space", self_similar.name, self_similar.build(m, 4 * m, contract_, options_.seed));
      if (contract_.interface.reports == Reports::all) continue;
      // A one-call search holds nothing until near misses make it prepare.
      const Shape near_misses{.name = "a^i b a^j in a*", .pattern_flaw = Spot{11, 0}};
      measure("space", near_misses.name, near_misses.build(m, 4 * m, contract_, options_.seed));
    }
    // A bound that names rho* or sigma gets a sweep of it. On the other sweeps they rise with m.
    std::vector<Growth> models{Growth::n, Growth::n_log_m, Growth::n_log2_m, Growth::n_m};
    for (std::size_t value = 4; value <= largest_m / 2; value *= 2) {
      if (algorithm_.time == Growth::rho_n) {
        measure("rho", "a^r b c.. in a*",
                {(std::string(value, 'a') + 'b').append(largest_m - value - 1, 'c'),
                 std::string(fixed_n, 'a')});
      } else if (algorithm_.time == Growth::n_log_min_m_sigma && value >= 32) {
        measure("sigma", "random parameters",
                many_parameters(largest_m, fixed_n, value, options_.seed));
      }
    }
    if (std::find(models.begin(), models.end(), algorithm_.time) == models.end())
      models.push_back(algorithm_.time);
    add_fit("search", &Point::search_work, {"m", "n", "rho", "sigma"}, models, algorithm_.time);
    add_fit("preprocessing", &Point::preprocessing_work, {"m"},
            {Growth::m, Growth::m_log_m, Growth::m_squared}, algorithm_.preprocessing());
    add_fit("space", &Point::space_bytes, {"space"}, {Growth::constant, Growth::log_m, Growth::m},
            algorithm_.space);
    check_space_ignores_n(profile_.fits.back());
    return std::move(profile_);
  }

 private:
  void measure_shapes(const std::string& sweep, std::size_t m, std::size_t n) {
    for (const Shape& shape : shapes_)
      measure(sweep, shape.name, shape.build(m, n, contract_, options_.seed));
    if (contract_.interface.parameterized) {
      measure(sweep, "random parameters", many_parameters(m, n, 1U << 20U, options_.seed));
    } else {
      measure(sweep, broken_period_name, broken_period(m, n));
    }
  }

  void measure(const std::string& sweep, const std::string& shape, const Case& input) {
    constexpr double min_seconds = 0.002;
    // Staged, because a vector kernel's count depends a little on the text's alignment.
    stage_.set(input);
    const Measured measured = algorithm_.measure(stage_.pattern(), stage_.text());
    Point point{sweep, shape, input.m(), input.n()};
    if (!contract_.interface.parameterized) {
      point.rho = max_repetition_factor(input.pattern);
    } else {
      const auto symbols = symbols_of(input.text);
      point.sigma = std::unordered_set(symbols.begin(), symbols.end()).size();
    }
    point.preprocessing_work = measured.preprocessing.work();
    point.search_work = measured.search.work();
    point.space_bytes = measured.search.peak_space;
    threads_ = std::max(threads_, measured.search.peak_threads);
    if (options_.timed && sweep != "space") {
      const auto compile = [&] { return algorithm_.compile(stage_.pattern(), options_.seed); };
      const auto compiled = compile();
      if (sweep == "m") point.preprocessing_seconds = benchmark_seconds(compile, min_seconds);
      point.search_seconds =
          benchmark_seconds([&] { compiled->feed(stage_.text(), [](Offset) {}); }, min_seconds);
    }
    profile_.points.push_back(std::move(point));
  }

  [[nodiscard]] std::vector<Sampled> worst(std::uint64_t Point::*count,
                                           const std::vector<std::string>& sweeps) const {
    return worst_by_size(profile_.points, sweeps,
                         [&](const Point& point) { return static_cast<double>(point.*count); });
  }

  void add_fit(std::string aspect, std::uint64_t Point::*count,
               const std::vector<std::string>& sweeps, const std::vector<Growth>& models,
               Growth stated) {
    profile_.fits.push_back(fit_models(std::move(aspect), worst(count, sweeps), models, stated));
  }

  /// A matcher may hold a block of the text for each thread, so both texts are long enough to fill
  /// every thread's, and space is taken for each thread.
  void check_space_ignores_n(Fit& space) {
    const auto by_n = worst(&Point::space_bytes, {"n"});
    if (by_n.size() < 2) return;
    double growth = by_n.back().cost / by_n[by_n.size() - 2].cost;
    if (threads_ > 1) {
      const double shorter = space_for_each_thread(2 * fixed_n * threads_);
      growth = space_for_each_thread(4 * fixed_n * threads_) / shorter;
      profile_.notes.push_back(
          fmt::format("its space is for each thread: {:.0f} bytes for each of {} at m = {}",
                      shorter, threads_, fixed_m));
    }
    if (growth < 1.5) return;
    space.agreement = Agreement::broken;
    profile_.notes.emplace_back("its space keeps growing with n");
  }

  [[nodiscard]] double space_for_each_thread(std::size_t n) const {
    const Case input = shapes_.back().build(fixed_m, n, contract_, options_.seed);
    const Counts counts = algorithm_.measure(input.pattern, input.text).search;
    return static_cast<double>(counts.peak_space) / static_cast<double>(counts.peak_threads);
  }

  const Algorithm& algorithm_;
  const SweepOptions& options_;
  Contract contract_;
  Stage stage_;
  std::vector<Shape> shapes_;
  Profile profile_;
  std::size_t threads_ = 1;
};

}  // namespace

Profile profile_builtin(const Algorithm& algorithm, const SweepOptions& options) {
  return BuiltinSweeps(algorithm, options).run();
}

}  // namespace haycheck::bench
