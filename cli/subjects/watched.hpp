// Builds the instrumented copy of a subject, which shows the lines that run.
#pragma once

#include <sys/types.h>

#include "haycheck/cli/subjects/request.hpp"

namespace haycheck::cli {

/// For the copy of C or C++.
BuildPlan compiled_for_lines(const Toolchain& toolchain);

/// Lets a subject from these files give its copy, which `build` makes.
void allow_watching(Loaded& loaded, const std::function<fuzz::ForeignSpec()>& build,
                    const std::vector<Path>& files, const Path& scratch);

/// Fills the cache in another process, while this one builds the real program. Errors show when
/// the same build is asked for again.
class HeadStart {
 public:
  explicit HeadStart(FunctionRef<void()> build);
  HeadStart(const HeadStart&) = delete;
  HeadStart& operator=(const HeadStart&) = delete;
  ~HeadStart();

 private:
  pid_t builder_;
};

}  // namespace haycheck::cli
