#include "haycheck/properties/functions/choosing/choice.hpp"

#include <algorithm>
#include <tuple>

#include "haycheck/properties/functions/answers/decoder.hpp"
#include "haycheck/properties/functions/choosing/senses.hpp"
#include "haycheck/properties/functions/choosing/side_values.hpp"
#include "haycheck/properties/functions/declaring/names.hpp"

namespace haycheck::functions {
namespace {

/// `best` assumes no more than `fit`.
bool is_closer(const Fit& fit, const Fit& best, bool assumes_more) {
  if (fit.is_near() != best.is_near()) return fit.is_near();
  // Where nothing is near, the calls with no match still tell the form of the answer.
  if (!fit.is_near()) {
    return !assumes_more &&
           std::pair(fit.readable.is_majority(), fit.without_match.is_majority()) >
               std::pair(best.readable.is_majority(), best.without_match.is_majority());
  }
  const bool loses_none = std::includes(best.misfits.begin(), best.misfits.end(),
                                        fit.misfits.begin(), fit.misfits.end());
  return fit.misfits.size() < best.misfits.size() && (loses_none || !assumes_more);
}

/// Near Readings with other Meanings than the best one's, as long as some call is wrong under all.
std::vector<Sense> rivals_of(const Fit& best, const std::vector<Fit>& fits) {
  std::vector<std::size_t> common = best.misfits;
  std::vector<Sense> rivals;
  for (const Fit& fit : fits) {
    if (!fit.is_near() || fit.sense.meaning == best.sense.meaning ||
        fit.sense.decoding != best.sense.decoding)
      continue;
    std::erase_if(common, [&](std::size_t index) { return !is_among(index, fit.misfits); });
    rivals.push_back(fit.sense);
  }
  return common.empty() ? std::vector<Sense>() : rivals;
}

Option best_of_group(const Declaration& declaration, const std::vector<Sense>& senses,
                     const Transcript& transcript) {
  for (const Sense& sense : senses) {
    if (auto fit = perfect_fit_of(sense, transcript)) return {&transcript, std::move(*fit)};
  }
  const auto assumptions = [&](const Fit& fit) {
    return assumed_by(declaration, traits_of(fit.sense, transcript.candidate)).size();
  };
  std::vector<Fit> fits;
  std::size_t best = 0;
  for (const Sense& sense : senses) {
    const Fit& fit = fits.emplace_back(fit_of(sense, transcript));
    if (is_closer(fit, fits[best], assumptions(fit) > assumptions(fits[best])))
      best = fits.size() - 1;
  }
  return {.transcript = &transcript, .fit = fits[best], .rivals = rivals_of(fits[best], fits)};
}

struct EmptyAnswers {
  std::vector<std::size_t> wrong;
  std::vector<std::size_t> accepted;
  bool gives_0 = true;

