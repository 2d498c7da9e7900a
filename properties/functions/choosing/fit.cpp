#include "haycheck/properties/functions/choosing/fit.hpp"

#include <algorithm>

#include "haycheck/properties/functions/answers/decoder.hpp"

namespace haycheck::functions {
namespace {

void add_to(Fit::Score& score, bool is_right) {
  ++score.calls;
  score.right += is_right ? 1 : 0;
}

Fit fit_until(const Sense& sense, const Transcript& transcript, std::size_t most_misfits) {
  Fit fit{sense};
  for (std::size_t i = 0; i < transcript.observations.size(); ++i) {
    const Observation& seen = transcript.observations[i];
    if (seen.input.has_empty_pattern()) continue;
    const Decoded decoded = decode_and_judge(sense, transcript.candidate.calling, seen);
    if (decoded.answer.declined) continue;
    add_to(decoded.expected > 0 ? fit.with_match : fit.without_match, decoded.is_right);
    if (seen.gave_value()) {
      add_to(fit.readable, decoded.is_sound || seen.answer->tokens[0].type == Token::Type::none);
      add_to(fit.well_counted, decoded.answer.offsets.size() == decoded.expected);
    }
    const auto& offsets = decoded.answer.offsets;
    fit.is_right_past_0 |= decoded.is_right && !offsets.empty() && offsets.back() != 0;
    if (!decoded.is_right) fit.misfits.push_back(i);
    if (fit.misfits.size() > most_misfits) break;
  }
  return fit;
}

}  // namespace

Decoded decode_and_judge(const Sense& sense, const Calling& calling, const Observation& seen) {
  const Case input = seen.as_meant(sense.meaning);
  Decoded decoded;
  Answer& answer = decoded.answer;
  answer.reset(input);
  answer.failure = seen.death;
  if (seen.answer) {
    const AnswerContext context{*seen.answer, sense.decoding, calling, sense.meaning, input};
    decoded.is_sound = decode(context, answer);
    if (!answer.failure && !answer.agreed && sense.decoding.full != Decoding::Full::unread)
      answer.failure = check_capped(context, seen.capped);
  }
  if (sense.any_order && answer.members.empty())
    std::sort(answer.offsets.begin(), answer.offsets.end());
  Judge judge(sense.meaning);
  decoded.is_right = !judge(input, answer);
  decoded.expected = judge.truth().size();
  if (decoded.expected > 1 && sense.meaning.reports != Reports::all)
    decoded.expected = reported(matches_of(input, sense.meaning), sense.meaning).size();
  return decoded;
}

bool Fit::is_near() const {
  // A count, or a yes, is often right by chance where there is a match. An offset is not.
  const bool is_weak = sense.lacks_offsets();
  return is_perfect() ||
         (with_match.is_majority() && (is_weak ? without_match.is_majority() : is_right_past_0));
}

Fit fit_of(const Sense& sense, const Transcript& transcript) {
  return fit_until(sense, transcript, SIZE_MAX);
}

std::optional<Fit> perfect_fit_of(const Sense& sense, const Transcript& transcript) {
  Fit fit = fit_until(sense, transcript, 0);
  return fit.is_perfect() ? std::optional(std::move(fit)) : std::nullopt;
}

}  // namespace haycheck::functions
