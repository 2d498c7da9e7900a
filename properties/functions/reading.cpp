#include "haycheck/properties/functions/reading.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "haycheck/properties/cases/characters.hpp"
#include "haycheck/properties/functions/answers/printed.hpp"
#include "haycheck/properties/functions/assumptions.hpp"
#include "haycheck/properties/functions/choosing/choice.hpp"
#include "haycheck/properties/functions/choosing/interview.hpp"
#include "haycheck/properties/functions/choosing/senses.hpp"
#include "haycheck/properties/functions/handling.hpp"
#include "haycheck/properties/functions/refusals.hpp"
#include "haycheck/properties/functions/rows.hpp"

namespace haycheck::functions {
namespace {

Reading reading_of(const Declaration& declaration, const Calling& calling, const Sense& sense) {
  Reading reading{calling, sense.decoding, declaration.pins.contract};
  reading.contract.interface = sense.meaning;
  reading.contract.any_order |= sense.any_order;
  apply_types(declaration.function, reading.calling, reading.contract);
  apply_handling(declaration, reading);
  return reading;
}

constexpr std::string_view letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

bool prints_its_input(const Transcript& transcript) {
  constexpr std::size_t too_long_for_chance = 8;
  return std::any_of(
      transcript.observations.begin(), transcript.observations.end(), [&](const Observation& seen) {
        const std::string pattern =
            transcoded(seen.input.pattern, transcript.candidate.calling.units, Units::utf8);
        return seen.answer && pattern.size() >= too_long_for_chance &&
               seen.answer->printed.find(pattern) != std::string::npos;
      });
}

/// A death needs no Reading to be a finding, so those come first.
std::vector<Case> misfits_of(const Option& option) {
  std::vector<Case> deaths;
  std::vector<Case> others;
  for (const std::size_t index : option.fit.misfits) {
    const Observation& seen = option.transcript->observations[index];
    (seen.gave_value() || seen.input.has_empty_pattern() ? others : deaths)
        .push_back(seen.as_meant(option.fit.sense.meaning));
  }
  deaths.insert(deaths.end(), others.begin(), others.end());
  return deaths;
}

Reading reading_of(const Declaration& declaration, const Option& option) {
  Reading reading = reading_of(declaration, option.transcript->candidate.calling, option.fit.sense);
  Contract& contract = reading.contract;
  if (option.excludes_empty) contract.min_pattern = std::max<std::size_t>(contract.min_pattern, 1);
  reading.misfits = misfits_of(option);
  reading.plain_calls = option.transcript->observations.size();
  reading.assumed = assumptions_of(declaration, option);
  for (const Sense& rival : option.rivals) reading.rivals.push_back(rival.meaning);
  if (prints_its_input(*option.transcript) && contract.alphabet.empty()) {
    contract.alphabet = letters;
    reading.assumed.emplace_back(
        "that letters stand for all characters, since it prints its input among its numbers; "
        "--alphabet settles it");
  }
  if (has_pattern_language(declaration.function) && contract.alphabet.empty() &&
      declaration.purpose != Purpose::search && !declaration.pins.are_complete()) {
    contract.alphabet = std::string(letters) + "0123456789";
    reading.assumed.emplace_back(
        "that punctuation has a meaning in its patterns, so none was tried; --finds or --alphabet "
        "settles it");
  }
  return reading;
}

Reading convention_of(const Declaration& declaration, const Option& lifted) {
  Reading convention = reading_of(declaration.lifted(), lifted);
  convention.rivals.clear();
  Traits traits = traits_of(lifted.fit.sense, lifted.transcript->candidate);
  traits.insert(traits.end(), lifted.assumed.begin(), lifted.assumed.end());
  for (const Trait trait : traits) {
    if (declaration.allows(trait) || is_among(trait, convention.departures)) continue;
    convention.departures.push_back(trait);
    const auto statement = declaration.statements.find(facts_of(trait).aspect);
    if (statement != declaration.statements.end())
      convention.contradicts = statement->second.source;
  }
  return convention;
}

/// Code that walks over characters may count them, though its type has smaller units.
void add_counting_characters(Reading& reading) {
  const Meaning& meaning = reading.contract.interface;
  const Trait form = form_of(meaning.reports);
  if (!is_among(meaning.units, {Units::utf8, Units::utf16}) ||
      reading.contract.stated.has("units") || !is_among(form, {Trait::one_match, Trait::list}))
    return;
  Reading convention{reading.calling, reading.decoding, reading.contract};
  convention.calling.units = convention.contract.interface.units = Units::utf32;
  reading.conventions.push_back(std::move(convention));
}

/// The answers are compared as values, so only the strings' type is left to settle: the first with
/// which the reference can be called.
Reading comparison_reading(const Declaration& declaration, const FunctionSpec& spec,
                           const std::vector<Candidate>& candidates) {
  Interview interview(spec.reference(), declaration.pins);
  std::string complaint;
  for (const Candidate& ours : candidates) {
    Candidate theirs = ours;
    theirs.calling.roles = spec.reference_roles;
    theirs.seeks_unit |= theirs.calling.has(Role::unit);
    const Meaning meaning = theirs.meaning(declaration.pins.contract.stated);
    const std::vector<Observation>& seen =
        interview.transcript_of(theirs, declaration.function).observations;
    if (seen.empty() ||
        std::any_of(seen.begin(), seen.end(), std::mem_fn(&Observation::gave_value))) {
      Reading reading = reading_of(declaration, ours.calling, {meaning});
      drop_refused_holders(interview, theirs, declaration.function, reading);
      Interview of_call(spec, declaration.pins);
      drop_refused_holders(of_call, ours, declaration.function, reading);
      return reading;
    }
    if (complaint.empty()) complaint = shown_call(seen[0], meaning);
  }
  throw Error("the reference of --against answered no plain call: {}", complaint);
}

std::string printed_by(Interview& interview, Candidate candidate, const Function& function) {
  candidate.calling.prints = "";
  std::string printed;
  for (const Observation& seen : interview.transcript_of(candidate, function).observations) {
    if (seen.answer && !seen.answer->printed.empty()) printed += seen.answer->printed + '\n';
  }
  return printed;
}

Reading chosen_reading(const Declaration& declaration, FunctionSpec spec,
                       const std::vector<Candidate>& candidates, const Relaxer& relax) {
  Interview interview(spec, declaration.pins);
  std::optional<Option> best = interview.choose(declaration, candidates);
  const Transcript& likeliest = interview.transcript_of(candidates[0], declaration.function);
  if (!best) refuse_guesses(declaration, likeliest);
  // The run reports undefined behaviour, and then goes on without that check. It needs answers.
  const std::vector<Observation>& seen = best->transcript->observations;
  const auto undefined = std::find_if(seen.begin(), seen.end(), [](const Observation& each) {
    return each.death && each.death->kind == Kind::undefined_behaviour;
  });
  if (relax && undefined != seen.end()) {
    spec.runner = relax();
    Reading reading = chosen_reading(declaration, spec, candidates, {});
    reading.misfits.insert(reading.misfits.begin(),
                           undefined->as_meant(reading.contract.interface));
    return reading;
  }
  const bool prints = best->transcript->candidate.calling.prints.has_value();
  if (!prints && doubt_about(declaration, *best, {}) == Doubt::returns_nothing) {
    const Candidate& candidate = best->transcript->candidate;
    best->printed = printed_by(interview, candidate, declaration.function);
    std::vector<Candidate> printing;
    for (const std::string& label : labels_in(*best->printed))
      printing.emplace_back(candidate).calling.prints = label;
    if (!printing.empty()) return chosen_reading(declaration, spec, printing, relax);
  }
  // Textbook code prints its offsets, and returns only their number.
  if (!prints && best->fit.sense.lacks_offsets() && best->fit.is_perfect() &&
      declaration.pins.arguments.empty())
    best->printed = printed_by(interview, best->transcript->candidate, declaration.function);
  std::optional<Option> lifted;
  if (!best->fit.is_perfect() && !declaration.pins.are_complete())
    lifted = interview.choose(declaration.lifted(),
                              prints ? candidates : candidates_for(declaration.lifted()));
  if (const Doubt doubt = doubt_about(declaration, *best, lifted); doubt != Doubt::none)
    refuse(doubt, declaration, *best->transcript);
  Reading reading = reading_of(declaration, *best);
  drop_refused_holders(interview, best->transcript->candidate, declaration.function, reading);
  if (lifted && lifted->fit.is_perfect() && lifted->ignored.size() <= best->ignored.size())
    reading.conventions.push_back(convention_of(declaration, *lifted));
  add_counting_characters(reading);
  return reading;
}

}  // namespace

FunctionSpec Reading::applied_to(FunctionSpec spec) const {
  spec.calling = calling;
  spec.decoding = decoding;
  spec.rivals = rivals;
  return spec;
}

std::vector<Declaration> declare(const Function& function, const Pins& pins, bool is_named) {
  const std::optional<Abi> row = row_for(function, pins);
  if (!row || pins.are_complete() || has_signature(function, *row))
    return declarations_of(function, pins, is_named);
  return declarations_of(function, held_to(*row, pins), true);
}

Reading settle(const Declaration& declaration, const FunctionSpec& spec, const Relaxer& relax) {
  const Function& function = declaration.function;
  const Pins& pins = declaration.pins;
  if (pins.abi) require_signature(function, *pins.abi);
  const std::optional<Abi> row = row_for(function, pins);
  if (row && !pins.are_complete() && has_signature(function, *row))
    return row_reading(function, *row, pins);
  if (declaration.is_beyond) refuse_beyond(declaration);
  const std::vector<Candidate> candidates = candidates_for(declaration);
  if (candidates.empty()) refuse_uncallable(declaration);
  if (spec.has_reference()) return comparison_reading(declaration, spec, candidates);
  return chosen_reading(declaration, spec, candidates, relax);
}

MemmemTrial try_as_memmem(const FunctionSpec& spec, const Pins& pins) {
  // Its name is left out, since only its answers can show another convention.
  const Declaration declaration = declarations_of(Function::untyped(""), pins)[0];
  const Reading memmem = row_reading(declaration.function, Abi::memmem, pins);
  const std::vector<Candidate> only{{memmem.calling}};
  Interview interview(spec, pins);
  Sense sense{memmem.contract.interface, memmem.decoding};
  sense.decoding.result = Decoding::Register::pointer;
  const Fit fit = fit_of(sense, interview.transcript_of(only[0], declaration.function));
  if (fit.misfits.empty()) return {true};
  // If the call is mostly right, only the meaning of its answer can be another.
  const auto option =
      interview.choose(declaration, fit.is_near() ? only : candidates_for(declaration));
  if (!option || !option->is_near || (fit.is_near() && !option->fit.is_perfect()))
    return {fit.is_near()};
  Reading other = reading_of(declaration, *option);
  return {fit.is_near(),
          row_like(other) != Abi::memmem ? std::optional(std::move(other)) : std::nullopt};
}

}  // namespace haycheck::functions
