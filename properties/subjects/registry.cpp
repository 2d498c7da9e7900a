// One line here puts an algorithm into check, fuzz, report and search.
#include <algorithm>
#include <cctype>

#include "haycheck/algos/algos.hpp"
#include "haycheck/algos/memmem.h"
#include "haycheck/properties/subjects/enrol.hpp"

namespace haycheck {
namespace {

Algorithm enrol_find(const std::string& suffix, const VectorKernel* kernel) {
  return enrol_one_call<Vishkin>(
      "find" + suffix, "sampling", Growth::n_log_m, Growth::m, Reports::first,
      [kernel](std::string_view text, std::string_view pattern, auto&& probe) {
        return find(text, pattern, kernel, probe);
      });
}

Algorithm enrol_rfind(const std::string& suffix, const VectorKernel* kernel) {
  return enrol_one_call<Vishkin>(
      "rfind" + suffix, "sampling", Growth::n_log_m, Growth::m, Reports::last,
      [kernel](std::string_view text, std::string_view pattern, auto&& probe) {
        return rfind(text, pattern, kernel, probe);
      });
}

/// A C function takes no probe, so its counts are those of the `find` that it calls.
Algorithm enrol_memmem() {
  Algorithm algorithm = enrol_one_call<Vishkin>(
      "haycheck_memmem", "sampling", Growth::n_log_m, Growth::m, Reports::first,
      [](std::string_view text, std::string_view pattern,
         auto&& /*probe*/) -> std::optional<Offset> {
        // A null text would make the empty pattern's match look like none.
        const char* const start = text.data() != nullptr ? text.data() : "";
        const void* match = haycheck_memmem(start, text.size(), pattern.data(), pattern.size());
        if (match == nullptr) return std::nullopt;
        return static_cast<const char*>(match) - start;
      });
  algorithm.measure = enrol_find("", nullptr).measure;
  return algorithm;
}

bool finds_all(const Algorithm& algorithm) { return algorithm.interface.reports == Reports::all; }

std::vector<Algorithm> enrol_all() {
  using G = Growth;
  std::vector<Algorithm> all{
      enrol<Naive>("naive", "baseline", G::n_m, G::constant),
      enrol<Kmp>("kmp", "baseline", G::n, G::m),
      enrol<Duel>("duel", "sampling", G::n, G::m),
      enrol<Vishkin>("vishkin", "sampling", G::n_log_m, G::log_m),
      enrol_find("", nullptr),
      enrol_rfind("", nullptr),
      enrol_memmem(),
      enrol<Repetition>("repetition", "repetition", G::rho_n, G::constant),
      enrol<GalilSeiferas>("galil-seiferas", "repetition", G::n, G::constant),
      enrol<Kmr>("kmr", "renaming", G::n_log_m, G::m),
      enrol<KmrSearch>("kmr-search", "renaming", G::n_log2_m, G::m),
      enrol<KmrParallel>("kmr-parallel", "renaming", G::n_log_m, G::m),
      enrol<KarpRabin>("karp-rabin", "streaming", G::n, G::m),
      enrol<PoratPorat>("porat-porat", "streaming", G::n_log_m, G::log_m),
      enrol<PoratPoratUnitSlide>("porat-porat-unit-slide", "streaming", G::n_log_m, G::m),
      enrol<BreslauerGalil>("breslauer-galil", "streaming", G::n, G::log_m),
      enrol<PMatch>("pmatch", "parameterized", G::n_log_min_m_sigma, G::m),
  };
  // The plain names run the first kernel.
  const std::size_t first_variant = all.size();
  for (const VectorKernel& kernel : vector_kernels().subspan(1)) {
    std::string suffix = "-";
    for (const char letter : kernel.target) suffix += static_cast<char>(std::tolower(letter));
    const std::string name = "vishkin" + suffix;
    all.push_back(enrol<Vishkin>(name, "sampling", G::n_log_m, G::log_m, VishkinOptions{&kernel}));
    all.push_back(enrol_find(suffix, &kernel));
    all.push_back(enrol_rfind(suffix, &kernel));
  }
  for (Algorithm& variant : std::span(all).subspan(first_variant)) variant.is_variant = true;
  std::stable_partition(all.begin(), all.end(), finds_all);
  return all;
}

}  // namespace

std::span<const Algorithm> builtins() {
  static const std::vector<Algorithm> all = enrol_all();
  return all;
}

std::span<const Algorithm> algorithms() {
  const auto all = builtins();
  return {all.begin(), std::partition_point(all.begin(), all.end(), finds_all)};
}

}  // namespace haycheck
