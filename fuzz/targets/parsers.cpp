#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "haycheck/algos/parameterized/tokenizer.hpp"
#include "haycheck/fuzz/targets/builtin.hpp"
#include "haycheck/properties/storage/finding_file.hpp"
#include "haycheck/properties/subjects/pipe_protocol.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::fuzz {
namespace {

void require(bool condition, const char* invariant) {
  if (!condition) throw std::logic_error(invariant);
}

/// Whether the parser accepted its input. Refusing with an Error is correct behaviour.
template <class Parse>
bool accepts(const Parse& parse) {
  try {
    parse();
    return true;
  } catch (const Error&) {
    return false;
  }
}

void parse_as_finding(std::string_view bytes) {
  Finding finding;
  if (!accepts([&] { finding = parse_finding(bytes, "input"); })) return;
  require(finding.input.well_formed(), "an accepted finding is well formed");
  const Finding again = parse_finding(format_finding(finding), "output");
  require(again.input == finding.input && again.earlier == finding.earlier,
          "a finding survives saving");
}

void parse_as_protocol(std::string_view bytes) {
  const auto lines = split(bytes, '\n');
  Interface interface;
  accepts([&] { interface = pipe_protocol::parse_greeting(lines[0]); });
  for (const std::string_view line : lines) {
    const Case input{"ab", "abab"};
    Answer answer;
    answer.reset(input);
    if (!accepts([&] { pipe_protocol::parse_reply(line, interface.reports, answer); })) continue;
    require(answer.offsets.size() <= answer.limit, "a reply keeps its limit");
    Judge(interface.reports)(input, answer);
  }
}

void parse_as_source(std::string_view bytes) {
  static const Language c_family;
  std::string source;
  if (!accepts([&] { source = decode_text(bytes, "input"); })) return;
  const Tokens tokens = Tokenizer(c_family)(source);
  const auto out_of_order = [](SourcePosition left, SourcePosition right) {
    return std::pair(left.line, left.column) > std::pair(right.line, right.column);
  };
  require(std::adjacent_find(tokens.positions.begin(), tokens.positions.end(), out_of_order) ==
              tokens.positions.end(),
          "tokens come in order");
  require(Tokenizer(c_family)("/**/ " + source).symbols == tokens.symbols,
          "a leading comment changes nothing");
}

}  // namespace

Subject parser_subject(std::string_view name) {
  void (*parse)(std::string_view) = nullptr;
  if (name == "findings") parse = parse_as_finding;
  if (name == "protocol") parse = parse_as_protocol;
  if (name == "tokens") parse = parse_as_source;
  if (parse == nullptr) throw Error("unknown parser '{}'", name);
  // With an empty pattern, "the first occurrence is at 0" is the whole of the right answer.
  const Contract contract{.interface = {.reports = Reports::first}, .max_pattern = 0};
  return staged_subject(fmt::format("parser:{}", name), contract,
                        [parse](Stage& stage, Answer& answer) {
                          parse(stage.text());
                          answer.report(0);
                        });
}

Target parser_target(std::string_view name) {
  Subject subject = parser_subject(name);
  return {subject.contract, {subject}, true};
}

}  // namespace haycheck::fuzz
