#include "haycheck/cli/common/options.hpp"

#include <fmt/format.h>

#include <charconv>
#include <random>

#include "haycheck/properties/storage/results.hpp"
#include "haycheck/properties/support/process.hpp"

namespace haycheck::cli {
namespace {

template <class Number>
std::optional<Number> parse_whole_text(const std::string& text) {
  Number number{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(number)
                                                                  : std::nullopt;
}

}  // namespace

std::uint64_t parse_number(const std::string& option, const std::string& text, std::uint64_t low,
                           std::uint64_t high) {
  const auto number = parse_whole_text<std::uint64_t>(text);
  if (!number || *number < low || *number > high) {
    throw Error("{} takes a whole number from {} to {}, not '{}'", option, low, high, text);
  }
  return *number;
}

CLI::Option* add_seconds(CLI::App& app, const std::string& name, double& target,
                         const std::string& help) {
  const auto store = [name, &target](const std::string& text) {
    target = parse_whole_text<double>(text).value_or(0);
    if (!(target > 0 && target <= 1e9))
      throw Error("{} takes a number of seconds above 0, not '{}'", name, text);
  };
  return app.add_option_function<std::string>(name, store, help)->type_name("S");
}

CLI::Option* add_seed(CLI::App& app, std::uint64_t& seed) {
  seed = std::random_device()();
  return add_number(app, "--seed", seed, 0, UINT64_MAX,
                    "Repeat a run (default: random, and printed)");
}

void add_jobs(CLI::App& app, unsigned& jobs) {
  constexpr unsigned most = 256;
  jobs = std::min(available_cores(), most);
  add_number(app, "--jobs", jobs, 1, most, "Worker processes (default: one for each core)");
}

void add_shrink_time(CLI::App& app, double& seconds) {
  add_seconds(app, "--shrink-time", seconds,
              fmt::format("Most seconds for shrinking a finding (default: {})", seconds));
}

void add_shard(CLI::App& app, Shard& shard) {
  const auto store = [&shard](const std::string& text) {
    const std::size_t slash = text.find('/');
    if (slash == std::string::npos) throw Error("--shard takes I/N, such as 2/4, not '{}'", text);
    shard.count = parse_number("the N of --shard I/N", text.substr(slash + 1), 1, Shard::max_count);
    shard.index = parse_number("the I of --shard I/N", text.substr(0, slash), 0, shard.count);
    if (shard.index == 0) shard.index = shard.count;
  };
  app.add_option_function<std::string>("--shard", store,
                                       "Run part I of N; 0 is another name for part N")
      ->type_name("I/N");
}

void add_text_files(CLI::App& app, std::vector<std::string>& files) {
  app.add_option("--text", files, "Also draw texts and patterns from your own data")
      ->type_name("FILE");
}

std::vector<std::string> read_samples(const std::vector<std::string>& files) {
  constexpr std::size_t most_in_all = std::size_t{64} << 20U;
  std::vector<std::string> samples;
  for (const std::string& name : files) {
    const Descriptor file = open_to_read(name);
    std::string sample;
    std::string block(1U << 16U, '\0');
    for (std::size_t count = 1; count > 0 && sample.size() < most_in_all / files.size();) {
      count = read_some(file.get(), block.data(), block.size(), name);
      sample.append(block, 0, count);
    }
    if (!sample.empty()) samples.push_back(std::move(sample));
  }
  if (samples.empty() && !files.empty())
    throw Error("--text has nothing to draw from: {} is empty", files[0]);
  return samples;
}

void ResultFiles::add_json(CLI::App& app) {
  app.add_option("--json", json_, "Write the results as JSON")->type_name("FILE");
}

void ResultFiles::add_json_and_junit(CLI::App& app) {
  add_json(app);
  app.add_option("--junit", junit_, "Write the results as JUnit XML")->type_name("FILE");
}

void ResultFiles::require_writable() const {
  for (const auto& file : {json_, junit_}) {
    if (file) haycheck::require_writable(*file);
  }
}

void ResultFiles::write(const Json& results) const {
  if (json_) write_file(*json_, to_text(results));
  if (junit_) write_file(*junit_, junit_of(results));
}

void append_option(std::vector<std::string>& words, const CLI::Option& option) {
  const bool takes_several = option.get_expected_max() > 1 && option.get_name() != "--cflags";
  if (option.get_expected_min() == 0 || takes_several) words.push_back(option.get_name());
  for (const std::string& value :
       option.get_expected_min() == 0 ? CLI::results_t() : option.results()) {
    // Joined to its option, a value that starts with a dash is not taken for another option.
    if (value.starts_with('-') && !takes_several) {
      words.push_back(option.get_name() + '=' + value);
      continue;
    }
    if (!takes_several) words.push_back(option.get_name());
    words.push_back(value);
  }
}

}  // namespace haycheck::cli
