#include "entry.hpp"

#include <fmt/format.h>

namespace haycheck::native {

std::string entry_place(std::size_t id) { return fmt::format("<haycheck call {}>", id); }

std::string steps_place(std::size_t id) { return fmt::format("<haycheck call {} steps>", id); }

std::string expression_place(std::size_t id) { return id == 0 ? "--call" : "--against"; }

std::string exported(std::size_t id, const std::string& helpers, const std::string& body,
                     Language language) {
  const bool is_cpp = language == Language::cpp;
  return fmt::format(
      "#line 1 \"{1}\"\n{2}static void haycheck_body_{0}(void) {{\n{3}}}\n"
      "{4}__attribute__((visibility(\"default\"))) void haycheck_call_{0}(\n"
      "const haycheck_argument* arguments, size_t count, haycheck_put put, void* sink) {{\n"
      "haycheck_begin(arguments, count, put, sink);\nhaycheck_run({5});\nhaycheck_end();\n}}\n",
      id, entry_place(id), helpers, body, is_cpp ? "extern \"C\" " : "",
      is_cpp ? fmt::format("[] {{ haycheck_glue::run(haycheck_body_{}); }}", id)
             : fmt::format("haycheck_body_{}", id));
}

std::string exported_steps(std::size_t id, const std::string& helpers, const std::string& make,
                           Language language) {
  const bool is_cpp = language == Language::cpp;
  return fmt::format(
      "#line 1 \"{1}\"\n{2}static void haycheck_make_{0}(void) {{\n{3}}}\n"
      "{4}__attribute__((visibility(\"default\"))) void haycheck_steps_{0}(\n"
      "const haycheck_step* step, haycheck_put put, void* sink) {{\n"
      "haycheck_take_steps(step, put, sink, haycheck_make_{0}, {5});\n}}\n",
      id, steps_place(id), helpers, make, is_cpp ? "extern \"C\" " : "",
      is_cpp ? "[] { haycheck_glue::run(haycheck_carry_out); }" : "haycheck_carry_out");
}

}  // namespace haycheck::native
