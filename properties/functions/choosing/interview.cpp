#include "haycheck/properties/functions/choosing/interview.hpp"

#include <algorithm>

#include "haycheck/properties/functions/calling/arguments.hpp"
#include "haycheck/properties/functions/choosing/choice.hpp"
#include "haycheck/properties/functions/choosing/folds.hpp"
#include "haycheck/properties/functions/choosing/plain_calls.hpp"
#include "haycheck/properties/isolation/worker.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/process.hpp"

namespace haycheck::functions {
namespace {

std::vector<Case> calls_for(const Candidate& candidate, Contract contract) {
  contract.interface = candidate.meaning(contract.stated);
  if (contract.interface.range != Range::whole && contract.interface.range != Range::start_end)
    contract.interface.range = Range::start;
  std::vector<Case> calls = plain_calls(contract);
  // This signature may decline short patterns, and then shows nothing on them.
  if (candidate.calling.roles == roles_named("pattern,m,text,n")) {
    contract.min_pattern = std::max<std::size_t>(contract.min_pattern, 32);
    for (Case& longer : plain_calls(contract)) calls.push_back(std::move(longer));
  }
  std::erase_if(calls, [&](const Case& call) { return !can_pass(candidate.calling, call); });
  return calls;
}

}  // namespace

std::vector<Observation> Interview::observe(const Calling& calling, std::vector<Case> calls,
                                            bool is_guess) {
  // Each death takes a new worker, and each hang its whole limit. One of either is a finding.
  constexpr std::size_t most_deaths = 8;
  constexpr std::size_t most_hangs = 3;
  constexpr double most_seconds = 60;
  FunctionSpec spec = spec_;
  spec.calling = calling;
  const Subject subject = spec.askable(pins_.contract);
  Worker worker(subject);
  std::vector<Observation> all;
  std::size_t deaths = 0;
  double seconds = 0;
  for (Case& input : calls) {
    if (interrupted() || hangs_ >= most_hangs || deaths >= most_deaths) break;
    const bool is_warm = worker.alive();
    const Stopwatch watch;
    const Outcome outcome =
        worker.ask(input, 0, pins_.limits.with_seconds(pins_.limits.seconds / (is_guess ? 3 : 1)));
    Observation& seen = all.emplace_back(outcome.failure ? Observation{.death = outcome.failure}
                                                         : archive::read<Observation>(outcome.raw));
    seen.input = std::move(input);
    deaths += seen.death ? 1 : 0;
    if (seen.death && seen.death->kind == Kind::hang) {
      ++hangs_;
      break;
    }
    seconds += is_warm ? watch.seconds() : 0;
    if (seconds > most_seconds)
      throw Error("it answered only {} of {} plain calls in a minute", all.size(), calls.size());
  }
  return all;
}

/// A number that was taken for a length may be a modulus or a radix that any value suits.
bool Interview::heeds_guesses(const Transcript& transcript) {
  std::vector<Case> calls;
  std::vector<const RawAnswer*> answers;
  for (const Observation& seen : transcript.observations) {
    if (!seen.gave_value() || seen.input.has_empty_pattern()) continue;
    calls.push_back(seen.input);
    answers.push_back(&*seen.answer);
  }
  const auto is_heeded = [&](std::size_t index) {
    Calling probe = transcript.candidate.calling;
    if (calls.empty() || (probe.roles[index] != Role::n && probe.roles[index] != Role::m))
      return true;
    probe.roles[index] = Role::number;
    probe.numbers[index] = 1;
    const std::vector<Observation> again = observe(probe, calls, true);
    return !std::equal(again.begin(), again.end(), answers.begin(),
                       [](const Observation& seen, const RawAnswer* before) {
                         return seen.answer && same_value(*seen.answer, *before);
                       });
  };
  return std::all_of(transcript.candidate.guesses.begin(), transcript.candidate.guesses.end(),
                     is_heeded);
}

const Transcript& Interview::transcript_of(const Candidate& candidate, const Function& function) {
  Candidate typed = candidate;
  Contract contract = pins_.contract;
  apply_types(function, typed.calling, contract);
  for (const Transcript& transcript : transcripts_) {
    if (transcript.candidate.calling == typed.calling) return transcript;
  }
  Transcript& transcript = transcripts_.emplace_back(Transcript{typed});
  transcript.observations =
      observe(typed.calling, calls_for(typed, contract), !typed.guesses.empty());
  transcript.heeds_guesses = typed.guesses.empty() || heeds_guesses(transcript);
  return transcript;
}

std::vector<Candidate> Interview::ways_to_gather(const Declaration& declaration,
                                                 Candidate candidate) {
  if (!candidate.calling.stream || !pins_.arguments.empty()) return {candidate};
  if (returns_sizes(transcript_of(candidate, declaration.function)))
    candidate.calling.stream->returns_size = true;
  const Transcript& joined = transcript_of(candidate, declaration.function);
  std::vector<Candidate> ways;
  for (const Feeding::Fold fold : folds_for(joined)) {
    Candidate& way = ways.emplace_back(candidate);
    way.calling.stream->fold = fold;
    way.drops_answers = fold == Feeding::Fold::closing && gives_anything(joined);
  }
  return ways;
}

bool Interview::takes_holder(const Transcript& transcript, Placement Case::*side, Holder holder) {
  constexpr std::size_t enough = 6;
  std::vector<Case> calls;
  std::vector<const RawAnswer*> answers;
  for (const Observation& seen : transcript.observations) {
    if (calls.size() == enough || !seen.gave_value()) continue;
    calls.emplace_back(seen.input).*side = {.slack = 0, .holder = holder};
    answers.push_back(&*seen.answer);
  }
  const std::vector<Observation> again = observe(transcript.candidate.calling, calls, true);
  // A death is for the run to report.
  return std::equal(again.begin(), again.end(), answers.begin(),
                    [](const Observation& seen, const RawAnswer* before) {
                      return !seen.answer || same_value(*seen.answer, *before);
                    });
}

std::optional<Option> Interview::choose(const Declaration& declaration,
                                        const std::vector<Candidate>& candidates) {
  constexpr std::size_t most_callings = 40;
  std::optional<Option> best;
  for (const Candidate& candidate :
       std::span(candidates).first(std::min(candidates.size(), most_callings))) {
    // Another type of string is for a function that does not take the first, not one that errs.
    const Calling* so_far = best && best->is_near ? &best->transcript->candidate.calling : nullptr;
    if (so_far != nullptr && so_far->roles == candidate.calling.roles &&
        so_far->prints == candidate.calling.prints &&
        so_far->counts_bytes == candidate.calling.counts_bytes)
      continue;
    for (const Candidate& way : ways_to_gather(declaration, candidate)) {
      std::optional<Option> option =
          best_option(declaration, transcript_of(way, declaration.function));
      if (option && (!best || beats(*option, *best))) best = std::move(option);
      if (best && is_final(*best)) break;
    }
    if (best && is_final(*best)) break;
  }
  return best;
}

}  // namespace haycheck::functions
