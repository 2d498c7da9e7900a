#include "haycheck/properties/functions/assumptions.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "haycheck/properties/functions/answers/printed.hpp"
#include "haycheck/properties/functions/declaring/names.hpp"
#include "haycheck/properties/judge/describe.hpp"

namespace haycheck::functions {
namespace {

/// Changes the sense to the usual trait of that aspect, and returns the flag that pins it as it
/// was.
std::string make_usual(Aspect aspect, Sense& sense, const Calling& calling) {
  Meaning& meaning = sense.meaning;
  const Sense was = sense;
  switch (aspect) {
    case Aspect::side:
      meaning.reports = Reports::first;
      if (meaning.range == Range::latest_start) meaning.range = Range::start;
      return flag_of(was.meaning, "finds");
    case Aspect::overlaps:
      meaning.reports = meaning.counts() ? Reports::count : Reports::all;
      return flag_of(was.meaning, "finds");
    case Aspect::equality:
      meaning.ignore_case = IgnoreCase::no;
      return flag_of(was.meaning, "ignore-case");
    case Aspect::pattern:
      meaning.patterns = Patterns::one;
      return flag_of(was.meaning, "patterns");
    case Aspect::preference:
      meaning.prefer = Prefer::first;
      return flag_of(was.meaning, "prefer");
    case Aspect::empty:
      return "--min-pattern 1";
    case Aspect::bound:
    case Aspect::gathering:
      return "--arguments " + calling.arguments();
    case Aspect::origin:
      sense.decoding.from = 0;
      break;
    case Aspect::base:
      sense.decoding.from_chunk = false;
      break;
    case Aspect::nothing:
      sense.decoding.none = Decoding::None::plain;
      break;
    case Aspect::numbering:
      sense.decoding.member_from = 0;
      break;
    default:
      const auto make_plain = [&](Extra& extra) {
        if (aspect == Aspect::span && (extra == Extra::length || extra == Extra::last))
          extra = Extra::end;
        if (aspect == Aspect::result && (extra == Extra::found || extra == Extra::status))
          extra = Extra::count;
      };
      std::for_each(sense.decoding.parts.begin(), sense.decoding.parts.end(), make_plain);
      std::for_each(sense.decoding.fields.begin(), sense.decoding.fields.end(), make_plain);
      make_plain(sense.decoding.returned);
      make_plain(sense.decoding.output);
  }
  return "--answer " + was.decoding.words();
}

template <class Condition>
std::string smallest_call(const Option& option, const Condition& tells) {
  const Observation* smallest = nullptr;
  const auto size_of = [](const Observation& seen) { return seen.input.m() + seen.input.n(); };
  for (const Observation& seen : option.transcript->observations) {
    if ((smallest == nullptr || size_of(seen) < size_of(*smallest)) && tells(seen))
      smallest = &seen;
  }
  return smallest == nullptr ? "" : ": " + shown_call(*smallest, option.fit.sense.meaning);
}

std::string sentence(std::string_view clause, std::string_view evidence, std::string_view flag) {
  return fmt::format("that {}{}; {} settles it", clause, evidence, flag);
}

std::string of_trait(Trait trait, const Option& option) {
  const TraitFacts& facts = facts_of(trait);
  const Calling& calling = option.transcript->candidate.calling;
  Sense usual = option.fit.sense;
  const std::string flag = make_usual(facts.aspect, usual, calling);
  const auto tells = [&](const Observation& seen) {
    return seen.input.has_empty_pattern() == (facts.aspect == Aspect::empty) &&
           !decode_and_judge(usual, calling, seen).is_right;
  };
  return sentence(facts.clause, smallest_call(option, tells), flag);
}

/// A word before printed numbers that are not read. Empty if there is none.
std::string other_label(const Option& option) {
  std::string printed = option.printed.value_or("");
  for (const Observation& seen : option.transcript->observations)
    printed += (seen.answer ? seen.answer->printed : "") + '\n';
  for (const std::string& label : labels_in(printed)) {
    if (label != option.transcript->candidate.calling.prints && !label.empty()) return label;
  }
  return "";
}

std::string name_of(const Slot& slot) {
  if (!slot.name.empty()) return fmt::format("`{}`", slot.name);
  if (slot.place == Slot::Place::returned) return "what it returns";
  if (slot.place == Slot::Place::output) return "what it delivers";
  return fmt::format("value {} of {}", slot.number,
                     slot.place == Slot::Place::part ? "its answer" : "a match");
}

}  // namespace

std::string shown_call(const Observation& seen, const Meaning& meaning) {
  return fmt::format("for {} {}", describe_briefly(seen.as_meant(meaning), meaning),
                     seen.answer ? "it gave " + seen.answer->shown() : seen.death->detail);
}

std::vector<std::string> assumptions_of(const Declaration& declaration, const Option& option) {
  const Candidate& candidate = option.transcript->candidate;
  const Sense& sense = option.fit.sense;
  const std::string arguments = "--arguments " + candidate.calling.arguments();
  const std::string answer = "--answer " + sense.decoding.words();
  const auto has_match = [&](const Observation& seen) {
    return !seen.input.has_empty_pattern() &&
           decode_and_judge(sense, candidate.calling, seen).expected > 0;
  };
  std::vector<std::string> all;
  for (const Trait trait : option.assumed) all.push_back(of_trait(trait, option));
  for (const Slot& slot : option.ignored)
    all.push_back(
        sentence(name_of(slot) + " needs no judging", smallest_call(option, has_match), answer));
  if (const std::string other = other_label(option);
      !other.empty() && declaration.pins.arguments.empty())
    all.push_back(
        sentence(fmt::format("the numbers that it prints after '{}' need no judging", other), "",
                 arguments));
  const Function& function = declaration.function;
  if (!function.made_from && function.name != function.own_name() &&
      declaration.pins.arguments.empty() &&
      says(words_of_name(function.own_name()), object_words().feeds))
    all.push_back(
        sentence("one chunk is enough, since haycheck cannot keep its object", "", arguments));
  if (candidate.drops_answers)
    all.push_back(sentence("what it gives for each chunk needs no judging", "", arguments));
  if (candidate.is_unusual)
    all.push_back(sentence("its parameters are " + candidate.calling.arguments(), "", arguments));
  if (sense.decoding.declines && declaration.pins.answer.empty()) {
    const auto is_declined = [&](const Observation& seen) {
      return has_match(seen) && decode_and_judge(sense, candidate.calling, seen).answer.declined;
    };
    all.push_back(
        sentence("a count of -1 declines the case", smallest_call(option, is_declined), answer));
  }
  const std::vector<Parameter>& parameters = declaration.function.parameters;
  for (std::size_t i = candidate.calling.roles.size(); i < parameters.size(); ++i) {
    const ParameterRoles& named = declaration.parameters[i];
    const bool is_untried =
        named.setting
            ? declaration.settings.find(parameters[i].name) != std::string::npos
            : named.naming == Naming::firm && !named.roles.empty() && is_bound(named.roles[0]);
    if (!named.setting && !is_untried && declaration.pins.arguments.empty() &&
        says(words_of_name(parameters[i].name), vocabulary::words().options))
      all.push_back(
          sentence(fmt::format("`{}` needs no other value than its default", parameters[i].name),
                   "", arguments));
    if (is_untried && declaration.pins.arguments.empty() &&
        !declaration.pins.contract.stated.has("range"))
      all.push_back(sentence(fmt::format("`{}` works, which cannot be passed", parameters[i].name),
                             "", arguments));
  }
  return all;
}

}  // namespace haycheck::functions
