// What happens to each finding: it is saved, and shown with its replay command.
#pragma once

#include <string>

#include "haycheck/cli/common/subject_options.hpp"

namespace haycheck::cli {

class Announcer {
 public:
  explicit Announcer(const SubjectOptions& subjects) : subjects_(subjects) {}

  void add_to(CLI::App& app);
  [[nodiscard]] Path folder() const { return folder_; }

  /// Returns the saved file. If saving fails, says so and still shows the finding.
  [[nodiscard]] std::string announce(const Discovery& discovery, const Contract& contract,
                                     const std::string& how_found) const;

 private:
  const SubjectOptions& subjects_;
  std::string folder_ = "haycheck-findings";
};

/// The FAIL line and the description below it.
std::string failure_text(const Finding& finding, const Contract& contract,
                         const std::string& how_found);

}  // namespace haycheck::cli
