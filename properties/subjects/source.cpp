#include "haycheck/properties/subjects/source.hpp"

#include <dlfcn.h>
#include <fmt/format.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <cstdlib>

#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/process.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck {
namespace {

constexpr const char* restarted_mark = "HAYCHECK_SANITIZER_LOADED";

std::string variable_or(const char* name, const char* otherwise) {
  const char* value = std::getenv(name);
  return value != nullptr && *value != '\0' ? value : otherwise;
}

/// A compiler may be several words, as in CC="ccache gcc".
Finished run_compiler(const std::string& compiler, const std::vector<std::string>& arguments) {
  const auto words = words_of(compiler);
  std::vector<std::string> command(words.begin(), words.end());
  if (command.empty() || !program_exists(command[0])) {
    throw Error("--source needs the compiler '{}': install it (on Debian, g++) or set CC and CXX",
                compiler);
  }
  command.insert(command.end(), arguments.begin(), arguments.end());
  return run_program(command);
}

std::string first_error(const Finished& compiler) {
  const auto lines = split(compiler.output, '\n');
  for (const std::string_view sign :
       {"undefined reference", "multiple definition", "cannot find", "error"}) {
    for (const std::string_view line : lines) {
      if (line.find(sign) != std::string_view::npos) return std::string(line);
    }
  }
  return fmt::format("the compiler {}: {}", describe_exit(compiler.wait_status), lines.front());
}

void append(std::vector<std::string>& words, const std::vector<std::string>& more) {
  words.insert(words.end(), more.begin(), more.end());
}

}  // namespace

Toolchain Toolchain::from_environment() {
  Toolchain toolchain{variable_or("CC", ""), variable_or("CXX", "")};
  const auto derive = [](std::string& missing, std::string given, std::string_view from,
                         std::string_view to) {
    const std::size_t at = given.rfind(from);
    if (missing.empty() && at != std::string::npos && given.find('/', at) == std::string::npos)
      missing = given.replace(at, from.size(), to);
  };
  for (const auto& [c, cxx] : {std::pair("clang", "clang++"), {"gcc", "g++"}}) {
    derive(toolchain.c, toolchain.cxx, cxx, c);
    derive(toolchain.cxx, toolchain.c, c, cxx);
  }
  return {toolchain.c.empty() ? "cc" : toolchain.c, toolchain.cxx.empty() ? "c++" : toolchain.cxx};
}

bool Toolchain::is_named_clang() const {
  return Path(c).filename().string().starts_with("clang") &&
         Path(cxx).filename().string().starts_with("clang++");
}

bool Toolchain::is_clang() const {
  return run_compiler(c, {"--version"}).output.find("clang") != std::string::npos;
}

std::vector<std::string> sanitizer_flags() {
  return {"-O1", "-fsanitize=address,undefined", "-fno-sanitize-recover=all"};
}

std::vector<std::string> fidelity_flags() {
  std::vector<std::string> flags{"-gdwarf-4"};
  for (const char* name : {"bcmp", "memchr", "memcmp", "strcasecmp", "strchr", "strcmp", "strcspn",
                           "strlen", "strncasecmp", "strncmp", "strnlen", "strpbrk", "strrchr",
                           "strspn", "strstr", "tolower", "toupper"}) {
    flags.push_back(fmt::format("-fno-builtin-{}", name));
  }
  return flags;
}

std::vector<std::string> shared_sanitizer_flags(const Toolchain& toolchain) {
  auto flags = sanitizer_flags();
  if (toolchain.is_clang()) flags.emplace_back("-shared-libsan");
  return flags;
}

Path build_library(const Sources& sources, const Toolchain& toolchain,
                   const std::vector<std::string>& build_flags, const Path& folder) {
  Path library = folder / Path(sources.files.at(0)).filename().concat(".so");
  // -Bsymbolic: a function that is itself called memmem must call its own helpers, not libc's.
  std::vector<std::string> link{"-shared", "-Wl,-Bsymbolic", "-o", library};
  bool any_cxx = false;
  for (const std::string& file : sources.files) {
    open_to_read(file);
    const Path extension = Path(file).extension();
    if (extension == ".h" || extension == ".hpp") {
      throw Error("{0} is a header: leave out --source and write {0}:FUNCTION", file);
    }
    const bool is_c = extension == ".c" || extension == ".s" || extension == ".S";
    any_cxx |= !is_c;
    link.push_back(folder / fmt::format("{}.o", link.size()));
    std::vector<std::string> compile{
        "-g", "-fPIC", "-c", file.starts_with('-') ? "./" + file : file, "-o", link.back()};
    if (!is_c) compile.emplace_back("-std=gnu++20");
    append(compile, fidelity_flags());
    append(compile, build_flags);
    append(compile, sources.flags);
    const Finished compiler = run_compiler(is_c ? toolchain.c : toolchain.cxx, compile);
    if (!compiler.ok()) throw Error("cannot compile {}: {}", file, first_error(compiler));
    if (!std::filesystem::exists(link.back()))
      throw Error("the compiler does not take {} for source: name it .c or .cpp", file);
  }
  append(link, build_flags);
  append(link, sources.flags);
  link.emplace_back("-lm");
  const Finished linker = run_compiler(any_cxx ? toolchain.cxx : toolchain.c, link);
  if (!linker.ok()) throw Error("cannot link {}: {}", sources.files[0], first_error(linker));
  return library;
}

void restart_with_sanitizer(const Toolchain& toolchain, const std::vector<std::string>& arguments) {
  const bool restarted = std::getenv(restarted_mark) != nullptr;
  if (restarted) {
    // The compiler and other children must start without it.
    ::unsetenv("LD_PRELOAD");
    ::unsetenv(restarted_mark);
  }
  if (::dlsym(RTLD_DEFAULT, "__asan_init") != nullptr) return;
  if (restarted) throw Error("cannot load the AddressSanitizer runtime of {}", toolchain.c);

  utsname system{};
  ::uname(&system);
  const bool clang = toolchain.is_clang();
  std::string runtime;
  for (const std::string& name :
       clang ? std::vector<std::string>{fmt::format("libclang_rt.asan-{}.so", system.machine),
                                        "libclang_rt.asan.so"}
             : std::vector<std::string>{"libasan.so"}) {
    if (!runtime.starts_with('/'))
      runtime = split(run_compiler(toolchain.c, {"-print-file-name=" + name}).output, '\n')[0];
  }
  if (!runtime.starts_with('/')) {
    throw Error("{} has no AddressSanitizer runtime: install it (on Debian, {})", toolchain.c,
                clang ? "libclang-rt-dev" : "g++");
  }
  const std::string options = fmt::format("{}:{}", asan_options, variable_or("ASAN_OPTIONS", ""));
  ::setenv("ASAN_OPTIONS", options.c_str(), 1);
  ::setenv("LD_PRELOAD", runtime.c_str(), 1);
  ::setenv(restarted_mark, "1", 1);

  ::execv(std::filesystem::read_symlink("/proc/self/exe").c_str(), argv_of(arguments).data());
  throw Error("cannot restart with the sanitizer: {}", system_error_text());
}

}  // namespace haycheck
