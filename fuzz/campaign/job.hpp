// One run of one fuzzer's process.
#pragma once

#include <sys/types.h>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "haycheck/fuzz/campaign/fuzzers.hpp"
#include "haycheck/properties/isolation/watchdog.hpp"

namespace haycheck::fuzz {

/// The command that runs a fuzzer with its settings and more.
std::vector<std::string> command_for(const Fuzzer& fuzzer,
                                     const std::vector<std::string>& environment);

/// One running libFuzzer process.
class Job {
 public:
  struct Plan {
    Path corpus;
    Path artifacts;
    /// A scratch file in which the process counts.
    Path counter;
    std::uint32_t seed;
    /// 0 for no limit.
    std::uint64_t runs;
    Limits limits;
  };

  Job(const Fuzzer& fuzzer, const Plan& plan);
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;
  ~Job();

  /// Reads its output. Gives its wait status once it has ended.
  std::optional<int> poll();
  void ask_to_stop();

  /// The inputs judged since the last call.
  std::uint64_t take_executions();
  /// Edges covered, and libFuzzer's finer features.
  [[nodiscard]] std::uint64_t coverage() const { return coverage_; }
  [[nodiscard]] std::uint64_t features() const { return features_; }
  [[nodiscard]] double seconds() const { return watch_.seconds(); }
  [[nodiscard]] bool stopping() const { return stopping_.has_value(); }
  /// The end of its output.
  [[nodiscard]] const std::string& log() const { return log_; }

 private:
  void read_output();

  double timeout_;
  pid_t pid_ = 0;
  Descriptor output_;
  Descriptor counter_;
  std::uint64_t executions_taken_ = 0;
  std::uint64_t coverage_ = 0;
  std::uint64_t features_ = 0;
  std::string log_;
  Stopwatch watch_;
  std::optional<Stopwatch> stopping_;
};

}  // namespace haycheck::fuzz
