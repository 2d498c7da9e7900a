#include "haycheck/properties/isolation/symbolize.hpp"

#include <optional>

#include "haycheck/properties/support/process.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck {
namespace {

std::optional<std::string> look_up(const char* program, const std::string& code_address) {
  const std::size_t plus = code_address.rfind('+');
  if (plus == std::string::npos) return std::nullopt;
  // With no servers listed, it does not go looking for debug information.
  const Finished lookup =
      run_program({"env", "DEBUGINFOD_URLS=", program, "-f", "-C", "-i", "--pretty-print", "-e",
                   code_address.substr(0, plus), code_address.substr(plus + 1)});
  // Inlined frames come innermost first. Those in the compiler's own headers say little.
  for (std::string_view line : split(lookup.output, '\n')) {
    if (line.starts_with(" (inlined by) ")) line.remove_prefix(line.find(')') + 2);
    const bool useful = line.find(" at ") != std::string_view::npos &&
                        line.find('?') == std::string_view::npos &&
                        line.find(" at /usr/") == std::string_view::npos;
    if (lookup.ok() && useful) return std::string(line.substr(0, line.find(" (discriminator")));
  }
  return std::nullopt;
}

}  // namespace

std::string symbolize(const std::string& code_address) {
  const bool has_binutils = program_exists("addr2line");
  const auto quick = has_binutils ? look_up("addr2line", code_address) : std::nullopt;
  if (has_binutils && !quick) return code_address;
  // For DWARF 5, binutils may give a line of an included file the including file's name. So another
  // tool has the last word, and what haycheck compiles itself has DWARF 4.
  for (const char* program : {"llvm-addr2line", "eu-addr2line"}) {
    if (const auto place = program_exists(program) ? look_up(program, code_address) : std::nullopt)
      return *place;
  }
  return quick.value_or(code_address);
}

}  // namespace haycheck
