// Ratios between the built-ins on English: threads, idle streams, and ten times the text.
#include <fmt/format.h>

#include <cmath>

#include "haycheck/bench/suites/race.hpp"
#include "haycheck/bench/suites/texts.hpp"
#include "haycheck/properties/subjects/algorithm.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/process.hpp"
#include "haycheck/properties/support/random.hpp"

namespace haycheck::bench {
namespace {

std::function<void()> verified_search(const Algorithm& algorithm, std::string_view pattern,
                                      std::string_view text) {
  const std::uint8_t width = algorithm.interface.parameterized ? sizeof(Symbol) : 1;
  const std::size_t expected = occurrences({std::string(pattern), std::string(text), width}).size();
  return [=, &algorithm] {
    std::size_t count = 0;
    algorithm.compile(pattern, 0)->feed(text, [&](Offset) { ++count; });
    if (count != expected)
      throw Error("{} counts {} where the oracle counts {}", algorithm.name, count, expected);
  };
}

void compare_speeds(std::string_view name, std::string_view peer, std::string_view text) {
  constexpr int patterns = 4;
  fmt::print("{:>16} against {:<11}", name, peer);
  Rng rng(1);
  for (const std::size_t m : {8, 32, 256, 4096}) {
    double ours = 0;
    double theirs = 0;
    for (int i = 0; i < patterns; ++i) {
      const std::string_view pattern = text.substr(rng.below(text.size() - m), m);
      const auto seconds = race({verified_search(algorithm_named(name), pattern, text),
                                 verified_search(algorithm_named(peer), pattern, text)},
                                0.3);
      ours += seconds[0];
      theirs += seconds[1];
    }
    fmt::print("  m={} {:.2f}x", m, theirs / ours);
  }
  fmt::print("\n");
}

void ten_times_the_text() {
  const std::string english = ordinary_text("english", std::size_t{640} << 20U);
  std::vector<Symbol> symbols(english.size() / sizeof(Symbol));
  for (std::size_t i = 0; i < symbols.size(); ++i)
    symbols[i] = parameter(detail::byte_of(english[i]));
  const std::string parameters = bytes_of(symbols);
  fmt::print("\ntime for 640 MiB over time for 64 MiB, m = 32\n");
  for (const Algorithm& algorithm : algorithms()) {
    const std::string_view text = algorithm.interface.parameterized ? parameters : english;
    const std::string_view pattern =
        text.substr(1U << 20U, algorithm.interface.parameterized ? 32 * sizeof(Symbol) : 32);
    // The small size is all ten tenths in turn, so that none of them is left in a cache.
    std::vector<std::function<void()>> tenths;
    for (std::size_t i = 0; i < 10; ++i)
      tenths.push_back(
          verified_search(algorithm, pattern, text.substr(i * text.size() / 10, text.size() / 10)));
    const auto each_tenth = [&] {
      for (const auto& tenth : tenths) tenth();
    };
    const auto seconds = race({each_tenth, verified_search(algorithm, pattern, text)}, 1);
    fmt::print("{:>24} {:5.1f}x  {:6.2f} GB/s\n", algorithm.name, 10 * seconds[1] / seconds[0],
               static_cast<double>(text.size()) / seconds[1] / 1e9);
  }
}

}  // namespace
}  // namespace haycheck::bench

// NOLINTNEXTLINE(bugprone-exception-escape): a wrong count should stop the benchmark
int main() {
  using namespace haycheck::bench;
  const std::string english = ordinary_text("english", std::size_t{4} << 20U);
  fmt::print("speed on 4 MiB of English, {} cores, seed 1\n", haycheck::available_cores());
  compare_speeds("kmr-parallel", "kmr", english);
  compare_speeds("breslauer-galil", "karp-rabin", english);
  compare_speeds("porat-porat", "karp-rabin", english);
  ten_times_the_text();
}
