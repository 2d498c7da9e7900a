// The SUBJECT of a command line.
#pragma once

#include <CLI/App.hpp>

#include <optional>
#include <string>
#include <vector>

#include "haycheck/cli/common/summary.hpp"
#include "haycheck/cli/subjects/request.hpp"

namespace haycheck::cli {

class SubjectOptions {
 public:
  enum class Build { sanitized, optimised };

  /// Everything but the positional names, which a command puts into `names`.
  void add_to(CLI::App& app);
  /// Throws an Error for options that do not go together.
  void validate() const;
  /// Throws an Error if there is a contract flag, for a command that would ignore it.
  void refuse_contract(std::string_view reason) const;

  [[nodiscard]] bool is_foreign() const { return is_conventional() || names_functions(); }
  /// Throws an Error if a subject would be emulated, for a command that cannot do that.
  void refuse_targets(std::string_view reason);
  /// Without --target, the subjects are also loaded for the processor that this finding is about.
  void keep_target_of(const Finding& finding) { stored_targets_.push_back(finding.target); }
  [[nodiscard]] bool names_targets() const { return !targets_.empty(); }
  /// Functions keep the Reading that this finding was stored with, where no flag says otherwise.
  void keep_reading_of(const Finding& finding);
  /// A named function or a --call that is no plain search is then loaded unjudged, not refused.
  void allow_unjudged() { request_.is_for_timing = true; }
  /// Their instrumented copies are then built beside them.
  void expect_watching() { request_.will_be_watched = true; }
  /// Compiles what needs it. With sanitizers that restarts the program, so call this before
  /// anything that must not happen twice. Throws an Error if no subject can be checked.
  std::vector<Subject> load(Build build);
  [[nodiscard]] const Roster& roster() const { return roster_; }
  [[nodiscard]] std::vector<NotChecked> not_checked() const;
  /// The Readings, and what was left out, as lines that end in a blank one.
  [[nodiscard]] std::string introduction() const;
  [[nodiscard]] Limits limits() const { return {timeout_, memory_mib_ << 20U}; }
  /// The command that replays a finding on the same subject. `flags` are added to it.
  [[nodiscard]] std::string replay_command(const Path& file, const std::string& subject_name,
                                           const std::string& flags) const;
  [[nodiscard]] std::string fuzz_command(const std::string& subject_name) const;

  std::vector<std::string>& names() { return request_.names; }
  [[nodiscard]] const std::vector<std::string>& names() const { return request_.names; }

 private:
  [[nodiscard]] bool is_conventional() const {
    return request_.library || request_.command || !request_.sources.files.empty();
  }
  [[nodiscard]] bool names_functions() const;
  [[nodiscard]] Roster load_builtins() const;
  /// Each word after --target that names a file is a subject.
  void sort_targets();
  Roster load_for(const std::optional<functions::Target>& target, Build build, bool may_skip);
  void refuse_senseless_flags() const;
  /// `words`, and then the subject with the options that it was given, unless `flags` has them.
  [[nodiscard]] std::string command_for(std::vector<std::string> words,
                                        const std::string& subject_name,
                                        const std::string& flags) const;

  SubjectRequest request_;
  std::vector<std::string> targets_;
  std::vector<std::string> stored_targets_;
  double timeout_ = Limits{}.seconds;
  std::size_t memory_mib_ = Limits{}.memory_bytes >> 20U;
  /// The options that a replay needs too.
  std::vector<const CLI::Option*> repeated_;
  std::optional<ScratchFolder> scratch_;
  Roster roster_;
};

}  // namespace haycheck::cli
