// Which lines of the subjects ran: --lcov and --no-lines, and what a run says of it.
#pragma once

#include <map>

#include "haycheck/cli/common/subject_options.hpp"
#include "haycheck/properties/functions/watching/survey.hpp"
#include "haycheck/properties/storage/json_file.hpp"

namespace haycheck::cli {

class LineReport {
 public:
  explicit LineReport(SubjectOptions& subjects) : subjects_(subjects) {}

  void add_to(CLI::App& app);
  /// Call before the subjects are loaded.
  void prepare();

  /// For a subject that `check` has run. Its findings get their suspect lines.
  void survey(const Loaded& loaded, const CheckOptions& options, CheckResult& result);
  /// For the inputs that a fuzzer has kept.
  void survey(const Loaded& loaded, std::span<const Case> inputs);
  void name_suspect_lines(const Loaded& loaded, Discovery& discovery);

  /// Empty for a subject that was not surveyed.
  [[nodiscard]] std::string summary(const std::string& subject) const;
  /// For each function that passed with lines that never ran, a command that may reach them.
  [[nodiscard]] std::string advice(const std::vector<CheckResult>& results) const;
  /// Adds the lines to each of its subjects, and writes the file of --lcov.
  void write(Json& results) const;

 private:
  using Work = FunctionRef<void(functions::Survey&)>;

  void watch(const Loaded& loaded, const functions::Survey::Options& options, Work work);
  [[nodiscard]] const functions::Lines* lines_of(const std::string& subject) const;

  SubjectOptions& subjects_;
  std::optional<std::string> lcov_;
  bool is_off_ = false;
  /// By spelling, since each setting of a function's flags is a subject that runs a part of it.
  std::map<std::vector<std::string>, functions::Lines> lines_;
};

}  // namespace haycheck::cli
