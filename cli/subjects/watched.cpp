#include "haycheck/cli/subjects/watched.hpp"

#include <unistd.h>

#include "haycheck/cli/common/resources.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/process.hpp"

namespace haycheck::cli {
namespace {

std::string map_of(const Path& library, const std::vector<Path>& files, const Path& scratch) {
  std::vector<std::string> words;
  words.reserve(files.size());
  for (const Path& file : files)
    words.push_back("own=" + absolute(file).lexically_normal().string());
  return toolbox(scratch).run(languages().named("library"), "lines", {library}, words).map;
}

}  // namespace

BuildPlan compiled_for_lines(const Toolchain& toolchain) {
  // Lines match blocks only without optimisation. Functions that the linker drops leave their
  // lines at low addresses, so the code starts above those.
  BuildPlan copy{"lines",
                 toolchain,
                 {},
                 {"-O0", "-g", "-fno-lto", "-fno-sanitize=undefined", "-ffunction-sections",
                  "-Wl,--emit-relocs,-Ttext=0x1000000"}};
  // Code may take another path under AddressSanitizer, so the copy has it too, without its checks.
  if (toolchain.is_clang()) {
    copy.flags = {"-fsanitize=address", "-shared-libsan", "-fsanitize-coverage=trace-pc,no-prune"};
    for (const char* part :
         {"instrument-reads", "instrument-writes", "instrument-atomics", "stack"})
      copy.flags.insert(copy.flags.end(), {"-mllvm", fmt::format("-asan-{}=0", part)});
    return copy;
  }
  // GCC puts no hook into a block that holds only a jump.
  copy.flags = {
      "-fsanitize=address", "-fsanitize-coverage=trace-pc",
      "-Dbreak=if (1) { char haycheck_breaks = 0; (void)haycheck_breaks; break; } else (void)0"};
  for (const char* part : {"instrument-reads", "instrument-writes", "stack"})
    copy.flags.push_back(fmt::format("--param=asan-{}=0", part));
  return copy;
}

void allow_watching(Loaded& loaded, const std::function<fuzz::ForeignSpec()>& build,
                    const std::vector<Path>& files, const Path& scratch) {
  loaded.watched = [build, contract = loaded.subject.contract, files, scratch] {
    const fuzz::ForeignSpec spec = build();
    functions::WatchedCopy copy{spec.subject()};
    copy.subject.contract = contract;
    const std::string& library = spec.function ? spec.function->runner.library : spec.library;
    if (!library.empty()) copy.map = map_of(library, files, scratch);
    return copy;
  };
}

HeadStart::HeadStart(FunctionRef<void()> build) : builder_(::fork()) {
  if (builder_ != 0) return;
  try {
    build();
  } catch (const std::exception&) {
    ::_exit(1);
  }
  ::_exit(0);
}

HeadStart::~HeadStart() {
  if (builder_ > 0) reap(builder_);
}

}  // namespace haycheck::cli