  explicit EmptyAnswers(const Option& option) {
    Sense sense = option.fit.sense;
    sense.decoding.refuses_empty = false;
    const Calling& calling = option.transcript->candidate.calling;
    for (std::size_t i = 0; i < option.transcript->observations.size(); ++i) {
      const Observation& seen = option.transcript->observations[i];
      if (!seen.input.has_empty_pattern()) continue;
      const Decoded decoded = decode_and_judge(sense, calling, seen);
      const Case input = seen.as_meant(sense.meaning);
      if (!decoded.is_right) wrong.push_back(i);
      if (!seen.answer || !is_refusal({*seen.answer, sense.decoding, calling, sense.meaning, input},
                                      decoded.answer))
        accepted.push_back(i);
      gives_0 &= seen.gave_value() && seen.answer->tokens[0].type == Token::Type::integer &&
                 seen.answer->tokens[0].number == 0;
    }
  }
};

void settle_empty_pattern(const Declaration& declaration, Option& option) {
  Fit& fit = option.fit;
  if (fit.sense.meaning.seeks_characters() && !declaration.demands(Trait::empty_excluded)) return;
  const EmptyAnswers answers(option);
  // On the empty member of a set, libraries differ in more ways than refusing it.
  const bool is_set = fit.sense.meaning.patterns == Patterns::many;
  const bool refuses = answers.accepted.empty() || is_set;
  const bool says_0 = declaration.demands(Trait::empty_gives_0) && !is_set &&
                      form_of(fit.sense.meaning.reports) != Trait::list;
  std::vector<std::size_t> misfits;
  if (fit.sense.decoding.refuses_empty || (declaration.demands(Trait::empty_refused) && !refuses)) {
    fit.sense.decoding.refuses_empty = true;
    misfits = answers.accepted;
  } else if (declaration.demands(Trait::empty_excluded) ||
             declaration.demands(Trait::empty_refused)) {
    option.excludes_empty = true;
  } else if (!answers.wrong.empty() && refuses && declaration.allows(Trait::empty_refused) &&
             (!says_0 || answers.gives_0)) {
    option.excludes_empty = true;
    if (!says_0) option.assumed.push_back(Trait::empty_refused);
  } else {
    misfits = answers.wrong;
  }
  fit.misfits.insert(fit.misfits.end(), misfits.begin(), misfits.end());
}

bool fails_aloud(const Transcript& transcript) {
  const auto wants_regex = [](const Observation& seen) {
    const Token* error = seen.answer ? seen.answer->error() : nullptr;
    return error != nullptr &&
           says(words_of_name(seen.answer->text_of(*error)), vocabulary::words().wants_regex);
  };
  const auto& all = transcript.observations;
  return std::none_of(all.begin(), all.end(), wants_regex) &&
         std::any_of(all.begin(), all.end(), [](const Observation& seen) {
           return !seen.gave_value() && !seen.input.has_empty_pattern();
         });
}

bool gives_only(Token::Type type, const Transcript& transcript) {
  bool gives_any = false;
  for (const Observation& seen : transcript.observations) {
    if (!seen.gave_value() || seen.input.has_empty_pattern()) continue;
    if (seen.answer->tokens.size() > 1 || seen.answer->tokens[0].type != type) return false;
    gives_any = true;
  }
  return gives_any;
}

/// It returns nothing, and may print its answer or leave it in its object. A function that could
/// return a value, has no object and prints nothing has lost its answer.
bool answers_otherwise(const Declaration& declaration, const Option& option) {
  const Function& function = declaration.function;
  const bool has_lost_it = option.printed == "" && function.name == function.own_name();
  return gives_only(Token::Type::none, *option.transcript) &&
         !option.transcript->candidate.calling.delivers() &&
         !declaration.demands(Trait::none_null) &&
         (function.result == Function::Result::nothing || declaration.stream ||
          (function.result == Function::Result::any && !has_lost_it));
}

}  // namespace

std::optional<Option> best_option(const Declaration& declaration, const Transcript& transcript) {
  std::optional<Option> best;
  for (const std::vector<Sense>& group : allowed_senses(declaration, transcript)) {
    Option option = best_of_group(declaration, group, transcript);
    if (!best || option.is_near || option.fit.readable.right > best->fit.readable.right)
      best = std::move(option);
    if (best->is_near) break;
  }
  if (!best) return best;
  const Candidate& candidate = transcript.candidate;
  best->assumed = assumed_by(declaration, traits_of(best->fit.sense, candidate));
  settle_side_values(declaration, *best);
  const bool may_be_near = declaration.function.is_untyped() && !candidate.guesses_a_bound();
  const bool is_borne_out =
      transcript.heeds_guesses && (may_be_near ? best->is_near : best->fit.is_perfect());
  if (!candidate.guesses.empty() && !is_borne_out) return std::nullopt;
  settle_empty_pattern(declaration, *best);
  return best;
}

bool beats(const Option& option, const Option& best) {
  const bool is_unusual =
      option.transcript->candidate.is_unusual || option.transcript->candidate.drops_answers ||
      is_among(Trait::end_inclusive, option.assumed) || is_among(Trait::all_so_far, option.assumed);
  if (!option.is_near)
    return !is_unusual && best.fit.readable.calls == 0 && option.fit.readable.calls > 0;
  if (!best.is_near) return true;
  // Callings differ in their numbers of calls, so misfits are compared as shares.
  const auto rank = [](const Option& one, const Option& other) {
    return std::pair(one.fit.misfits.size() * other.transcript->observations.size(),
                     one.assumed.size() + one.ignored.size());
  };
  return rank(option, best) < rank(best, option) && (!is_unusual || option.fit.is_perfect());
}

bool is_final(const Option& option) {
  // Code that loops over a list of patterns also loops over a string's characters.
  return option.fit.is_perfect() && !is_among(Trait::set, option.assumed);
}

Doubt doubt_about(const Declaration& declaration, const Option& option,
                  const std::optional<Option>& lifted) {
  const Transcript& transcript = *option.transcript;
  const Fit& fit = option.fit;
  if (declaration.pins.are_complete() || fit.is_perfect()) return Doubt::none;
  if (answers_otherwise(declaration, option)) return Doubt::returns_nothing;
  if (declaration.purpose == Purpose::search && declaration.pins.contract.stated.has("finds") &&
      !transcript.candidate.calling.prints)
    return Doubt::none;
  if (declaration.purpose == Purpose::other_matching) return Doubt::unlike_a_search;
  if (option.is_near || (lifted && lifted->fit.is_perfect())) return Doubt::none;
  // A printed number may be about anything.
  if (transcript.candidate.calling.prints) return Doubt::returns_nothing;
  const bool is_declared =
      declaration.purpose == Purpose::search ||
      (declaration.purpose == Purpose::search_by_parameters &&
       (!gives_only(Token::Type::boolean, transcript) || declaration.demands(Trait::yes_or_no)));
  // A type that is made of a string need not hold just that string.
  if (!is_declared || declaration.function.uses_own_types()) return Doubt::unlike_a_search;
  if (fit.readable.calls == 0)
    return transcript.observations.empty() || fails_aloud(transcript) ? Doubt::none
                                                                      : Doubt::unlike_a_search;
  // A set's answer may be a table of counts, or of which patterns occur.
  const bool is_other_table =
      fit.sense.meaning.patterns == Patterns::many &&
      form_of(fit.sense.meaning.reports) == Trait::list &&
      (!declaration.allows(Trait::list) || !fit.without_match.is_majority() ||
       (!fit.well_counted.is_majority() && fit.well_counted.right > fit.without_match.right));
  return fit.readable.is_majority() && !is_other_table ? Doubt::none : Doubt::unlike_a_search;
}

}  // namespace haycheck::functions
