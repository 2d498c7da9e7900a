#include "haycheck/properties/functions/refusals.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "haycheck/properties/functions/assumptions.hpp"
#include "haycheck/properties/functions/declaring/names.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::functions {
namespace {

/// The word of --arguments that fills a parameter harmlessly, if there is one.
std::optional<std::string> filler_for(const Parameter& parameter) {
  if (parameter.kind == Parameter::Kind::flag) return "false";
  if (!accepts(parameter, Role::number)) return std::nullopt;
  for (const auto& [phrases, value] : vocabulary::words().settings) {
    if (says(words_of_name(parameter.name), phrases)) return std::to_string(value);
  }
  return parameter.kind == Parameter::Kind::integer ? std::optional("0") : std::nullopt;
}

/// The roles of the longest start of its parameters that makes a call, which shows where the
/// strings go.
std::vector<std::string> leading_arguments(Function function) {
  for (; !function.parameters.empty(); function.parameters.pop_back()) {
    const std::vector<Candidate> candidates = candidates_for(declarations_of(function, {})[0]);
    if (candidates.empty() || !candidates[0].guesses.empty()) continue;
    const std::string arguments = candidates[0].calling.arguments();
    const auto words = split(arguments, ',');
    return {words.begin(), words.end()};
  }
  return {};
}

std::string call_of(const Function& function, const std::vector<std::string>& arguments) {
  std::string call = function.spelled.empty() ? function.name + "({..})" : function.spelled;
  const auto fill = [&](const std::string& gap, const std::string& value) {
    const std::size_t at = call.find(gap);
    if (at != std::string::npos) call.replace(at, gap.size(), value);
    return at != std::string::npos;
  };
  std::size_t used = 0;
  while (used < arguments.size() && fill(fmt::format("{{{}}}", used), arguments[used])) ++used;
  if (used == arguments.size()) fill(", {..}", "");
  fill("{..}", fmt::to_string(fmt::join(std::span(arguments).subspan(used), ", ")));
  return call;
}

}  // namespace

NotASearch needs_call(const Declaration& declaration) {
  const Function& function = declaration.function;
  std::vector<std::string> shown = leading_arguments(function);
  std::vector<std::string> filled = shown;
  bool is_filled = !shown.empty();
  for (std::size_t i = shown.size(); i < function.parameters.size(); ++i) {
    const Parameter& parameter = function.parameters[i];
    if (parameter.optional) break;
    shown.push_back(fmt::format("<{}>", parameter.name.empty() ? "value" : parameter.name));
    const std::optional<std::string> filler = filler_for(parameter);
    is_filled &= filler.has_value();
    filled.push_back(filler.value_or(""));
  }
  if (leading_arguments(function).empty() && !function.is_untyped())
    return {fmt::format("{} does not take a text and a pattern by itself: name the file alone and "
                        "write a --call that does",
                        function.signature),
            {"--call", "<an expression of text and pattern>"}};
  const std::string call = call_of(function, shown);
  return {fmt::format("haycheck cannot supply the arguments of {}: name the file alone and write "
                      "the call, with text and pattern, as --call {}",
                      function.signature, shell_word(call)),
          {is_filled ? "--arguments" : "--call",
           is_filled ? fmt::to_string(fmt::join(filled, ",")) : call}};
}

void refuse_beyond(const Declaration& declaration) {
  std::vector<std::string> arguments = leading_arguments(declaration.function);
  std::erase_if(arguments,
                [](const std::string& word) { return word == "true" || word == "false"; });
  arguments.push_back('<' + declaration.settings + '>');
  throw NotASearch(
      fmt::format("with {} it is no plain search: compare it with a reference of yours",
                  declaration.settings),
      {"--call", call_of(declaration.function, arguments), "--against", "<reference>"});
}

void refuse_uncallable(const Declaration& declaration) {
  const Pins& pins = declaration.pins;
  if (pins.arguments.empty() &&
      candidates_for(declarations_of(declaration.function, {})[0]).empty())
    throw needs_call(declaration);
  const std::string given =
      fmt::format("{} {}", pins.contract.stated.flags(),
                  pins.arguments.empty() ? "" : "--arguments " + pins.arguments);
  throw NotASearch(fmt::format("{} does not go with the parameters of {}",
                               fmt::join(words_of(given), " "), declaration.function.signature),
                   {});
}

void refuse_guesses(const Declaration& declaration, const Transcript& likeliest) {
  if (declaration.function.is_untyped() || likeliest.candidate.guesses.empty())
    refuse(Doubt::unlike_a_search, declaration, likeliest);
  throw needs_call(declaration);
}

void refuse(Doubt doubt, const Declaration& declaration, const Transcript& transcript) {
  const Meaning meaning = transcript.candidate.meaning(declaration.pins.contract.stated);
  std::vector<std::string> calls;
  for (const Observation& seen : transcript.observations) {
    if (calls.size() < 2) calls.push_back(shown_call(seen, meaning));
  }
  const std::string_view advice = doubt == Doubt::returns_nothing
                                      ? " (it returns nothing, and prints no offsets)"
                                  : declaration.purpose == Purpose::other_matching
                                      ? " (--against compares it with a reference of yours)"
                                      : "";
  const bool says_form =
      declaration.declares(Aspect::form) && !declaration.allows(Trait::one_match);
  const char* finds = transcript.candidate.calling.delivers() ? "all"
                      : !says_form                            ? "first"
                      : declaration.allows(Trait::list)       ? "all"
                      : declaration.allows(Trait::count)      ? "count"
                                                              : "any";
  throw NotASearch(
      fmt::format("it is no search that haycheck can read: {}{}", fmt::join(calls, "; "), advice),
      {"--finds", finds});
}

}  // namespace haycheck::functions
