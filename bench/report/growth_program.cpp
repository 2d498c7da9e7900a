#include "haycheck/bench/report/growth_program.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>

#include "haycheck/properties/judge/reproducer.hpp"
#include "haycheck/properties/support/files.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::bench {
namespace {

/// A finding's words become code only if they can be nothing but a name or a path.
bool is_made_of(std::string_view word, std::string_view others) {
  return !word.empty() && std::all_of(word.begin(), word.end(), [&](char letter) {
    return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '_' ||
           others.find(letter) != std::string_view::npos;
  });
}

bool is_source_for(const std::string& file, std::string_view language) {
  const std::string ending = Path(file).extension().string() + ' ';
  const std::string_view endings = language == "python" ? ".py "
                                   : language == "c"    ? ".c .h "
                                                        : ".h .cpp .cc .cxx .hpp .hh .hxx ";
  return ending.size() > 1 && is_made_of(file, "./-+ ") &&
         endings.find(ending) != std::string_view::npos;
}

std::string value_of(std::string_view flag, std::string_view flags) {
  const auto words = words_of(flags);
  const auto found = std::find(words.begin(), words.end(), flag);
  return words.end() - found > 1 ? std::string(found[1]) : "";
}

/// Empty unless each parameter has a role that the case declares.
std::string plain_call(const std::string& function, const Finding& finding) {
  std::string roles = value_of("--arguments", finding.reading);
  if (finding.reading.empty() || !value_of("--abi", finding.reading).empty()) {
    roles = function == "memmem" ? "text,n,pattern,m" : function == "strstr" ? "text,pattern" : "";
  }
  std::vector<std::string_view> arguments = split(roles, ',');
  const auto known = words_of("text pattern patterns n m start end");
  const auto is_known = [&](std::string_view role) {
    return std::count(known.begin(), known.end(), role) > 0;
  };
  if (roles.empty() || !is_made_of(function, ":.") ||
      !std::all_of(arguments.begin(), arguments.end(), is_known))
    return "";
  return fmt::format("{}({})", function, fmt::join(arguments, ", "));
}

NamedCall call_for(const Finding& finding, std::string_view language, NamedCall named) {
  if (named.names.empty() && named.expression.empty()) named.names = {finding.subject};
  NamedCall call{{}, named.expression};
  for (const std::string& name : named.names) {
    const std::size_t colon = name.find(':');
    const std::string file = name.substr(0, colon);
    const bool is_libc = language == "c" && (name == "memmem" || name == "strstr");
    if (is_libc) return {{}, plain_call(name, finding)};
    if (!is_source_for(file, language)) return {};
    call.names.push_back(file);
    const std::string& owner = colon == std::string::npos ? finding.subject : name;
    if (call.expression.empty())
      call.expression = plain_call(owner.substr(owner.find(':') + 1), finding);
  }
  return call;
}

/// The case's declarations, as the body of a function.
std::string declarations_of(const Finding& finding, const Case& input, std::string_view language) {
  // No answer is expected of a finding of this kind.
  Finding bare{.failure = {Kind::differs}, .input = input, .meaning = finding.meaning};
  const std::string source = reproducer(bare, language);
  const std::string heading = fmt::format(": {}: .", name_of(Kind::differs));
  std::string body;
  for (const std::string_view line : split(source, '\n')) {
    const bool is_aside = line.empty() || line.ends_with(heading) || line.starts_with("#include") ||
                          line.starts_with("const size_t m =") ||
                          line.starts_with("const size_t n =");
    if (!is_aside) body += fmt::format("{}{}\n", line.starts_with("#define") ? "" : "    ", line);
  }
  return body;
}

constexpr std::string_view python_program = R"(# {about}
import runpy
{files}from time import process_time


def show(call, m, n):
    least = float("inf")
    for _ in range(3):
        start = process_time()
        call()
        least = min(least, process_time() - start)
    print(f"m = {{m}}, n = {{n}}: {{least:.6f}} s, {{least * 1e9 / (m + n):.1f}} ns a byte")


def small():
{small}    m, n = {small_m}, {small_n}
    show(lambda: {call}, m, n)


def large():
{large}    m, n = {large_m}, {large_n}
    show(lambda: {call}, m, n)


small()
large()
)";

constexpr std::string_view c_program = R"(// {about}
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include <stddef.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <uchar.h>
#ifdef __cplusplus
#include <string>
#include <vector>
#endif
#define main its_own_main
{files}#undef main

// The empty assembly keeps the compiler from dropping the call or moving it out of the loop.
#define SHOW(m, n) \
    double least = 1e9; \
    for (int round = 0; round < 3; ++round) {{ \
        const clock_t before = clock(); \
        __asm__ volatile("" : : "r"(&text) : "memory"); \
        __typeof__({call}) answer = {call}; \
        __asm__ volatile("" : : "r"(&answer) : "memory"); \
        const double seconds = (double)(clock() - before) / CLOCKS_PER_SEC; \
        if (seconds < least) least = seconds; \
    }} \
    printf("m = %d, n = %d: %.6f s, %.1f ns a byte\n", m, n, least, least * 1e9 / (m + n))

static void small_case(void) {{
{small}    SHOW({small_m}, {small_n});
}}

static void large_case(void) {{
{large}    SHOW({large_m}, {large_n});
}}

int main(void) {{
    small_case();
    large_case();
}}
)";

}  // namespace

std::string growth_program(const Finding& finding, std::string_view language,
                           const NamedCall& named) {
  const bool is_python = language == "python";
  const NamedCall call = call_for(finding, language, named);
  std::string files;
  for (const std::string& file : call.names) {
    files += is_python ? fmt::format("globals().update(runpy.run_path(\"{}\"))\n", file)
                       : fmt::format("#include \"{}\"\n", file);
  }
  const auto body = [&](const Case& input) { return declarations_of(finding, input, language); };
  const Case& small = finding.earlier.at(0);
  const Case& large = finding.input;
  const std::string about = printable(fmt::format(
      "{}: {}: {}.", finding.subject, name_of(finding.failure.kind), finding.failure.detail));
  return fmt::format(
      fmt::runtime(is_python ? python_program : c_program), fmt::arg("about", about),
      fmt::arg("files", files),
      fmt::arg("call",
               call.expression.empty() ? "write_your_call_here(text, pattern)" : call.expression),
      fmt::arg("small", body(small)), fmt::arg("small_m", small.m()),
      fmt::arg("small_n", small.n()), fmt::arg("large", body(large)),
      fmt::arg("large_m", large.m()), fmt::arg("large_n", large.n()));
}

}  // namespace haycheck::bench
