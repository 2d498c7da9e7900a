#include "source_tool.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "clang_types.hpp"
#include "diagnostics.hpp"
#include "entry.hpp"
#include "functions.hpp"
#include "glue_values.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/text.hpp"
#include "kinds.hpp"
#include "linker.hpp"
#include "names.hpp"

namespace haycheck::native {
namespace {

using Broken = std::map<std::size_t, std::string>;

Path glue_path(const Request& request, Language language) {
  return request.work / (language == Language::c ? "glue.c" : "glue.cpp");
}

/// In C, an inline function has no code of its own until it is also declared extern.
std::string inline_definitions(const Syntax& syntax) {
  std::string code;
  for (const CXCursor& cursor : syntax.declarations()) {
    if (is_function(cursor) && clang_Cursor_isFunctionInlined(cursor) != 0 &&
        clang_Cursor_getStorageClass(cursor) == CX_SC_None &&
        clang_getCursorLinkage(cursor) == CXLinkage_External && !is_in_system_header(cursor))
      code += fmt::format("extern __typeof__({0}) ({0});\n", name_of(cursor));
  }
  return code;
}

/// What goes before the entries, the most helpful first. The user's names may clash with the
/// common headers, and libclang may see declarations that the user's compiler does not.
Words preambles(const Request& request, const Syntax& syntax) {
  const Language language = syntax.language();
  const bool is_c = language == Language::c;
  const std::string support =
      (request.expressions.size() > 1 ? "#define HAYCHECK_COMPARED\n" : "") +
      include_line(request.home / "c/support" / (is_c ? "objects.h" : "glue.hpp"));
  std::string undefine = "#line 1 \"<haycheck>\"\n";
  for (const std::string_view name :
       words_of("int long size data count number ends put sink token arguments index i start "
                "bytes width block offset value address entry output write string move step object "
                "action holder make use keep member release status"))
    undefine += fmt::format("#undef {}\n", name);
  const std::string extras = is_c ? inline_definitions(syntax) : describe_records(syntax);
  // C's support comes last, so that the user's feature macros precede every system header.
  const auto preamble = [&](bool with_common_headers) {
    const std::string code = users_code(request, language, with_common_headers) + undefine;
    return is_c ? code + support : support + code;
  };
  Words choices{preamble(false) + extras};
  if (!extras.empty()) choices.push_back(preamble(false));
  if (!request.expressions.empty()) choices.insert(choices.begin(), preamble(true) + extras);
  return choices;
}

Type expression_result(const Syntax& syntax, std::size_t id) {
  for (const CXCursor& cursor : syntax.declarations()) {
    if (name_of(cursor) != fmt::format("haycheck_result_{}", id)) continue;
    const Type pointer = read_parameter(parameters_of(cursor).back()).type;
    if (pointer.is(Sort::pointer)) return pointer.parts[0];
  }
  return {};
}

/// No other choice of types would mend this error.
bool is_hopeless(const std::string& message) {
  for (const char* sign : {"was not declared", "undeclared", "implicit declaration",
                           "error: expected", "has not been declared", "cannot read this result"})
    if (message.find(sign) != std::string::npos) return true;
  return false;
}

/// Compiles the glue, moving each entry that fails on to its next attempt.
class GlueBuilder {
 public:
  void add(Entry entry) {
    const std::size_t id = entry.front().function.id;
    candidates_[id].attempts = std::move(entry);
  }

  Broken compile(Compiler& compiler, const Words& preambles, const Path& source, Language language,
                 const Path& object) {
    Broken broken;
    for (auto preamble = preambles.begin(); !candidates_.empty();) {
      std::string code = *preamble;
      Words flags;
      for (const auto& [id, candidate] : candidates_) {
        const Attempt& attempt = candidate.attempts.front();
        code += attempt.code + (attempt.steps.empty() ? "" : attempt.steps.front());
        if (attempt.function.is_private) flags = {"-fno-access-control"};
      }
      write_file(source, code);
      const Finished finished = compiler.compile(source, language, object, flags);
      if (finished.ok()) break;
      const std::vector<Diagnostic> errors = errors_in(finished.output);
      if (errors.front().entry && candidates_.contains(*errors.front().entry))
        advance(errors, broken);
      else if (++preamble == preambles.end())
        throw Error("{}", errors.front().message);
    }
    return broken;
  }

  [[nodiscard]] std::vector<Function> built() const {
    std::vector<Function> functions;
    functions.reserve(candidates_.size());
    for (const auto& [id, candidate] : candidates_)
      functions.push_back(candidate.attempts.front().function);
    return functions;
  }

  void note_lost_steps(Manifest& manifest) const {
    for (const auto& [id, candidate] : candidates_) {
      if (candidate.steps_error.empty()) continue;
      manifest.add_note(
          fmt::format("not all calls on the object of {} compile ({}); a new object stands in for "
                      "one that is reset",
                      candidate.attempts.front().function.name, candidate.steps_error));
    }
  }

 private:
  struct Candidate {
    Entry attempts;
    /// The first error of the attempt that had the fewest.
    std::string error;
    std::ptrdiff_t error_count = 0;
    std::string steps_error;
  };

