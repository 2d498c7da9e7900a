#include "haycheck/cli/subjects/contract_options.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "haycheck/cli/common/options.hpp"

namespace haycheck::cli {
namespace {

CLI::Option* add_text(CLI::App& app, const std::string& name, const std::string& type,
                      const std::string& help,
                      const std::function<void(const std::string&)>& store) {
  return app.add_option_function<std::string>(name, store, help)->type_name(type);
}

std::vector<CLI::Option*> add_meaning_options(CLI::App& app, functions::Pins& pins) {
  constexpr std::array<std::string_view, Stated::part_count> purposes{
      "What it reports",          "What offsets count", "Which letters are equal",
      "The bounds that it takes", "What a pattern is",  "Which of a set's matches comes first"};
  std::vector<CLI::Option*> options;
  for (std::size_t i = 0; i < Stated::part_count; ++i) {
    const Stated::Part& part = Stated::parts()[i];
    options.push_back(
        add_text(app, fmt::format("--{}", part.name), "WORD",
                 fmt::format("{}: {}", purposes[i], fmt::join(part.values, ", ")),
                 [&](const std::string& value) { pins.contract.stated.set(part.name, value); }));
  }
  options.push_back(add_text(app, "--arguments", "WORDS",
                             "What each parameter takes, such as text,n,pattern,m",
                             [&](const std::string& words) {
                               functions::roles_named(words);
                               pins.arguments = words;
                             }));
  options.push_back(add_text(app, "--answer", "WORDS",
                             "How to read its answer, such as none=0,from=1",
                             [&](const std::string& words) {
                               functions::Decoding::from_words(words);
                               pins.answer = words;
                             }));
  for (CLI::Option* option : options) option->group("What it searches for");
  return options;
}

/// A limit beyond any case, such as INT_MAX, is no limit.
CLI::Option* add_limit(CLI::App& app, const char* name, std::size_t& limit,
                       const std::string& help) {
  return add_text(app, name, "N", help, [name, &limit](const std::string& text) {
    limit = std::min<std::uint64_t>(parse_number(name, text, 0, UINT64_MAX), max_case_bytes);
  });
}

}  // namespace

std::vector<CLI::Option*> add_contract_options(CLI::App& app, functions::Pins& pins) {
  Contract& contract = pins.contract;
  std::vector<CLI::Option*> options = add_meaning_options(app, pins);
  for (CLI::Option* option :
       {add_text(app, "--min-pattern", "N", "Only patterns at least this long",
                 [&](const std::string& text) {
                   contract.min_pattern = parse_number("--min-pattern", text, 0, max_case_bytes);
                   pins.gives_min_pattern = true;
                 }),
        add_limit(app, "--max-pattern", contract.max_pattern, "Only patterns at most this long"),
        add_limit(app, "--max-text", contract.max_text, "Only texts at most this long"),
        app.add_flag("--pattern-fits", contract.pattern_fits,
                     "Only patterns no longer than the text"),
        app.add_flag("--no-nul", contract.no_nul, "No NUL characters"),
        app.add_flag("--ascii", contract.ascii, "No characters from 0x80"),
        add_text(app, "--alphabet", "CHARS", "Only these characters",
                 [&](const std::string& characters) {
                   if (characters.empty()) throw Error("--alphabet needs at least one character");
                   contract.alphabet = characters;
                 }),
        add_number(app, "--overread", contract.overread, 0, Contract::max_overread,
                   "Bytes beside both buffers that may be read, whatever they hold"),
        add_number(app, "--padding", contract.padding, 0, Contract::max_padding,
                   "Writable zero bytes on both sides of both buffers"),
        add_number(app, "--align", contract.align, 1, Contract::max_align,
                   "Both buffers start at a multiple of this power of two"),
        add_number(app, "--max-patterns", contract.max_patterns, 1, max_members,
                   "Only sets of at most this many patterns"),
        app.add_flag("--distinct", contract.distinct, "No equal patterns in one set"),
        app.add_flag("--any-order", contract.any_order, "A list of matches may come in any order"),
        app.add_flag("--fresh-objects", pins.allowances.fresh_objects,
                     "Each object is asked once, and none lives beside it"),
        app.add_flag("--lends-results", pins.allowances.lends_results,
                     "A result lasts only until its object's next call"),
        app.add_flag("--keeps-chunks", pins.allowances.keeps_chunks,
                     "A chunk's buffer stays as it is after its call"),
        app.add_flag("--plain-types", pins.allowances.plain_types,
                     "No views, and no other type than the plainest that a parameter allows"),
        app.add_flag("--wild-ranges", contract.wild_ranges,
                     "Also bounds outside the text, for which any true match is right"),
        app.add_flag("--disputed-case", contract.disputed_case,
                     "Also letters on whose case libraries disagree")}) {
    options.push_back(option->group("Its contract"));
  }
  return options;
}

void validate_flags(const Contract& contract) {
  // The parts that are not stated get values that go with anything.
  const Stated& stated = contract.stated;
  Contract lenient = contract;
  lenient.interface = stated.over({.reports = Reports::first, .units = Units::utf8});
  if (!stated.has("finds") && lenient.interface.range == Range::latest_start)
    lenient.interface.reports = Reports::last;
  if (!stated.has("patterns") && stated.has("prefer")) lenient.interface.patterns = Patterns::many;
  if (!stated.has("units") && lenient.interface.ignore_case != IgnoreCase::unicode)
    lenient.interface.units = Units::u8;
  lenient.validate();
}

void validate_flags_for(const Contract& contract) {
  const Meaning& meaning = contract.interface;
  const auto refuse = [&](bool senseless, std::string_view flag, std::string_view part) {
    if (senseless) throw Error("{} does not go with {}", flag, flag_of(meaning, part));
  };
  const bool is_set = meaning.patterns == Patterns::many;
  refuse(contract.wild_ranges && meaning.range == Range::whole, "--wild-ranges", "range");
  refuse(contract.disputed_case && meaning.ignore_case != IgnoreCase::unicode, "--disputed-case",
         "ignore-case");
  refuse(contract.any_order && !meaning.reports_list(), "--any-order", "finds");
  refuse(contract.distinct && !is_set, "--distinct", "patterns");
  refuse(contract.max_patterns != max_members && !is_set, "--max-patterns", "patterns");
  refuse(contract.stated.has("prefer") && !is_set, flag_of(meaning, "prefer"), "patterns");
}

}  // namespace haycheck::cli
