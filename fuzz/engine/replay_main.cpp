// Stands in for libFuzzer under compilers that lack it: runs the target on files and folders.
#include <fmt/format.h>

#include <cstdint>
#include <vector>

#include "haycheck/properties/cases/case.hpp"
#include "haycheck/properties/support/files.hpp"

// NOLINTBEGIN(readability-identifier-naming): libFuzzer's names
extern "C" int LLVMFuzzerInitialize(int* argc, char*** argv);
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);
// NOLINTEND(readability-identifier-naming)

// NOLINTNEXTLINE(bugprone-exception-escape): a target reports a broken invariant by throwing
int main(int argc, char** argv) {
  LLVMFuzzerInitialize(&argc, &argv);
  std::size_t count = 0;
  for (const haycheck::Path path : std::span(argv, static_cast<std::size_t>(argc)).subspan(1)) {
    for (const auto& file : is_directory(path) ? haycheck::files_in(path) : std::vector{path}) {
      const std::string bytes = haycheck::read_file(file, haycheck::max_case_bytes);
      LLVMFuzzerTestOneInput(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size());
      ++count;
    }
  }
  fmt::print("replayed {} inputs\n", count);
  return count > 0 ? 0 : 2;
}