  void advance(const std::vector<Diagnostic>& errors, Broken& broken) {
    for (auto& [id, candidate] : candidates_) {
      const auto is_own = [entry = id](const Diagnostic& error) { return error.entry == entry; };
      const auto count = std::count_if(errors.begin(), errors.end(), is_own);
      if (count == 0) continue;
      const std::string& message = std::find_if(errors.begin(), errors.end(), is_own)->message;
      const auto is_in_call = [&](const Diagnostic& error) {
        return is_own(error) && !error.is_in_steps;
      };
      if (Words& steps = candidate.attempts.front().steps;
          steps.size() > 1 && std::none_of(errors.begin(), errors.end(), is_in_call)) {
        steps.erase(steps.begin());
        candidate.steps_error = message;
        continue;
      }
      candidate.steps_error.clear();
      const bool hopeless =
          is_hopeless(message) && (message.starts_with("--") || message.starts_with("static"));
      if (candidate.error.empty() || count < candidate.error_count || hopeless) {
        candidate.error = message;
        candidate.error_count = count;
      }
      candidate.attempts.erase(candidate.attempts.begin());
      if (hopeless || candidate.attempts.empty()) broken[id] = candidate.error;
    }
    for (const auto& [id, message] : broken) candidates_.erase(id);
  }

  std::map<std::size_t, Candidate> candidates_;
};

std::string beyond_libclang(const std::string& error) {
  return fmt::format(
      "libclang cannot parse what the compiler can ({}); a function that this hides needs a --call",
      error);
}

/// Whether a parse error leaves anything of what the user asked for.
bool has_any_to_call(const std::vector<Function>& functions, const Words& wanted) {
  return std::any_of(functions.begin(), functions.end(), [&](const Function& function) {
    const auto is_unknown = [](const Parameter& each) {
      return each.written == unknown_spelling && !each.optional;
    };
    const auto fits = [&](const std::string& part) { return function.name.find(part) != npos; };
    return std::none_of(function.parameters.begin(), function.parameters.end(), is_unknown) &&
           (wanted.empty() || std::any_of(wanted.begin(), wanted.end(), fits));
  });
}

}  // namespace

void describe_source(const Request& request, Manifest& manifest) {
  if (request.files.empty())
    throw Error("assembly declares no types: check its header, and name this file in --cflags");
  if (request.files.size() != 1) throw Error("describe takes one file");
  const Flags flags(request, Project(request, manifest).own(), manifest);
  const Syntax syntax(request, flags);
  for (const Path& file : syntax.included_files())
    if (file.parent_path() != request.work) manifest.add_dependency(file);
  if (syntax.has_errors()) {
    const Path source = glue_path(request, syntax.language());
    write_file(source, users_code(request, syntax.language(), false));
    const Finished finished =
        Compiler(request, flags, manifest)
            .compile(source, syntax.language(), "/dev/null", {"-fsyntax-only"});
    if (!finished.ok()) throw Error("{}", errors_in(finished.output).front().message);
  }
  const std::vector<Function> functions = find_functions(syntax, request);
  if (const std::string error = syntax.first_error_outside_system_headers(); !error.empty()) {
    if (!has_any_to_call(functions, request.wanted)) throw Error("{}", beyond_libclang(error));
    manifest.add_note(beyond_libclang(error));
  }
  for (const Function& function : functions) manifest.add_function(function, result_kind(function));
}

void build_source(const Request& request, Manifest& manifest) {
  const bool is_expression = !request.expressions.empty();
  if (!is_expression && request.chosen.empty()) throw Error("build takes choose or call");
  const Project project(request, manifest);
  const Flags flags(request, project.own(), manifest);
  const Syntax syntax(request, flags, expression_probes(request));
  const Language language = syntax.language();
  GlueBuilder builder;
  for (std::size_t id = 0; id < request.expressions.size(); ++id)
    builder.add(expression_entry(id, request, language, expression_result(syntax, id)));
  if (!is_expression) {
    const std::string error = syntax.first_error_outside_system_headers();
    if (!error.empty()) manifest.add_note(beyond_libclang(error));
    for (const Function& function : find_functions(syntax, request))
      builder.add(function_entry(function, language, std::max(request.unit_width(), 1)));
  }

  Compiler compiler(request, flags, manifest);
  const Path object = request.work / "glue.o";
  const Path library = request.work / "glue.so";
  const Broken broken = builder.compile(compiler, preambles(request, syntax),
                                        glue_path(request, language), language, object);
  const std::vector<Function> entries = builder.built();
  builder.note_lost_steps(manifest);
  if (entries.empty() && broken.empty()) throw Error("the file no longer has the chosen functions");
  if (!broken.empty() && (is_expression || (entries.empty() && broken.size() == 1))) {
    const auto& [id, message] = *broken.begin();
    const bool needs_place = is_expression && message.find("error: ") == std::string::npos;
    throw Error("{}{}", needs_place ? expression_place(id) + ": " : "", message);
  }

  for (const Function& function : entries)
    if (is_expression) manifest.add_function(function, result_kind(function));
  for (const auto& [id, message] : broken) manifest.add({"broken", std::to_string(id), message});
  if (entries.empty()) return;
  OtherSources others(request, flags, project, manifest);
  Linker linker(request, compiler, others, object, language);
  for (const Path& source : flags.sources) linker.add(source);
  linker.link(library);
  manifest.add({"library", library});
}

}  // namespace haycheck::native
