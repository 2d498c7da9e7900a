#include "haycheck/cli/subjects/unjudged.hpp"

#include <algorithm>
#include <cctype>

#include "haycheck/properties/functions/calling/arguments.hpp"
#include "haycheck/properties/functions/choosing/interview.hpp"

namespace haycheck::cli {
namespace {

/// The first way to call it in which it gives a value.
std::optional<functions::Reading> unjudged_reading(const functions::Declaration& declaration,
                                                   functions::FunctionSpec& spec) {
  functions::Interview interview(spec, declaration.pins);
  for (const functions::Candidate& candidate : candidates_for(declaration)) {
    if (!candidate.guesses.empty()) continue;
    const auto& seen = interview.transcript_of(candidate, declaration.function).observations;
    if (std::none_of(seen.begin(), seen.end(), std::mem_fn(&functions::Observation::gave_value)))
      continue;
    functions::Reading reading{candidate.calling, {}, declaration.pins.contract};
    Contract& contract = reading.contract;
    contract.interface = candidate.meaning(contract.stated);
    contract.metacharacters = metacharacters_in(contract.alphabet);
    apply_types(declaration.function, reading.calling, contract);
    spec.is_unjudged = true;
    return reading;
  }
  return std::nullopt;
}

}  // namespace

std::string metacharacters_in(const std::string& alphabet) {
  std::string marks = alphabet;
  std::erase_if(marks, [](unsigned char byte) { return std::ispunct(byte) == 0; });
  return marks.size() == alphabet.size() ? "" : marks;
}

functions::Reading settle_for_timing(const functions::Declaration& declaration,
                                     functions::FunctionSpec& spec,
                                     const functions::Relaxer& relax) {
  const functions::Pins& pins = declaration.pins;
  if (spec.has_reference() || declaration.is_beyond || pins.abi || !pins.answer.empty() ||
      pins.contract.stated.has("finds"))
    return settle(declaration, spec, relax);
  const bool is_expression = declaration.function.is_expression;
  const bool says_search = declaration.purpose == functions::Purpose::search;
  if (!metacharacters_in(pins.contract.alphabet).empty() && (is_expression || !says_search)) {
    if (const auto reading = unjudged_reading(declaration, spec)) return *reading;
  }
  try {
    functions::Reading reading = settle(declaration, spec, relax);
    if (reading.misfits.empty() || says_search || !is_expression) return reading;
    return unjudged_reading(declaration, spec).value_or(reading);
  } catch (const functions::NotASearch&) {
    if (const auto reading = unjudged_reading(declaration, spec)) return *reading;
    throw;
  }
}

}  // namespace haycheck::cli
