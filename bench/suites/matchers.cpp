// Every exact matcher on the ordinary texts. Takes Google Benchmark's usual flags.
#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <map>

#include "haycheck/bench/suites/texts.hpp"
#include "haycheck/properties/subjects/algorithm.hpp"

namespace haycheck::bench {
namespace {

bool miscounted = false;

void search_text(benchmark::State& state, const Algorithm* algorithm, const char* text_name) {
  static std::map<std::string, std::string> texts;
  if (!texts.contains(text_name))
    texts[text_name] = ordinary_text(text_name, std::size_t{4} << 20U);
  const std::string& text = texts[text_name];
  const std::string pattern =
      text.substr(text.size() / 3, static_cast<std::size_t>(state.range(0)));
  const std::size_t expected = occurrences(pattern, text).size();
  while (state.KeepRunning()) {
    std::size_t count = 0;
    algorithm->compile(pattern, 0)->feed(text, [&](Offset) { ++count; });
    if (count == expected) continue;
    miscounted = true;
    state.SkipWithError("the count differs from the oracle's");
  }
  state.SetBytesProcessed(state.iterations() * static_cast<std::int64_t>(text.size()));
  state.counters["matches"] = static_cast<double>(expected);
}

}  // namespace
}  // namespace haycheck::bench

// NOLINTNEXTLINE(bugprone-exception-escape): a missing text should stop the benchmark
int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  for (const haycheck::Algorithm& algorithm : haycheck::algorithms()) {
    if (algorithm.interface.parameterized) continue;
    for (const char* text : {"english", "dna", "binary"}) {
      benchmark::RegisterBenchmark(fmt::format("{}/{}", algorithm.name, text).c_str(),
                                   haycheck::bench::search_text, &algorithm, text)
          ->ArgName("m")
          ->Arg(8)
          ->Arg(32)
          ->Arg(256)
          ->UseRealTime();
    }
  }
  return benchmark::RunSpecifiedBenchmarks() > 0 && !haycheck::bench::miscounted ? 0 : 1;
}
