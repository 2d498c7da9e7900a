#include "haycheck/properties/functions/reading_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

#include "haycheck/properties/functions/rows.hpp"
#include "haycheck/properties/judge/describe.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::functions {
namespace {

std::string_view in_words(Decoding::None none) {
  using enum Decoding::None;
  static const std::map<Decoding::None, std::string_view> phrases{{minus_one, "-1"},
                                                                  {null, "null"},
                                                                  {zero, "0"},
                                                                  {n, "the text's end"},
                                                                  {end, "the range's end"},
                                                                  {max8, "2^8 - 1"},
                                                                  {max16, "2^16 - 1"},
                                                                  {max32, "2^32 - 1"},
                                                                  {raised, "a raised error"},
                                                                  {no, "false"},
                                                                  {words, "words that say so"},
                                                                  {plain, "nothing"}};
  return phrases.at(none);
}

std::string_view in_words(Units units) {
  using enum Units;
  static const std::map<Units, std::string_view> phrases{
      {u8, "bytes"},        {u16, "16-bit units"},  {u32, "32-bit units"},
      {utf8, "UTF-8 text"}, {utf16, "UTF-16 text"}, {utf32, "code points"}};
  return phrases.at(units);
}

std::string extras_in_words(const Decoding& decoding) {
  using enum Extra;
  static const std::map<Extra, std::string_view> phrases{{found, "whether there is one"},
                                                         {status, "a status"},
                                                         {count, "their number"},
                                                         {start, "the start"},
                                                         {end, "the end"},
                                                         {last, "the last offset"},
                                                         {length, "the length"},
                                                         {text, "the matched text"}};
  std::vector<Extra> all(decoding.fields.begin(), decoding.fields.end());
  all.insert(all.end(), decoding.parts.begin(), decoding.parts.end());
  all.insert(all.end(), {decoding.returned, decoding.output});
  std::vector<std::string_view> judged;
  for (const Extra extra : all) {
    if (phrases.contains(extra)) judged.push_back(phrases.at(extra));
  }
  return judged.empty() ? "" : fmt::format(", with {}", fmt::join(judged, " and "));
}

std::string answer_in_words(const Reading& reading, const Function& function) {
  const Decoding& decoding = reading.decoding;
  const Meaning& meaning = reading.contract.interface;
  if (meaning.counts() || meaning.reports == Reports::any)
    return decoding.declines ? ", or -1 for a case that it declines" : "";
  const bool is_pointer =
      decoding.result == Decoding::Register::pointer ||
      (reading.row ? returns_pointer(*reading.row) : function.result == Function::Result::pointer);
  std::string text =
      meaning.reports_one() ? is_pointer ? ", as a pointer" : ", as an offset" : ", as offsets";
  if (decoding.edge != Decoding::Edge::start)
    text += decoding.edge == Decoding::Edge::end ? " of the end" : " of the last unit";
  if (decoding.from == 1) text += " from 1";
  if (decoding.from_chunk) text += " in the chunk";
  if (decoding.member != 0 || decoding.by_member) text += " with the pattern";
  if (reading.contract.any_order) text += " in any order";
  if (const auto& label = reading.calling.prints)
    return text + " that it prints" + (label->empty() ? "" : fmt::format(" after '{}'", *label));
  if (decoding.delivered)
    return text + (reading.calling.has(Role::output) ? " in an output" : " to a callback");
  return meaning.reports_one() ? fmt::format("{} or {}", text, in_words(decoding.none)) : text;
}

/// What the run does not try, though the user did not say so.
std::string limits_in_words(const Reading& reading, const Function& function) {
  const Calling& calling = reading.calling;
  std::string text;
  if (reading.contract.min_pattern == 1 || reading.decoding.refuses_empty)
    text += calling.takes_pieces() ? "; no empty pattern" : "; refuses the empty pattern";
  Calling typed = calling;
  Contract by_types;
  apply_types(function, typed, by_types);
  if (by_types.max_text < max_case_bytes)
    text += fmt::format("; texts up to {}", with_commas(by_types.max_text));
  if (by_types.max_pattern < max_case_bytes && !calling.has(Role::unit))
    text += fmt::format("; patterns up to {}", with_commas(by_types.max_pattern));
  std::vector<std::string_view> defaults;
  for (std::size_t i = 0; i < function.parameters.size(); ++i) {
    if (function.parameters[i].optional &&
        (i >= calling.roles.size() || calling.roles[i] == Role::left_out))
      defaults.push_back(function.parameters[i].name);
  }
  if (!defaults.empty()) text += fmt::format("; the default for {}", fmt::join(defaults, ", "));
  return text;
}

std::string call_in_words(const Calling& calling, const Function& function) {
  if (function.is_expression) return "";
  const std::string arguments =
      Calling{.roles = calling.roles, .numbers = calling.numbers}.arguments();
  std::vector<std::string> words;
  for (const std::string_view word : split(arguments, ',')) {
    const std::size_t index = words.size();
    std::string via = index < function.parameters.size() ? function.parameters[index].via : "";
    const std::string_view value = calling.stream && word == "text" ? "chunk" : word;
    const std::size_t gap = via.find("{}");
    words.emplace_back(gap == std::string::npos ? value : via.replace(gap, 2, value));
  }
  std::string text = fmt::format("{}({})", function.own_name(), fmt::join(words, ", "));
  if (!calling.stream) return text + ": ";
  const Feeding& feeding = *calling.stream;
  text += feeding.by == Feeding::By::chunks ? " for each chunk" : " for each character";
  if (feeding.closer) text += ", then " + function.companions[*feeding.closer].name;
  if (feeding.getter && feeding.fold == Feeding::Fold::closing)
    text += ", then " + function.companions[*feeding.getter].name;
  return text + (feeding.fold == Feeding::Fold::passed_on
                     ? ", passing on the text between matches: "
                     : ": ");
}

std::string handling_in_words(const Reading& reading, const Function& function) {
  const Contract& contract = reading.contract;
  std::string text;
  if (contract.keeps != Keeps::no_object && contract.keeps != Keeps::one_stream) {
    text += "; objects are asked again";
    if (const auto reset = reading.calling.reset)
      text += ", after " + function.companions[*reset].name;
  }
  std::vector<std::string_view> types;
  for (const HolderTypes* side : {&contract.text_types, &contract.pattern_types}) {
    for (const std::string& type : *side) {
      if (!type.empty() && !is_among(std::string_view(type), types)) types.emplace_back(type);
    }
  }
  return types.empty() ? text : fmt::format("{}; also as {}", text, fmt::join(types, ", "));
}

/// Each flag with its value. `in_full` has even the parts of the Meaning that are at their
/// plainest.
std::vector<std::string> pins_of(const Reading& reading, const Function& function, bool in_full) {
  const Meaning& meaning = reading.contract.interface;
  const std::vector<Units>& choices = function.parameters[0].encodings;
  std::vector<std::string> pins;
  for (const Stated::Part& part : Stated::parts()) {
    const bool is_open_choice =
        part.name == "units" && !choices.empty() && choices[0] != meaning.units;
    if (in_full || part.name == "finds" || is_open_choice || part.get(meaning) != part.get({}))
      pins.push_back(flag_of(meaning, part.name));
  }
  if (meaning.nul_terminated) pins.emplace_back("--no-nul");
  if (reading.contract.min_pattern == 1) pins.emplace_back("--min-pattern 1");
  if (reading.contract.any_order) pins.emplace_back("--any-order");
  if (reading.allowances.fresh_objects) pins.emplace_back("--fresh-objects");
  if (reading.allowances.lends_results) pins.emplace_back("--lends-results");
  if (reading.allowances.keeps_chunks) pins.emplace_back("--keeps-chunks");
  pins.push_back("--arguments " + reading.calling.arguments());
  pins.push_back("--answer " + reading.decoding.words());
  return pins;
}

std::string_view in_words(Source source) {
  if (source == Source::flags) return "its flags say";
  if (source == Source::types) return "its types say";
  return source == Source::name ? "its names say" : "its comment says";
}

}  // namespace

