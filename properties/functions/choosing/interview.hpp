// Makes the plain calls, in as many of a function's callings as it takes to choose a Reading.
#pragma once

#include <list>
#include <optional>

#include "haycheck/properties/functions/choosing/option.hpp"
#include "haycheck/properties/functions/function_subject.hpp"

namespace haycheck::functions {

class Interview {
 public:
  /// `spec` has no calling or decoding yet.
  Interview(FunctionSpec spec, const Pins& pins) : spec_(std::move(spec)), pins_(pins) {}

  /// It lasts as long as the interview. Throws an Error if the calls take over a minute.
  const Transcript& transcript_of(const Candidate& candidate, const Function& function);
  /// Nothing if every calling is a guess that the answers do not bear out.
  std::optional<Option> choose(const Declaration& declaration,
                               const std::vector<Candidate>& candidates);
  /// Whether it answers as in the transcript when one of its strings has this holder. A view that
  /// starts at 0 shows that the type is taken, and leaves its bugs to the run.
  bool takes_holder(const Transcript& transcript, Placement Case::*side, Holder holder);

 private:
  /// For a stream: the candidate with each fold that its answers allow.
  std::vector<Candidate> ways_to_gather(const Declaration& declaration, Candidate candidate);
  std::vector<Observation> observe(const Calling& calling, std::vector<Case> calls, bool is_guess);
  bool heeds_guesses(const Transcript& transcript);

  FunctionSpec spec_;
  const Pins& pins_;
  std::list<Transcript> transcripts_;
  std::size_t hangs_ = 0;
};

}  // namespace haycheck::functions
