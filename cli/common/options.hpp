// Options that several commands share.
#pragma once

#include <CLI/App.hpp>

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "haycheck/properties/generators/schedule.hpp"
#include "haycheck/properties/storage/json_file.hpp"

namespace haycheck::cli {

/// Throws an Error that names the option for anything but a decimal number in [low, high].
std::uint64_t parse_number(const std::string& option, const std::string& text, std::uint64_t low,
                           std::uint64_t high);

template <class Number>
CLI::Option* add_number(CLI::App& app, const std::string& name, Number& target, std::uint64_t low,
                        std::uint64_t high, const std::string& help) {
  const auto store = [=, &target](const std::string& text) {
    target = static_cast<Number>(parse_number(name, text, low, high));
  };
  return app.add_option_function<std::string>(name, store, help)->type_name("N");
}

CLI::Option* add_seconds(CLI::App& app, const std::string& name, double& target,
                         const std::string& help);
/// Sets `seed` to a random one until the option says otherwise.
CLI::Option* add_seed(CLI::App& app, std::uint64_t& seed);
void add_jobs(CLI::App& app, unsigned& jobs);
void add_shrink_time(CLI::App& app, double& seconds);
void add_shard(CLI::App& app, Shard& shard);
void add_text_files(CLI::App& app, std::vector<std::string>& files);
/// The start of each file, 64 MiB in all.
std::vector<std::string> read_samples(const std::vector<std::string>& files);

/// --json and --junit.
class ResultFiles {
 public:
  void add_json(CLI::App& app);
  void add_json_and_junit(CLI::App& app);
  /// Call before a long run, so that a bad path does not waste it.
  void require_writable() const;
  void write(const Json& results) const;

 private:
  std::optional<std::string> json_;
  std::optional<std::string> junit_;
};

/// Adds the words that give an option again.
void append_option(std::vector<std::string>& words, const CLI::Option& option);

}  // namespace haycheck::cli