Subject::Rereading text_of_convention(const Reading& convention, const Reading& reading,
                                      const Function& function) {
  std::vector<std::string> flags = pins_of(convention, function, true);
  const std::vector<std::string> own = pins_of(reading, function, true);
  std::erase_if(flags, [&](const std::string& flag) { return is_among(flag, own); });
  std::vector<std::string> clauses;
  for (const Trait trait : convention.departures) clauses.emplace_back(facts_of(trait).clause);
  if (convention.calling.roles != reading.calling.roles)
    clauses.push_back("its parameters are " + convention.calling.arguments());
  if (convention.calling.units != reading.calling.units)
    clauses.push_back(fmt::format("its offsets count {}", in_words(convention.calling.units)));
  if (clauses.empty()) clauses.emplace_back("its answer is read otherwise");
  return {fmt::to_string(fmt::join(clauses, " and ")), fmt::to_string(fmt::join(flags, " "))};
}

Subject::Reading text_of(const Reading& reading, const Function& function, bool has_reference) {
  const Meaning& meaning = reading.contract.interface;
  const std::string units =
      fmt::format("{}{}", in_words(meaning.units), meaning.nul_terminated ? " without NUL" : "");
  if (has_reference)
    return {fmt::format("compared with the reference, on {}{}", units,
                        handling_in_words(reading, function)),
            flag_of(meaning, "units"), ""};

  const std::string summary =
      fmt::format("{}{}{}{}; {}{}{}", call_in_words(reading.calling, function), describe(meaning),
                  answer_in_words(reading, function), extras_in_words(reading.decoding), units,
                  limits_in_words(reading, function), handling_in_words(reading, function));
  if (reading.row) return {summary, fmt::format("--abi {}", name_of(*reading.row)), ""};

  std::string remark;
  if (!reading.conventions.empty() && reading.conventions[0].plain_calls > 0) {
    const Reading& convention = reading.conventions[0];
    const Subject::Rereading text = text_of_convention(convention, reading, function);
    remark = fmt::format("on plain calls {} ({})", text.convention, text.flags);
    if (convention.contradicts)
      remark += fmt::format(", but {} otherwise", in_words(*convention.contradicts));
  }
  return {summary, fmt::to_string(fmt::join(pins_of(reading, function, false), " ")), remark,
          reading.assumed};
}

}  // namespace haycheck::functions
