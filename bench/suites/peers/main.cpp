// vishkin against its peers, counting all occurrences in one process, with every count verified.
//
//   bench_peers [16B] [64B] [256B] [1KB] [64KB] [4MB] [256MB] [hostile]     default: all
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "haycheck/algos/sampling/kernel.hpp"
#include "haycheck/bench/complexity/shape.hpp"
#include "haycheck/bench/suites/peers/peer.hpp"
#include "haycheck/bench/suites/peers/table.hpp"
#include "haycheck/bench/suites/texts.hpp"
#include "haycheck/properties/support/clock.hpp"
#include "haycheck/properties/support/error.hpp"

namespace haycheck::bench {
namespace {

constexpr std::size_t mebibyte = std::size_t{1} << 20U;
const std::vector<Peer> racers = peers();

const Contest compiled_once{"compiled once", "vishkin once", {"stringzilla", "memchr once"}};
const Contest one_call{"one call of find for each match", "find", {"stringzilla", "memchr"}};
const Contest compiled_each{"compiled for each text", "vishkin", {"stringzilla", "memchr"}};

/// One racer with one pattern.
struct Run {
  const Peer* racer;
  Counter counter;
  std::uint64_t count = 0;
  double least_seconds = 1e9;
  double seconds_used = 0;

  void repeat(std::string_view text, std::size_t piece) {
    const double start = cpu_seconds(CLOCK_THREAD_CPUTIME_ID);
    count = 0;
    for (std::size_t at = 0; at < text.size(); at += piece)
      count += counter(text.substr(at, piece));
    const double seconds = cpu_seconds(CLOCK_THREAD_CPUTIME_ID) - start;
    least_seconds = std::min(least_seconds, seconds);
    seconds_used += seconds;
  }
};

/// Searches the text in pieces of `piece` bytes. Patterns take turns as well as racers: a branch
/// predictor learns one pattern's way through 256 KiB by heart, which no real caller would let it.
Cell time_cell(std::string name, const std::vector<std::string>& patterns, std::string_view text,
               std::size_t piece) {
  constexpr int most_rounds = 12;
  const double seconds_each = 0.04 / static_cast<double>(patterns.size());
  std::vector<Run> runs;
  for (const Peer& racer : racers) {
    for (const std::string& pattern : patterns) runs.push_back({&racer, racer.prepare(pattern)});
  }
  for (int round = 0; round < most_rounds; ++round) {
    for (Run& run : runs) {
      if (run.seconds_used < seconds_each) run.repeat(text, piece);
    }
  }
  Cell cell{std::move(name), patterns.front().size()};
  for (std::size_t i = 0; i < runs.size(); ++i) {
    const Run& run = runs[i];
    const std::uint64_t expected = runs[i % patterns.size()].count;
    if (!run.racer->is_ceiling && run.count != expected)
      throw Error("vishkin counts {} and {} counts {}", expected, run.racer->name, run.count);
    cell.seconds[run.racer->name] +=
        run.least_seconds / static_cast<double>(text.size() * patterns.size());
  }
  return cell;
}

struct Size {
  std::string_view argument;
  std::string_view title;
  std::size_t bytes;
  std::size_t patterns;
};

constexpr std::array sizes{Size{"16B", "16 B", 16, 16},
                           Size{"64B", "64 B", 64, 16},
                           Size{"256B", "256 B", 256, 16},
                           Size{"1KB", "1 KiB", 1024, 16},
                           Size{"64KB", "64 KiB", mebibyte / 16, 16},
                           Size{"4MB", "4 MiB", 4 * mebibyte, 8},
                           Size{"256MB", "256 MiB", 256 * mebibyte, 1}};

void ordinary(const Size& size) {
  const std::vector<std::string> names{"english", "dna", "binary"};
  // Short texts are many different pieces of one that fits the second-level cache.
  const std::size_t total = std::clamp(mebibyte / 4, size.bytes, size.bytes * 4096);
  std::vector<Cell> cells;
  for (const std::string& name : names) {
    const std::string text = ordinary_text(name, total);
    Rng rng(1);
    for (const std::size_t m : {2, 4, 8, 16, 32, 64, 256, 1024, 4096}) {
      if (m >= size.bytes) continue;
      std::vector<std::string> patterns(size.patterns);
      for (std::string& pattern : patterns) pattern = text.substr(rng.below(total - m), m);
      cells.push_back(time_cell(name, patterns, text, size.bytes));
    }
  }
  for (const Contest* contest : {&compiled_once, &one_call, &compiled_each})
    print_table(size.title, *contest, cells, names);
}

/// Copies of the pattern, each changed somewhere else: no fixed set of positions filters them out.
std::string scattered_flaws(const std::string& pattern, std::size_t size) {
  Rng rng(1);
  std::string text = words::repeated(pattern, size);
  for (std::size_t at = 0; at + pattern.size() <= size; at += pattern.size())
    text[at + rng.below(pattern.size())] = 'c';
  return text;
}

void hostile() {
  constexpr std::size_t size = 4 * mebibyte;
  const Spot start{0, 0};
  const Spot end{16, 0};
  const std::vector<Shape> shapes{
      {.name = "a^i b a^j in a* (memmem)", .pattern_flaw = Spot{11, 0}},
      {.name = "b a^(m-1) in a* (horspool)", .pattern_flaw = start},
      {.name = "a^m in runs (stringzilla)", .text_flaw = end},
      {.name = "flawed (ab)* (stringzilla)", .unit = "ab", .pattern_flaw = Spot{11, 0}},
      {.name = "a^i b a^7 in a* (hyperscan)", .pattern_flaw = Spot{16, -8}},
      {.name = "b in the middle (hyperscan)", .pattern_flaw = Spot{8, 0}},
  };
  std::vector<Cell> cells;
  for (const std::size_t m : {4, 16, 48, 49, 64, 96, 256, 4096}) {
    for (const Shape& shape : shapes) {
      const Case input = shape.build(m, size, {}, 1);
      cells.push_back(time_cell(shape.name, {input.pattern}, input.text, size));
    }
    const std::string pattern =
        Shape{.unit = "ab", .word = words::random}.build(m, m, {}, 1).pattern;
    cells.push_back(
        time_cell("scattered flaws (vishkin)", {pattern}, scattered_flaws(pattern, size), size));
    const std::string run(m, 'a');
    cells.push_back(
        time_cell("broken runs (vishkin)", {run}, scattered_flaws(run.substr(m / 2), size), size));
  }
  for (const Contest* contest : {&one_call, &compiled_each})
    print_table("4 MiB, hostile to the peer named", *contest, cells, {});
}

}  // namespace
}  // namespace haycheck::bench

// NOLINTNEXTLINE(bugprone-exception-escape): a wrong count should stop the benchmark
int main(int argc, char** argv) {
  using namespace haycheck::bench;
  const std::vector<std::string_view> chosen(argv + 1, argv + argc);
  const auto wanted = [&](std::string_view part) {
    return chosen.empty() || std::find(chosen.begin(), chosen.end(), part) != chosen.end();
  };
  fmt::print("vishkin runs on {}; seed 1\n", haycheck::vector_kernels().front().target);
  for (const Size& size : sizes) {
    if (wanted(size.argument)) ordinary(size);
  }
  if (wanted("hostile")) hostile();
}
