#include "haycheck/cli/common/resources.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cstdlib>

#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/random.hpp"

namespace haycheck::cli {
namespace {

Path program_folder() { return std::filesystem::read_symlink("/proc/self/exe").parent_path(); }

/// The build leaves this beside the program. An installation has none.
Path source_pointer() { return program_folder() / "source-folder.txt"; }

Path required(const Path& path) {
  if (!exists(path)) throw Error("this installation lacks {}", path.lexically_normal().string());
  return path.lexically_normal();
}

Path private_folder() {
  return exists(source_pointer()) ? program_folder()
                                  : program_folder() / HAYCHECK_PRIVATE_LIB_FROM_BIN;
}

std::optional<Path> user_cache() {
  for (const auto& [variable, below] :
       {std::pair("XDG_CACHE_HOME", "haycheck"), {"HOME", ".cache/haycheck"}}) {
    const char* value = std::getenv(variable);
    if (value == nullptr || *value == '\0') continue;
    const Path folder = absolute(Path(value)) / below;
    std::error_code error;
    create_directories(folder, error);
    if (!error && ::access(folder.c_str(), W_OK) == 0) return folder;
  }
  return std::nullopt;
}

}  // namespace

Path fuzz_engine_library() { return required(private_folder() / "libhaycheck_fuzz_engine.so"); }

Path include_folder() {
  return (program_folder() /
          (exists(source_pointer()) ? "include/properties" : HAYCHECK_INCLUDE_FROM_BIN))
      .lexically_normal();
}

Path own_sources() {
  if (exists(source_pointer())) return required(read_file(source_pointer(), 1U << 20U));
  return required(program_folder() / HAYCHECK_SOURCES_FROM_BIN);
}

Path fuzz_build_folder() {
  if (exists(source_pointer())) return program_folder() / "fuzzers";
  const auto cache = user_cache();
  if (!cache)
    throw Error(
        "set HOME or XDG_CACHE_HOME to a writable folder, or pass --targets, for the fuzz targets");
  return *cache / fmt::format("fuzzers-{}-{:08x}", HAYCHECK_VERSION,
                              stable_hash(own_sources().string()) >> 32U);
}

const functions::Languages& languages() {
  static const functions::Languages all(required(own_sources() / "adapters"));
  return all;
}

functions::Toolbox toolbox(const Path& scratch) {
  return functions::Toolbox({required(own_sources() / "adapters"),
                             required(private_folder() / "haycheck-adapter-c"),
                             user_cache().value_or(scratch) / "adapters", scratch});
}

}  // namespace haycheck::cli
