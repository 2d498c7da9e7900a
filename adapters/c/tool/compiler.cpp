#include "compiler.hpp"

#include <fmt/format.h>

#include "diagnostics.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::native {
namespace {

/// The files that a rule for make lists.
Words prerequisites(const std::string& rule) {
  Words files(1);
  for (std::size_t i = rule.find(':') + 1; i < rule.size(); ++i) {
    const char next = i + 1 < rule.size() ? rule[i + 1] : '\0';
    if ((rule[i] == '\\' && (next == ' ' || next == '#')) || (rule[i] == '$' && next == '$'))
      files.back() += rule[++i];
    else if (rule[i] == ' ' || rule[i] == '\n' || (rule[i] == '\\' && next == '\n'))
      files.emplace_back();
    else
      files.back() += rule[i];
  }
  std::erase(files, "");
  return files;
}

}  // namespace

Words Compiler::command(Language language) const {
  Words words = language == Language::c ? request_.cc : request_.cxx;
  if (!program_exists(words[0])) {
    throw Error("cannot find the compiler {}; install the package {}", words[0],
                language == Language::c ? "gcc" : "g++");
  }
  // With DWARF 5, addr2line takes the first included file for the one that includes it.
  append(words, {"-g", "-gdwarf-4", "-fPIC"});
  append(words, request_.build_flags);
  append(words, request_.target_flags);
  return words;
}

void Compiler::depend_on(const Path& file) const {
  std::error_code ignored;
  if (!file.string().starts_with(request_.work.string()) && is_regular_file(file, ignored))
    manifest_.add_dependency(file);
}

/// The command may be a wrapper that stays the same when the compiler behind it changes.
void Compiler::depend_on_programs(Language language, const char* helper) const {
  Words programs = language == Language::c ? request_.cc : request_.cxx;
  Words query = programs;
  query.push_back(fmt::format("-print-prog-name={}", helper));
  const std::string answer = run_program(query).output;
  programs.push_back(answer.substr(0, answer.find('\n')));
  for (const std::string& program : programs) depend_on(find_program(program).value_or(""));
}

Finished Compiler::compile(const Path& source, Language language, const Path& object,
                           const Words& extra) {
  Words words = command(language);
  // Separate sections let the linker drop the user's main, with whatever only that needs.
  append(words, {"-ffunction-sections", "-fdata-sections", "-fno-semantic-interposition"});
  if (language == Language::c) {
    // Newer compilers refuse old-style C.
    append(words, {"-Wno-error=implicit-int", "-Wno-error=implicit-function-declaration",
                   "-Wno-error=int-conversion", "-Wno-error=incompatible-pointer-types"});
  }
  append(words, flags_.for_compiler(language));
  append(words, request_.last_flags);
  std::erase_if(words, [](const std::string& word) {
    return word == "-Werror" || word == "-pedantic-errors" || word.starts_with("-Werror=");
  });
  // Warnings would be taken for the context of an error.
  if (language == Language::cpp) words.emplace_back("-w");
  append(words, extra);
  const Path rule = request_.work / "headers.d";
  append(words, {"-fdiagnostics-color=never", "-MD", "-MT", "object", "-MF", rule, "-c", source,
                 "-o", object});
  Finished finished = run_program(words);
  depend_on(source);
  if (exists(rule))
    for (const std::string& file : prerequisites(read_source(rule))) depend_on(file);
  depend_on_programs(language, language == Language::c ? "cc1" : "cc1plus");
  return finished;
}

Path Compiler::compile_support(const Path& source) const {
  Path object = Path(source).replace_extension(".o");
  Words words = request_.cc;
  append(words, {"-fPIC", "-c", source, "-o", object});
  const Finished finished = run_program(words);
  if (!finished.ok()) throw Error("{}", errors_in(finished.output).front().message);
  return object;
}

void build_agent(const Request& request, Manifest& manifest) {
  const Path agent = request.work / "agent";
  Words words = request.cc;
  append(words, {"-O2", "-funwind-tables", request.home / "c/agent/agent.c", "-o", agent, "-ldl"});
  const Finished finished = run_program(words);
  if (!finished.ok())
    throw Error("{} cannot build a program: {}", words[0],
                errors_in(finished.output).front().message);
  manifest.add({"command", agent});
}

Finished Compiler::link(const std::vector<Path>& objects, Language language, const Path& library,
                        const Words& extra) const {
  const Path script = request_.work / "exports";
  write_file(script, "{ global: haycheck_call_*; haycheck_steps_*; local: *; };\n");
  Words words = command(language);
  append(words, flags_.for_compiler(language));
  append(words, request_.last_flags);
  append(words, {"-shared", "-o", library, "-Xlinker", "--version-script=" + script.string(),
                 "-Wl,-Bsymbolic,--gc-sections,--allow-multiple-definition,--no-demangle",
                 "-Wl,-z,defs,--warn-unresolved-symbols"});
  // The fuzzer's tables name every function, and would keep them all.
  words.emplace_back("-Wl,-z,start-stop-gc");
  append(words, extra);
  words.insert(words.end(), objects.begin(), objects.end());
  append(words, flags_.link);
  words.emplace_back("-lm");
  const Path rule = request_.work / "libraries.d";
  append(words, {"-Xlinker", "--dependency-file=" + rule.string()});
  Finished finished = run_program(words);
  const std::string read = exists(rule) ? read_source(rule) : "";
  // Each file also has a line as a target. Some linkers escape its name, and some do not.
  for (std::string_view line : split(read, '\n')) {
    if (!line.ends_with(':')) continue;
    line.remove_suffix(1);
    depend_on(line);
    for (const std::string& file : prerequisites(fmt::format(":{}", line))) depend_on(file);
  }
  depend_on_programs(language, "ld");
  return finished;
}

}  // namespace haycheck::native
