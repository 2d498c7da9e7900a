#include "haycheck/properties/functions/reading_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "haycheck/properties/functions/names.hpp"
#include "haycheck/properties/judge/describe.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::functions {
namespace {

std::string answer_in_words(const Reading& reading, const Function& function) {
  constexpr std::array<std::string_view, 9> nones{
      "-1",       "null",           "0",     "the text's end",   "the range's end",
      "2^32 - 1", "a raised error", "false", "words that say so"};
  const Decoding& decoding = reading.decoding;
  const Meaning& meaning = reading.contract.interface;
  if (meaning.reports >= Reports::count)
    return decoding.declines ? ", or -1 for a case that it declines" : "";
  const bool is_pointer =
      decoding.result == Decoding::Register::pointer ||
      (reading.row ? convention_of(*reading.row).signature.find("*f(") != std::string_view::npos
                   : function.result == Function::Result::pointer);
  std::string text =
      meaning.reports_one() ? is_pointer ? ", as a pointer" : ", as an offset" : ", as offsets";
  if (decoding.edge != Decoding::Edge::start)
    text += decoding.edge == Decoding::Edge::end ? " of the end" : " of the last unit";
  if (decoding.from == 1) text += " from 1";
  if (decoding.member != 0 || decoding.by_member) text += " with the pattern";
  if (decoding.delivered)
    return text + (reading.calling.has(Role::output) ? " in an output" : " to a callback");
  return meaning.reports_one()
             ? fmt::format("{} or {}", text, nones[static_cast<std::size_t>(decoding.none)])
             : text;
}

std::string_view units_in_words(Units units) {
  constexpr std::array<std::string_view, 6> names{"bytes",      "16-bit units", "32-bit units",
                                                  "UTF-8 text", "UTF-16 text",  "code points"};
  return names[static_cast<std::size_t>(units)];
}

std::string contradiction(std::string_view name, const Meaning& meaning) {
  const auto says = [&](std::string_view words) { return has_word(name, words); };
  const bool says_last =
      says("last rfind* rindex* rsearch* reverse* backward* rev right* rmatch*") || says("r");
  const bool says_disjoint = says("disjoint non nonoverlap*");
  std::string_view promise;
  if (says_last && meaning.reports == Reports::first) promise = "the last match";
  if (!says_last && says("first leftmost left forward") && meaning.reports == Reports::last)
    promise = "the first match";
  if (says("count") && !meaning.counts() && meaning.reports > Reports::disjoint)
    promise = "a count";
  if (says("all findall* every") && meaning.reports_one()) promise = "every match";
  if (says("overlap*") && !says_disjoint &&
      (meaning.reports == Reports::disjoint || meaning.reports == Reports::count_disjoint))
    promise = "overlapping matches";
  if (says_disjoint && (meaning.reports == Reports::all || meaning.reports == Reports::count))
    promise = "disjoint matches";
  if (says("icase nocase *insensitive* caseless ci ifind* isearch* ignor* fold* *casestr") &&
      meaning.ignore_case == IgnoreCase::no)
    promise = "that case is ignored";
  return promise.empty()
             ? ""
             : fmt::format("its name suggests {}, but it gives: {}", promise, describe(meaning));
}

}  // namespace

Subject::Reading text_of(const Reading& reading, const Function& function, bool has_reference) {
  const Meaning& meaning = reading.contract.interface;
  const Calling& calling = reading.calling;
  const bool refuses_empty = reading.contract.min_pattern == 1;
  const std::string units = fmt::format("{}{}", units_in_words(meaning.units),
                                        meaning.nul_terminated ? " without NUL" : "");
  if (has_reference)
    return {fmt::format("compared with the reference, on {}", units), flag_of(meaning, "units"),
            ""};

  const std::string arguments = calling.arguments();
  const std::string call =
      function.own_name() == "call"
          ? ""
          : fmt::format("{}({}): ", function.own_name(), fmt::join(split(arguments, ','), ", "));
  const std::string summary =
      fmt::format("{}{}{}; {}{}", call, describe(meaning), answer_in_words(reading, function),
                  units, refuses_empty ? "; refuses the empty pattern" : "");
  if (reading.row) return {summary, fmt::format("--abi {}", name_of(*reading.row)), ""};

  Stated parts = Stated::between({}, meaning);
  parts.set("finds", flag_of(meaning, "finds").substr(std::string_view("--finds ").size()));
  const std::vector<Units>& choices = function.parameters[0].encodings;
  if (!choices.empty() && choices[0] != meaning.units) parts.set("units", name_of(meaning.units));
  const std::string flags = fmt::format(
      "{}{}{} --arguments {} --answer {}", parts.flags(), meaning.nul_terminated ? " --no-nul" : "",
      refuses_empty ? " --min-pattern 1" : "", arguments, reading.decoding.words());
  return {summary, flags,
          reading.remark.empty() ? contradiction(function.own_name(), meaning) : reading.remark};
}

std::optional<Abi> row_like(const Reading& reading) {
  for (const std::string_view name : abi_names) {
    const Convention& row = convention_of(abi_named(name));
    const Meaning& meaning = reading.contract.interface;
    const bool returns_pointer = row.signature.find("*f(") != std::string_view::npos;
    if (row.arguments == reading.calling.arguments() && row.meaning.matches_like(meaning) &&
        row.meaning.reports == meaning.reports &&
        returns_pointer == (reading.decoding.result == Decoding::Register::pointer) &&
        row.meaning.length != Length::untold &&
        (meaning.counts() || Decoding::from_words(row.answer).none == reading.decoding.none)) {
      return abi_named(name);
    }
  }
  return std::nullopt;
}

std::string needs_call(const Function& function) {
  // The longest start of its parameters that makes a call shows where the strings go.
  Function start = function;
  std::vector<Candidate> candidates;
  const auto is_plain = [&] { return !candidates.empty() && !candidates[0].guesses; };
  for (; !start.parameters.empty() && !is_plain(); start.parameters.pop_back())
    candidates = candidates_for(start, {});
  std::vector<std::string> words;
  if (is_plain()) {
    const std::string arguments = candidates[0].calling.arguments();
    for (const std::string_view word : split(arguments, ',')) words.emplace_back(word);
  }
  for (std::size_t i = words.size();
       i < function.parameters.size() && !function.parameters[i].optional; ++i)
    words.push_back(fmt::format(
        "<{}>", function.parameters[i].name.empty() ? "value" : function.parameters[i].name));
  return fmt::format(
      "haycheck cannot supply the arguments of {}: name the file alone and write the call, with "
      "text and pattern, as --call {}",
      function.signature, shell_word(fmt::format("{}({})", function.name, fmt::join(words, ", "))));
}

}  // namespace haycheck::functions
