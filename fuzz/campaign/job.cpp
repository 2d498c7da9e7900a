#include "haycheck/fuzz/campaign/job.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <csignal>
#include <cstdlib>

#include "haycheck/properties/subjects/source.hpp"
#include "haycheck/properties/support/process.hpp"

namespace haycheck::fuzz {
namespace {

std::uint64_t last_number_after(const std::string& log, std::string_view label) {
  const std::size_t at = log.rfind(label);
  return at == std::string::npos ? 0 : std::strtoull(log.c_str() + at + label.size(), nullptr, 10);
}

}  // namespace

std::vector<std::string> command_for(const Fuzzer& fuzzer,
                                     const std::vector<std::string>& environment) {
  std::vector<std::string> command{"env", fmt::format("ASAN_OPTIONS={}", asan_options),
                                   "UBSAN_OPTIONS=symbolize=0"};
  command.insert(command.end(), fuzzer.environment.begin(), fuzzer.environment.end());
  command.insert(command.end(), environment.begin(), environment.end());
  // Through sh, because env would take a path with an equals sign for one more setting.
  command.insert(command.end(), {"sh", "-c", R"(exec "$0" "$@")", fuzzer.executable});
  return command;
}

Job::Job(const Fuzzer& fuzzer, const Plan& plan) : timeout_(std::ceil(plan.limits.seconds)) {
  make_folder(plan.corpus);
  make_folder(plan.artifacts);
  write_file(plan.counter, std::string(sizeof(std::uint64_t), '\0'));
  counter_ = open_to_read(plan.counter);
  auto command =
      command_for(fuzzer, {fmt::format("{}={}", counter_variable, plan.counter.string()),
                           fmt::format("{}={}", artifacts_variable, plan.artifacts.string())});
  command.insert(
      command.end(),
      {fmt::format("-seed={}", plan.seed),
       fmt::format("-artifact_prefix={}/", plan.artifacts.string()),
       fmt::format("-max_len={}", fuzzer.longest_input), fmt::format("-timeout={:.0f}", timeout_),
       fmt::format("-rss_limit_mb={}", 512 + (plan.limits.memory_bytes >> 20U)),
       "-report_slow_units=1000000", "-detect_leaks=0", "-close_fd_mask=3", "-print_funcs=0",
       absolute(plan.corpus)});
  // Favouring quick inputs pays in a timed run, but the clock would keep a seed from repeating one.
  command.push_back(plan.runs > 0 ? fmt::format("-runs={}", plan.runs)
                                  : "-entropic_scale_per_exec_time=1");
  if (fuzzer.seeds && is_directory(*fuzzer.seeds)) command.push_back(absolute(*fuzzer.seeds));
  Pipe pipe;
  const Descriptor nothing = open_to_read("/dev/null");
  pid_ = spawn(command, {nothing.get(), pipe.write_end.get(), pipe.write_end.get()});
  output_ = std::move(pipe.read_end);
  ::fcntl(output_.get(), F_SETFL, O_NONBLOCK);
}

Job::~Job() {
  if (pid_ <= 0) return;
  ::kill(pid_, SIGKILL);
  reap(pid_);
}

void Job::read_output() {
  constexpr std::size_t kept = 16384;
  std::array<char, 65536> block{};
  const ssize_t count = ::read(output_.get(), block.data(), block.size());
  if (count <= 0) return;
  log_.append(block.data(), static_cast<std::size_t>(count));
  coverage_ = std::max(coverage_, last_number_after(log_, " cov: "));
  features_ = std::max(features_, last_number_after(log_, " ft: "));
  if (log_.size() > 2 * kept) log_.erase(0, log_.size() - kept);
}

std::optional<int> Job::poll() {
  // An input that hangs as the campaign ends must still reach libFuzzer's timeout, which saves it.
  if (stopping_ && stopping_->seconds() > (interrupted() ? 1 : 2 * timeout_ + 10))
    ::kill(pid_, SIGKILL);
  int status = 0;
  const bool ended = ::waitpid(pid_, &status, WNOHANG) == pid_;
  read_output();
  if (!ended) return std::nullopt;
  pid_ = 0;
  return status;
}

void Job::ask_to_stop() {
  if (stopping_) return;
  stopping_.emplace();
  // libFuzzer's request for a stop between inputs.
  ::kill(pid_, SIGUSR1);
}

std::uint64_t Job::take_executions() {
  std::uint64_t total = executions_taken_;
  if (::pread(counter_.get(), &total, sizeof(total), 0) < 0) return 0;
  return total - std::exchange(executions_taken_, total);
}

}  // namespace haycheck::fuzz
