// The adapter's tool for C, C++ and shared libraries. docs/adapters.md has its interface.
#include <cstdio>
#include <cstdlib>

#include "compiler.hpp"
#include "haycheck/properties/support/error.hpp"
#include "library_tool.hpp"
#include "line_map.hpp"
#include "names.hpp"
#include "source_tool.hpp"

namespace haycheck::native {
namespace {

void answer(const std::string& command, const Request& request) {
  Manifest manifest;
  manifest.has_short_words = is_among(request.triple, "arm-linux-gnueabihf i686-linux-gnu");
  try {
    if (!request.cwd.empty()) std::filesystem::current_path(request.cwd);
    // The compiler's messages are read, and its temporary files belong in WORK.
    ::setenv("LC_ALL", "C", 1);
    ::setenv("TMPDIR", request.work.c_str(), 1);
    if (command == "agent")
      build_agent(request, manifest);
    else if (command == "lines")
      map_lines(request, manifest);
    else if (request.language == "library")
      describe_library(request, manifest);
    else if (command == "describe")
      describe_source(request, manifest);
    else
      build_source(request, manifest);
  } catch (const std::exception& error) {
    manifest.add_error(error.what());
  }
  manifest.save(request.work);
}

}  // namespace
}  // namespace haycheck::native

int main(int count, char** arguments) {
  using namespace haycheck::native;
  try {
    const Words words(arguments + 1, arguments + count);
    if (words.size() < 2 || !is_among(words[0], "describe build lines agent"))
      throw haycheck::Error(
          "usage: haycheck-adapter-c describe|build|lines|agent WORK KEY=VALUE...");
    answer(words[0], Request(words[1], {words.begin() + 2, words.end()}));
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}
